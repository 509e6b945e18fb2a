using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class MaskLinesTool : ITool
{
    private const string Mask = SurveyFormat.Mask;

    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.")
    {
        NeedsLines = false,
    };
    private static readonly ChannelsParameter Channels = new(
        "channel",
        "Channels to mask",
        "The channels for which the mask holds; all if left out. Each gets a copy, <channel>_masked, which is NULL where it is masked."
    );
    private static readonly InputParameter Polygons = new(
        Content.Layer,
        "polygons",
        "Polygons",
        "A layer of polygons, such as settlements; records inside them are flagged."
    );
    private static readonly FlagParameter Outside = new(
        "outside",
        "Flag what is outside the polygons",
        "Flags the records outside --polygons, and not those inside."
    );
    private static readonly InputParameter Near = new(
        Content.Layer,
        "near",
        "Near this layer",
        "A layer of points, lines or polygons, such as power lines; records within --distance are flagged."
    );
    private static readonly NumberParameter Distance = new(
        "distance",
        "Distance",
        "The distance from the features of --near within which records are flagged."
    )
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 1e6,
    };
    private static readonly NumberParameter Min = new(
        "min",
        "Lowest good value",
        "The lowest good value of --range-channel, or else of each --channel; records below it are flagged."
    );
    private static readonly NumberParameter Max = new(
        "max",
        "Highest good value",
        "The highest good value of --range-channel, or else of each --channel; records above it are flagged."
    );
    private static readonly ChannelParameter RangeChannel = new(
        "range-channel",
        "Channel for the range",
        "The channel that --min and --max apply to; each of --channel if left out."
    );
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Masked survey",
        "The input plus the channel mask, and the masked copies."
    );

    public ToolDescription Description { get; } =
        new(
            "mask-lines",
            "Mask records",
            Toolbox.Lines,
            """
            Flags records by polygons, by distance from a layer, or by a range of values.

            Nothing is deleted. The channel mask is 0 for a good record, and otherwise the sum of 1 for a polygon, 2 for
            distance and 4 for range. Flags from an earlier run stay, so masks can be built up in steps; --ignore-mask starts afresh.

            Every tool leaves the flagged records out, and counts them. A mask holds for the channels that it names and what has been
            computed from them, or for all channels if it names none.
            """,
            [.. Input, Channels, Polygons, Outside, Near, Distance, Min, Max, RangeChannel, Output]
        );

    public void Run(ToolRun run)
    {
        CheckOptions(run.Arguments);
        using var survey = Input.Open(run);
        var names = (run.Arguments.Find(Channels) ?? []).Select(name => survey.Require(name, Channels)).Distinct().ToList();
        var mask = new RecordMask(survey, run);
        FlagByPlace(survey, mask, run);
        FlagByRange(survey, names, mask, run.Arguments);

        var results = new ChannelSet(survey) { Theme = new(Mask, _ => Qml.Flags(Mask)) };
        mask.AddTo(results, names);
        foreach (var name in names)
        {
            results.AddCopy(name, $"{name}_masked", $"{name} without the masked records", mask.Masked(survey.ReadNumbers(name)));
        }

        results.Write(run, Output);
    }

    private static void CheckOptions(Arguments arguments)
    {
        var hasRange = arguments.Has(Min) || arguments.Has(Max);
        if (!hasRange && !arguments.Has(Polygons) && !arguments.Has(Near))
        {
            throw new RefusalException($"Say what to mask: {Polygons}, {Near} with {Distance}, or {Min} and {Max}.");
        }

        var hasDistance = arguments.Find(Distance) > 0;
        if (arguments.Has(Near) != hasDistance)
        {
            throw new RefusalException($"{Near} and a {Distance} above 0 go together.");
        }

        if (hasRange && !arguments.Has(Channels) && !arguments.Has(RangeChannel))
        {
            throw new RefusalException($"{Min} and {Max} need {Channels} or {RangeChannel}.");
        }

        if (arguments.Find(Min) > arguments.Find(Max))
        {
            throw new RefusalException($"{Min} is above {Max}, which would flag every record.");
        }
    }

    /// <summary>Flags by polygons and by distance. A record without a position is neither inside nor outside of anything.</summary>
    private static void FlagByPlace(Survey survey, RecordMask mask, ToolRun run)
    {
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        if (run.Arguments.Find(Polygons) is { } polygons)
        {
            var area = ReadVicinity(polygons, track, crs, survey.Crs, distance: 0, run);
            var outside = run.Arguments.Get(Outside);
            bool IsFlagged(int record) => track.IsPlaced(record) && area.Contains(track.X[record], track.Y[record]) != outside;
            mask.Flag(MaskReasons.Polygon, outside ? "outside the polygons" : "inside the polygons", IsFlagged);
        }

        if (run.Arguments.Find(Near) is { } near)
        {
            var distance = run.Arguments.Get(Distance);
            var vicinity = ReadVicinity(near, track, crs, survey.Crs, distance, run);
            bool IsNear(int record) => track.IsPlaced(record) && vicinity.Contains(track.X[record], track.Y[record]);
            mask.Flag(MaskReasons.Distance, $"within {distance} m of {near}", IsNear);
        }
    }

    private static void FlagByRange(Survey survey, List<string> maskedChannels, RecordMask mask, Arguments arguments)
    {
        var lowest = arguments.Find(Min);
        var highest = arguments.Find(Max);
        if (lowest is null && highest is null)
        {
            return;
        }

        var names = arguments.Find(RangeChannel) is { } given ? [survey.Require(given, RangeChannel)] : maskedChannels;
        foreach (var name in names)
        {
            var values = survey.ReadStored(name);
            if (!values.Any(double.IsFinite))
            {
                throw new RefusalException($"{survey.Name} has no number in its channel {name}.");
            }

            mask.Flag(MaskReasons.Range, $"with {name} out of range", record => values[record] < lowest || values[record] > highest);
        }
    }

    private static Vicinity ReadVicinity(InputFile layer, Track track, Crs crs, Crs surveyCrs, double distance, ToolRun run)
    {
        var geometries =
            distance > 0 ? CoordinateTables.ReadGeometries(layer, crs, surveyCrs, run) : GeometryLayer.ReadPolygons(layer, crs);
        var vicinity = new Vicinity(geometries, distance);
        if (geometries.Count == 0)
        {
            run.Report.Warn($"{layer} has no features.");
        }
        else if (!Enumerable.Range(0, track.Count).Where(track.IsPlaced).Any(record => vicinity.Contains(track.X[record], track.Y[record])))
        {
            var gap = Vicinity.GapBetweenExtents(geometries, track);
            var place = distance > 0 ? $"within {distance} m of" : "inside";
            var cause = gap > distance
                ? $"It lies {gap / 1000:#,0.0#} km from the survey: check the CRS of both."
                : "Check that it is the right layer, and its CRS.";
            run.Report.Warn($"No record is {place} {layer}. {cause}");
        }

        return vicinity;
    }
}
