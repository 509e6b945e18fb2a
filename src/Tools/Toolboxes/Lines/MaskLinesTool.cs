using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class MaskLinesTool : ITool
{
    private const string Mask = SurveyFormat.Mask;

    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly ChannelsParameter Channels = new(
        "channel",
        "Channels to mask",
        "Channels that get a copy, <channel>_masked, which is NULL where the mask is set."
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
        "Flags the records outside the polygons instead."
    );
    private static readonly InputParameter Near = new(
        Content.Layer,
        "near",
        "Near this layer",
        "A layer of points, lines or polygons, such as power lines; records within --distance are flagged."
    );
    private static readonly NumberParameter Distance = new("distance", "Distance", "The distance from --near.")
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 1e6,
    };
    private static readonly NumberParameter Min = new("min", "Lowest good value", "Records with a lower value are flagged.");
    private static readonly NumberParameter Max = new("max", "Highest good value", "Records with a higher value are flagged.");
    private static readonly ChannelParameter By = new(
        "range-channel",
        "Channel for the range",
        "The channel that --min and --max apply to; each of --channel if left out."
    );
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Masked survey",
        "The input plus the channel mask, and the masked copies."
    );

    [Flags]
    private enum Reasons
    {
        None = 0,
        Polygon = 1,
        Distance = 2,
        Range = 4,
    }

    public ToolDescription Description { get; } =
        new(
            "mask-lines",
            "Mask records",
            Toolbox.Lines,
            """
            Flags records by polygons, by distance from a layer, or by a range of values.

            Nothing is deleted. The channel mask is 0 for a good record, and otherwise the sum of 1 for a polygon, 2 for
            distance and 4 for range. Flags from an earlier run stay, so masks can be built up in steps.
            """,
            [.. Input, Channels, Polygons, Outside, Near, Distance, Min, Max, By, Output]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        Check(arguments);
        using var survey = Input.Open(run);
        var names = (arguments.Find(Channels) ?? []).Select(name => survey.Require(name, Channels)).Distinct().ToList();
        var earlier =
            survey.Find(Mask) is { } own && survey.Metadata.Of(own).MadeBy == run.Step.Tool ? survey.Read(own) : new double[survey.Count];
        var mask = Array.ConvertAll(earlier, value => value > 0 ? (Reasons)(int)value : Reasons.None);
        void Flag(Reasons reason, string why, Func<int, bool> applies)
        {
            var hits = survey.Track.PerRecord(record => applies(record) ? 1 : 0, run.Workers, run.Begin("Masking"));
            mask = [.. mask.Zip(hits, (flags, hit) => hit > 0 ? flags | reason : flags)];
            run.Report.Note($"{Phrases.Count((long)hits.Sum(), "record")} {why}");
        }

        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        if (arguments.Find(Polygons) is { } polygons)
        {
            var (area, outside) = (Around(polygons, crs, 0, run), arguments.Get(Outside));
            Flag(Reasons.Polygon, $"{(outside ? "outside" : "inside")} the polygons", record =>
                track.IsPlaced(record) && area.Contains(track.X[record], track.Y[record]) != outside
            );
        }

        if (arguments.Find(Near) is { } near)
        {
            var area = Around(near, crs, arguments.Get(Distance), run);
            Flag(Reasons.Distance, $"within {arguments.Get(Distance)} m of {near}", record =>
                track.IsPlaced(record) && area.Contains(track.X[record], track.Y[record])
            );
        }

        var (lowest, highest) = (arguments.Find(Min), arguments.Find(Max));
        foreach (
            var name in (lowest ?? highest) is null ? []
            : arguments.Find(By) is { } by ? [survey.Require(by, By)]
            : names
        )
        {
            var values = survey.ReadNumbers(name);
            Flag(Reasons.Range, $"with {name} out of range", record => values[record] < lowest || values[record] > highest);
        }

        var results = new ChannelSet(survey) { Theme = new(Mask, _ => Qml.Flags(Mask)) };
        results.Add(
            Mask,
            null,
            "0 if good, else the sum of 1 (polygon), 2 (distance) and 4 (range)",
            Array.ConvertAll(mask, flags => (double)(int)flags)
        );
        names.ForEach(name =>
            results.Add(
                $"{name}_masked",
                survey.Metadata.Of(name).Unit,
                $"{name} without the masked records",
                [.. survey.ReadNumbers(name).Zip(mask, (value, flags) => flags == Reasons.None ? value : double.NaN)]
            )
        );
        results.Write(run, Output);
    }

    private static void Check(Arguments arguments)
    {
        var hasRange = arguments.Has(Min) || arguments.Has(Max);
        var fault =
            !hasRange && !arguments.Has(Polygons) && !arguments.Has(Near)
                ? $"Say what to mask: {Polygons}, {Near} with {Distance}, or {Min} and {Max}."
            : arguments.Has(Near) != arguments.Find(Distance) > 0 ? $"{Near} and a {Distance} above 0 go together."
            : hasRange && !arguments.Has(Channels) && !arguments.Has(By) ? $"{Min} and {Max} need {Channels} or {By}."
            : arguments.Find(Min) > arguments.Find(Max) ? $"{Min} is above {Max}, which would flag every record."
            : null;
        if (fault is not null)
        {
            throw new RefusalException(fault);
        }
    }

    private static Vicinity Around(InputFile layer, Crs crs, double distance, ToolRun run)
    {
        var geometries = distance > 0 ? GeometryLayer.Read(layer, crs) : GeometryLayer.ReadPolygons(layer, crs);
        if (geometries.Count == 0)
        {
            run.Report.Warn($"{layer} has no features.");
        }

        return new(geometries, distance);
    }
}
