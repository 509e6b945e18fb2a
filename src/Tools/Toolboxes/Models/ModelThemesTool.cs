using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Interpretation;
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
    private const string ConductorDepth = "conductor_depth";

    /// <summary>The theme that every model has.</summary>
    private const string FirstResistivity = "first_resistivity";

    private static readonly SurveyInput Input = new(
        "Models",
        "A survey with layered models, from an inversion or imported from another program."
    );
    private static readonly NumberParameter Conductor = new(
        "conductor",
        "Resistivity of the conductor",
        "The resistivity below which ground counts as a conductor; the depth of the uppermost one is given."
    )
    {
        Unit = UnitNames.OhmMetre,
        Default = "5",
        Minimum = 1e-4,
    };
    private static readonly NumberParameter ConductorThickness = new(
        "conductor-thickness",
        "Its least thickness",
        "The least thickness of a conductor; thinner conductive layers are passed over."
    )
    {
        Unit = "m",
        Default = "0",
        Minimum = 0,
    };
    private static readonly IntervalsParameter Depths = new(
        "depths",
        "Depth intervals",
        "Intervals of depth below ground, such as 0:10,10:30, for each of which the conductance and the mean resistivity are given."
    )
    {
        Unit = "m",
        Minimum = 0,
    };
    private static readonly IntervalsParameter Elevations = new(
        "elevations",
        "Elevation intervals",
        "Intervals of height above sea level, such as 0:-10, for each of which the conductance and the mean resistivity are given."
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
            whose names m stands for minus. What lies below the depth of investigation is NULL. The tool grid leaves such places
            blank, and those without a conductor, while it bridges the records that have no model.
            """,
            [
                .. Input,
                Conductor,
                ConductorThickness,
                Depths,
                Elevations,
                FitChannels.Elevation,
                Height,
                ModelOptions.BelowDoi,
                .. StoredModels.Options,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var arguments = run.Arguments;
        var layout = StoredModels.LayoutOf(survey, arguments);
        var ground = ReadGround(survey, arguments);
        var doi = ReadIfNamed(survey, layout.DepthOfInvestigation);

        var settings = new ThemeSettings(arguments.Get(Conductor), arguments.Get(ConductorThickness), IntervalsOf(arguments));
        var themes = new ModelThemes(settings, survey.Count);
        var deepest = arguments.Get(ModelOptions.BelowDoi) ? null : doi;
        void AddModel(int record, LayeredEarth? earth)
        {
            if (earth is not null)
            {
                themes.Add(record, new(earth.Value, ground?[record] ?? 0, deepest?[record] ?? double.NaN));
            }
        }

        survey.ScanInParallel(layout.Channels, () => layout.Reader(AddModel), run.Begin("Reading the models"));
        StoredModels.ReportMissing(survey, layout, record => themes.FirstResistivities[record] > 0, "a valid model", "left NULL", run);
        var withConductor = themes.ConductorDepths.Count(double.IsFinite);
        run.Report.Note($"A conductor below {settings.ConductorResistivity} Ω·m lies under {Phrases.Count(withConductor, "record")}");

        var results = new ChannelSet(survey);
        AddThemes(results, themes, settings);
        Add(results, "conductor_elevation", "m", "Elevation of the conductor's top", Difference(ground, themes.ConductorDepths));
        AddDepthOfInvestigation(results, survey, doi, ground);
        AddFit(results, survey, arguments);
        results.Theme = Theme.Of(ConductorDepth, styles.ForChannel(ConductorDepth, "m"));
        results.Write(run, Output);
    }

    /// <returns>Null if the survey has no elevations, and none are needed.</returns>
    private static double[]? ReadGround(Survey survey, Arguments arguments)
    {
        var channel = FitChannels.GroundChannel(survey, arguments);
        if (channel is null && arguments.Has(Elevations))
        {
            throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for the ground's elevation. Name it with {FitChannels.Elevation}."
            );
        }

        return ReadIfNamed(survey, channel);
    }

    private static double[]? ReadIfNamed(Survey survey, string? channel) => channel is null ? null : survey.ReadMetres(channel);

    private static ModelSlice[] IntervalsOf(Arguments arguments)
    {
        IEnumerable<ModelSlice> Given(IntervalsParameter option, bool isElevation) =>
            (arguments.Find(option) ?? []).Select(interval => new ModelSlice(interval.From, interval.To, isElevation));
        ModelSlice[] intervals = [.. Given(Depths, isElevation: false).Union(Given(Elevations, isElevation: true))];
        if (Array.Find(intervals, interval => interval.IsLevel) is { } level)
        {
            throw new RefusalException($"Themes need intervals such as 10:20, not {ModelOptions.NameOf(level)}.");
        }

        return intervals;
    }

    private static void AddThemes(ChannelSet results, ModelThemes themes, ThemeSettings settings)
    {
        Add(results, ConductorDepth, "m", $"Depth to ground below {settings.ConductorResistivity} Ω·m", themes.ConductorDepths);
        Add(results, FirstResistivity, UnitNames.OhmMetre, "Resistivity of the first layer", themes.FirstResistivities);
        Add(results, "first_thickness", "m", "Thickness of the first layer", themes.FirstThicknesses);
        foreach (var (interval, conductances, means) in themes.Intervals)
        {
            var suffix = $"{(interval.IsElevation ? "elev_" : "")}{interval.From}_{interval.To}".Replace('-', 'm').Replace('.', 'p');
            var name = ModelOptions.NameOf(interval);
            Add(results, $"conductance_{suffix}", "S", $"Conductance at {name}", conductances);
            Add(results, $"mean_rho_{suffix}", UnitNames.OhmMetre, $"Geometric mean resistivity at {name}", means);
        }
    }

    /// <summary>Models from another program get their depth of investigation under AeroGeo's name too.</summary>
    private static void AddDepthOfInvestigation(ChannelSet results, Survey survey, double[]? doi, double[]? ground)
    {
        if (survey.Find(ModelChannels.DepthOfInvestigation) is null)
        {
            Add(results, ModelChannels.DepthOfInvestigation, "m", "Depth of investigation", doi);
        }

        Add(results, "doi_elevation", "m", "Elevation of the depth of investigation", Difference(ground, doi));
    }

    /// <summary>Models from another program get their misfit under AeroGeo's name too.</summary>
    private static void AddFit(ChannelSet results, Survey survey, Arguments arguments)
    {
        if (survey.Find("misfit") is null)
        {
            Add(results, "misfit", null, "Data residual", survey.Detect(Roles.Misfit) is { } misfit ? survey.Read(misfit) : null);
        }

        var fittedChannel = survey.Detect(Roles.FittedHeight);
        var measuredChannel = survey.Choose(arguments, Height, survey.Metadata.Height, Roles.Height);
        var fitted = ReadIfNamed(survey, fittedChannel == measuredChannel ? null : fittedChannel);
        var measured = ReadIfNamed(survey, measuredChannel);
        Add(results, "height_difference", "m", "Fitted less measured height", Difference(fitted, measured));
    }

    /// <summary>Adds nothing if there are no values.</summary>
    private static void Add(ChannelSet results, string name, string? unit, string description, IEnumerable<double>? values)
    {
        if (values is not null)
        {
            var channel = new NewChannel(name, unit, description) { SoughtWhere = FirstResistivity };
            results.Add(channel, [.. values.Select(value => RoundNumbers.Significant(value, 6))]);
        }
    }

    /// <summary>The first lengths less the second, to the millimetre; null if either is missing.</summary>
    private static IEnumerable<double>? Difference(double[]? first, double[]? second) =>
        first is null || second is null ? null : first.Zip(second, (one, other) => Math.Round(one - other, 3));
}
