using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

internal sealed class GammaGridsTool(StyleLibrary styles) : ITool
{
    /// <summary>The four windows, the dose rate and three ratios.</summary>
    private const int GridCount = 8;

    /// <summary>The adaptive filter's low pass of the guide, and its length for each window, in samples (Ullmann et al. 2017).</summary>
    private const int GuideSamples = 21;
    private static readonly int[] FilterSamples = [7, 7, 11, 7];

    private static readonly (int Numerator, int Denominator)[] Ratios =
    [
        (Windows.UraniumIndex, Windows.ThoriumIndex),
        (Windows.UraniumIndex, Windows.PotassiumIndex),
        (Windows.ThoriumIndex, Windows.PotassiumIndex),
    ];

    private static readonly SurveyInput Input = new(
        "Survey",
        "A survey with concentrations, from gamma-concentrations or from a contractor."
    );
    private static readonly ChannelParameter[] Channels =
    [
        new("total", "Total count", "The channel with the corrected total count; detected if it has a usual name."),
        new("potassium", "Potassium", "The channel with K in %; detected if it has a usual name."),
        new("uranium", "Uranium", "The channel with eU in ppm; detected if it has a usual name."),
        new("thorium", "Thorium", "The channel with eTh in ppm; detected if it has a usual name."),
    ];

    private static readonly FlagParameter Smooth = new(
        "smooth",
        "Adaptive filter",
        "Smooths each line before gridding, with an adaptive filter guided by the total count: over 7 samples, and 11 for uranium."
    )
    {
        Default = "true",
    };
    private static readonly FlagParameter Microlevel = new(
        "microlevel",
        "Microlevel",
        "Removes stripes along the lines before gridding, with the defaults of the tool microlevel."
    );
    private static readonly ChoiceParameter<Stretching> Stretch = new(
        "stretch",
        "Ternary stretch",
        "Whether the ternary image's brightness rises in even steps of value, or is equalised so that each step covers the same area."
    )
    {
        Default = "linear",
    };
    private static readonly OutputParameter Output = new(
        Content.Grid,
        "output",
        "Ternary image",
        "The ternary image, an RGB GeoTIFF. Beside NAME.tif go NAME_legend.png, "
            + "and the grids NAME_tc, _k, _eu, _eth, _dose, _eu_eth, _eu_k and _eth_k.",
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
        var names = Channels.Zip(Element.All, (option, element) => Choose(survey, run.Arguments, option, element)).ToList();
        run.Report.Note($"Channels: {Phrases.List(names)}");
        GammaGridNames.Warn(survey, names, run.Report);
        var job = GridJob.For(survey, run, logarithmic: false, bands: GridCount);
        var channels = names.ConvertAll(name => job.ReadPlaced(survey, name));
        var units = GammaGridUnits.Of(survey, names, channels, run.Report);
        channels = run.Arguments.Get(Smooth) ? Smoothed(survey, channels, run) : channels;
        channels = run.Arguments.Get(Microlevel) ? Microlevelled(survey, job, names, channels, run) : channels;

        var grids = WindowGrids(units, job, names, channels, run);
        if (units.AreConcentrations)
        {
            grids.Add(DoseGrid(grids));
        }

        foreach (var (numerator, denominator) in Ratios)
        {
            grids.Add(RatioGrid(grids, numerator, denominator, run));
        }

        run.Begin("Writing");
        var files = new GammaGridFiles(run.Stage(Output).Path, job, survey.Metadata, run.Step);
        foreach (var grid in grids)
        {
            files.WriteGrid(grid, styles);
        }

        files.WriteTernary(grids, equalised: run.Arguments.Get(Stretch) == Stretching.Equalised);
    }

    private static string Choose(Survey survey, Arguments arguments, ChannelParameter option, Element element) =>
        survey.Choose(arguments, option, element.Channel, element.Role)
        ?? throw new RefusalException($"{survey.Name} has no channel {element.Channel}. Run gamma-concentrations first, or give {option}.");

    private static List<double[]> Smoothed(Survey survey, List<double[]> channels, ToolRun run)
    {
        var axes = new LineAxes(survey, AxisUnit.Samples, null, run.Workers);
        var guide = axes.Apply(channels[Windows.TotalIndex], (axis, values) => axis.LowPass(values, GuideSamples));
        return [.. channels.Zip(FilterSamples, (values, samples) => axes.Adaptive(values, guide, samples))];
    }

    /// <summary>The stripes are found with minimum curvature, whatever method is to make the grids.</summary>
    private static List<double[]> Microlevelled(Survey survey, GridJob job, List<string> names, List<double[]> channels, ToolRun run)
    {
        var gridder = job.Gridder with { Method = new MinimumCurvature(MinimumCurvature.DefaultTension) };
        var levelling = MicrolevelJob.For(survey, job with { Gridder = gridder }, channels[Windows.TotalIndex], run);
        var levelled = new List<double[]>();
        foreach (var (name, values) in names.Zip(channels))
        {
            var found = levelling.Errors(job.Track, values, null, run.Workers);
            MicrolevelJob.WarnOfLargeErrors(found, name, run);
            levelled.Add(LevelErrors.Subtract(values, found.Errors));
        }

        return levelled;
    }

    private static List<GammaGrid> WindowGrids(GammaGridUnits units, GridJob job, List<string> names, List<double[]> channels, ToolRun run)
    {
        var progress = run.Begin("Gridding");
        var grids = new List<GammaGrid>();
        foreach (var (window, element) in Element.All.Index())
        {
            progress((double)window / Windows.Count);
            var surface = job.Gridder.Grid(job.Track.X, job.Track.Y, channels[window], null, run.Workers);
            GridJob.WarnUnlessReached(surface.Convergence, names[window], run.Report);
            grids.Add(new(element.Key, element.Label, units.OfWindows[window], element.Channel, surface.Values));
        }

        return grids;
    }

    private static GammaGrid DoseGrid(List<GammaGrid> grids)
    {
        var cells = Dose.AbsorbedGrid(
            grids[Windows.PotassiumIndex].Cells,
            grids[Windows.UraniumIndex].Cells,
            grids[Windows.ThoriumIndex].Cells
        );
        return new("dose", "Dose rate", "nGy/h", "dose_ngy_h", cells);
    }

    private static GammaGrid RatioGrid(List<GammaGrid> grids, int numerator, int denominator, ToolRun run)
    {
        var (top, bottom) = (Element.All[numerator], Element.All[denominator]);
        var ratio = ElementRatio.Of(grids[numerator].Cells, grids[denominator].Cells);
        var label = $"{top.Symbol} / {bottom.Symbol}";
        var topUnit = grids[numerator].Unit;
        var bottomUnit = grids[denominator].Unit;
        var floor = $"{ratio.Floor:G2} {bottomUnit}".TrimEnd();
        run.WarnOf(ratio.BelowFloor, "cell", $"of {label} left empty, where {bottom.Symbol} is below {floor}.");
        var unit = topUnit == "" || bottomUnit == "" ? "" : $"{topUnit}/{bottomUnit}";
        return new($"{top.Key}_{bottom.Key}", label, unit, "ratio", ratio.Cells);
    }
}
