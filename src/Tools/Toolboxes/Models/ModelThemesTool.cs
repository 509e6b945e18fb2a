using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Models;

internal sealed class ModelThemesTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new(
        "Models",
        "A survey with layered models, from an inversion or imported from another program."
    );
    private static readonly NumberParameter Conductor = new(
        "conductor",
        "Resistivity of the conductor",
        "The conductor is the uppermost ground below this resistivity."
    )
    {
        Unit = UnitNames.OhmMetre,
        Default = "5",
        Minimum = 1e-4,
    };
    private static readonly NumberParameter Thickness = new(
        "conductor-thickness",
        "Its least thickness",
        "Thinner conductive layers are passed over."
    )
    {
        Unit = "m",
        Default = "0",
        Minimum = 0,
    };
    private static readonly IntervalsParameter Depths = new(
        "depths",
        "Depth intervals",
        "Intervals such as 0:10,10:30, for each of which the conductance and the mean resistivity are given."
    )
    {
        Unit = "m",
        Minimum = 0,
    };
    private static readonly IntervalsParameter Elevations = new(
        "elevations",
        "Elevation intervals",
        "The same for heights above sea level, such as 0:-10."
    )
    {
        Unit = "m",
    };
    private static readonly ChannelParameter Height = new(
        "height",
        "Measured height",
        "The channel with the measured height above ground; detected if it has a usual name."
    )
    {
        Advanced = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Themes",
        "The input plus a channel per theme, ready for grid or map."
    );

    public ToolDescription Description { get; } =
        new(
            "model-themes",
            "Themes from layered models",
            Toolbox.Grids,
            """
            Reads the usual map themes off each model.

            New channels: conductor_depth and conductor_elevation; first_resistivity and first_thickness; doi and doi_elevation;
            misfit; height_difference, the fitted less the measured height; and conductance_… and mean_rho_… for each interval, in
            whose names m stands for minus. What lies below the depth of investigation is NULL.
            """,
            [
                .. Input,
                Conductor,
                Thickness,
                Depths,
                Elevations,
                FitChannels.Elevation,
                Height,
                DepthSlicesTool.BelowDoi,
                QualityMarks.Ignore,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (arguments, layout, results, poor) = (
            run.Arguments,
            ModelLayout.Of(survey),
            new ChannelSet(survey),
            QualityMarks.Poor(survey, run)
        );
        double[]? Read(string? channel) => channel is null ? null : survey.ReadMetres(channel);
        var (ground, doi) = (
            Read(survey.Choose(arguments, FitChannels.Elevation, survey.Metadata.Elevation, Role.Elevation)),
            Read(layout.DepthOfInvestigation)
        );
        if (ground is null && arguments.Has(Elevations))
        {
            throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for the ground's elevation. Name it with {FitChannels.Elevation}."
            );
        }

        double Deepest(int record) => arguments.Get(DepthSlicesTool.BelowDoi) ? double.NaN : doi?[record] ?? double.NaN;
        var (limit, least) = (arguments.Get(Conductor), arguments.Get(Thickness));
        List<(NewChannel Channel, Func<int, LayeredEarth, double> Value)> themes =
        [
            (new("conductor_depth", "m", $"Depth to ground below {limit} Ω·m"), (record, earth) =>
                earth.DepthToConductor(limit, least) is var depth && !(depth > Deepest(record)) ? depth : double.NaN
            ),
            (new("first_resistivity", UnitNames.OhmMetre, "Resistivity of the first layer"), (_, earth) => earth.Resistivities[0]),
            (new("first_thickness", "m", "Thickness of the first layer"), (_, earth) => earth.Tops.Length > 1 ? earth.Tops[1] : double.NaN),
        ];
        foreach (
            var slice in new[] { Depths, Elevations }
                .SelectMany(option =>
                    (arguments.Find(option) ?? []).Select(interval => new Slice(
                        interval.From,
                        interval.To,
                        option == Elevations,
                        LayerMean.Harmonic
                    ))
                )
                .Distinct()
        )
        {
            var name =
                slice.From == slice.To
                    ? throw new RefusalException($"Themes need intervals such as 10:20, not {slice.Name}.")
                    : $"{(slice.IsElevation ? "elev_" : "")}{slice.From}_{slice.To}".Replace('-', 'm').Replace('.', 'p');
            double InGround(int record) =>
                slice.IsElevation
                    ? Math.Min(Math.Max(slice.From, slice.To), ground![record]) - Math.Min(slice.From, slice.To)
                    : Math.Abs(slice.To - slice.From);
            var geometric = slice with { Mean = LayerMean.Geometric };
            themes.Add(
                (new($"conductance_{name}", "S", $"Conductance at {slice.Name}"), (record, earth) =>
                    InGround(record) / slice.Of(earth, ground?[record] ?? 0, Deepest(record))
                )
            );
            themes.Add(
                (new($"mean_rho_{name}", UnitNames.OhmMetre, $"Geometric mean resistivity at {slice.Name}"), (record, earth) =>
                    geometric.Of(earth, ground?[record] ?? 0, Deepest(record))
                )
            );
        }

        var values = Blocks.Empty(themes.Count, survey.Count);
        survey.ScanInParallel(
            layout.Channels,
            () =>
                layout.Reader(
                    (record, earth) =>
                    {
                        for (var theme = 0; earth is not null && !poor[record] && theme < themes.Count; theme++)
                        {
                            values[theme][record] = themes[theme].Value(record, earth.Value);
                        }
                    }
                ),
            run.Begin("Reading the models")
        );
        run.WarnOf(values[1].Where((_, record) => !poor[record]).Count(double.IsNaN), "record", "without a valid model left NULL.");
        run.Report.Note($"A conductor below {limit} Ω·m lies under {Phrases.Count(values[0].Count(double.IsFinite), "record")}");

        void Add(string name, string? unit, string description, IEnumerable<double>? theme)
        {
            if (theme is not null)
            {
                results.Add(name, unit, description, [.. theme.Select(value => RoundNumbers.Significant(value, 6))]);
            }
        }

        static IEnumerable<double>? Less(double[]? one, double[]? other) =>
            other is null ? null : one?.Zip(other, (from, part) => Math.Round(from - part, 3));
        themes
            .Zip(values)
            .ToList()
            .ForEach(theme => Add(theme.First.Channel.Name, theme.First.Channel.Unit, theme.First.Channel.Description!, theme.Second));
        Add("conductor_elevation", "m", "Elevation of the conductor's top", Less(ground, values[0]));
        Add(
            ModelChannels.DepthOfInvestigation,
            "m",
            "Depth of investigation",
            survey.Find(ModelChannels.DepthOfInvestigation) is null ? doi : null
        );
        Add("doi_elevation", "m", "Elevation of the depth of investigation", Less(ground, doi));
        Add("misfit", null, "Data residual", survey.Find("misfit") is null ? Read(survey.Find("RESDATA")) : null);
        Add(
            "height_difference",
            "m",
            "Fitted less measured height",
            Less(
                Read(survey.Find(FitChannels.Height) ?? survey.Find("INVALT")),
                Read(survey.Choose(arguments, Height, survey.Metadata.Height, Role.Height))
            )
        );
        results.Theme = Theme.Of("conductor_depth", styles.ForChannel("conductor_depth", "m"));
        results.Write(run, Output);
    }
}
