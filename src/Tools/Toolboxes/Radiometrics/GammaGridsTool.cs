using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

internal sealed class GammaGridsTool(StyleLibrary styles) : ITool
{
    /// <summary>A ratio is left out where its denominator is below this share of its median, and so mostly noise.</summary>
    private const double RatioFloor = 0.1;

    /// <summary>The guide's low pass and each element's window, in samples (Ullmann et al. 2017).</summary>
    private const int GuideSamples = 21;
    private static readonly int[] FilterSamples = [7, 7, 11, 7];

    private static readonly SurveyInput Input = new(
        "Survey",
        "A survey with concentrations, from gamma-concentrations or from a contractor."
    );
    private static readonly ChannelParameter[] Channels =
    [
        new("total", "Total count", "The corrected total count. This and the other channels are detected if they have usual names."),
        new("potassium", "Potassium", "The channel with K in %."),
        new("uranium", "Uranium", "The channel with eU in ppm."),
        new("thorium", "Thorium", "The channel with eTh in ppm."),
    ];

    private static readonly FlagParameter Smooth = new(
        "smooth",
        "Adaptive filter",
        "Smooths each line first, guided by the total count: over 7 samples, and 11 for uranium."
    )
    {
        Default = "true",
    };
    private static readonly FlagParameter Microlevel = new(
        "microlevel",
        "Microlevel",
        "Removes stripes along the lines, with the defaults of the tool microlevel."
    );
    private static readonly ChoiceParameter<Stretching> Stretch = new(
        "stretch",
        "Ternary stretch",
        "Brightness in even steps of value, or equalised so that each covers the same area."
    )
    {
        Default = "linear",
    };
    private static readonly OutputParameter Output = new(
        Content.Grid,
        "output",
        "Ternary image",
        "An RGB GeoTIFF. Beside NAME.tif go NAME_legend.png, and the grids NAME_tc, _k, _eu, _eth, _dose, _eu_eth, _eu_k and _eth_k.",
        ".tif",
        ".tiff"
    )
    {
        Required = true,
    };

    private enum Stretching
    {
        Linear,
        Equalised,
    }

    public ToolDescription Description { get; } =
        new(
            "gamma-grids",
            "Radiometric grids and ternary image",
            Toolbox.Radiometrics,
            """
            Grids the total count, K, eU, eTh, the dose rate and three ratios, and makes a ternary image of them.

            In the image potassium is red, thorium green and uranium blue. The tool map draws it with its triangle. QGIS loads the
            grids below the image, switched off.
            """,
            [.. Input, .. Channels, Smooth, Microlevel, Stretch, .. GridJob.Options, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var names = Channels
            .Zip(Element.All, (option, element) =>
                survey.Choose(run.Arguments, option, element.Channel, element.Role)
                ?? throw new RefusalException(
                    $"{survey.Name} has no channel {element.Channel}. Run gamma-concentrations first, or give {option}."
                )
            )
            .ToList();
        run.Report.Note($"Channels: {Phrases.List(names)}");
        var job = GridJob.For(survey, run, logarithmic: false, bands: 8);
        var lines = Prepared(survey, job, names.ConvertAll(name => job.Placed(survey, name)), run);

        var progress = run.Begin("Gridding");
        var cells = lines
            .Select(
                (values, i) =>
                {
                    progress(i / 4.0);
                    var surface = job.Gridder.Grid(job.Track.X, job.Track.Y, values, null, run.Workers);
                    GridJob.WarnUnlessReached(surface.Convergence, names[i], run.Report);
                    return surface.Values;
                }
            )
            .ToList();

        List<(string Key, string Label, string Unit, string Style, float[] Cells)> grids =
        [
            .. Element.All.Select(
                (element, i) =>
                    (
                        element.Key,
                        element.Label,
                        (i == 0 ? survey.Metadata.Of(names[0]).Unit : null) ?? element.Unit,
                        element.Channel,
                        cells[i]
                    )
            ),
            (
                "dose",
                "Dose rate",
                "nGy/h",
                "dose_ngy_h",
                [.. cells[1].Select((k, cell) => (float)Dose.Absorbed(k, cells[2][cell], cells[3][cell]))]
            ),
        ];
        foreach (var (above, below) in new[] { (2, 3), (2, 1), (3, 1) })
        {
            var (top, bottom, floor) = (
                Element.All[above],
                Element.All[below],
                Math.Max(0, RatioFloor * cells[below].Where(float.IsFinite).Median())
            );
            grids.Add(
                (
                    $"{top.Key}_{bottom.Key}",
                    $"{top.Symbol} / {bottom.Symbol}",
                    $"{top.Unit}/{bottom.Unit}",
                    "ratio",
                    [.. cells[above].Zip(cells[below], (one, other) => other > floor ? one / other : float.NaN)]
                )
            );
            run.WarnOf(
                cells[below].Count(value => value <= floor),
                "cell",
                $"of {grids[^1].Label} left empty, where {bottom.Symbol} is below {floor:G2} {bottom.Unit}."
            );
        }

        run.Begin("Writing");
        var (staged, placement) = (run.Stage(Output), Placement.Of(job.Gridder.Frame));
        string Beside(string ending) => $"{Path.ChangeExtension(staged.Path, null)}_{ending}";
        foreach (var (key, label, unit, style, values) in grids)
        {
            var quantity = styles.ForChannel(style, null) with { Label = label, Unit = unit };
            StyledGrid.Save(
                Beside($"{key}.tif"),
                new(placement, job.Crs, [new(label, values)], unit),
                survey.Metadata.ForGrid(run.Step, quantity.Name, logarithmic: false),
                quantity
            );
        }

        var colours = Enumerable
            .Select([1, 3, 2], i =>
                Ternary.Stretch(
                    new(Element.All[i].Symbol, cells[i]),
                    Element.All[i].Unit,
                    run.Arguments.Get(Stretch) == Stretching.Equalised
                )
            )
            .ToList();
        var metadata = survey.Metadata.ForGrid(run.Step, "other", logarithmic: false) with
        {
            Ternary = colours.ConvertAll(colour => colour.Key),
        };
        RasterWriter.WriteColours(
            staged.Path,
            new(placement, job.Crs, colours.ConvertAll(colour => colour.Cells), Metadata: metadata.ToJson())
        );
        File.WriteAllText(Path.ChangeExtension(staged.Path, ".qml"), Qml.Colours(grids.Select(grid => (grid.Label, $"_{grid.Key}.tif"))));
        new Sheet("", Ternary.LegendSize, page => Ternary.Legend(page, metadata.Ternary, 0, 4)).Save(Beside("legend.png"), 300);
    }

    private static List<double[]> Prepared(Survey survey, GridJob job, List<double[]> channels, ToolRun run)
    {
        if (run.Arguments.Get(Smooth))
        {
            var axes = new LineAxes(survey, AxisUnit.Samples, null, run.Workers);
            var guide = axes.Apply(channels[0], (axis, values) => axis.LowPass(values, GuideSamples));
            channels = [.. channels.Zip(FilterSamples, (values, samples) => axes.Adaptive(values, guide, samples))];
        }

        if (run.Arguments.Get(Microlevel))
        {
            var levelling = MicrolevelJob.For(
                survey,
                job with
                {
                    Gridder = job.Gridder with { Method = new MinimumCurvature(MinimumCurvature.DefaultTension) },
                },
                channels[0],
                run
            );
            channels = channels.ConvertAll(values =>
                values.Zip(levelling.Errors(job.Track, values, null, run.Workers).Errors, (value, error) => value - error).ToArray()
            );
        }

        return channels;
    }
}
