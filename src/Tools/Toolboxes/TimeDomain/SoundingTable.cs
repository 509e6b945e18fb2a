using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Quality;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The survey of soundings that tem-process writes, which grows by a moment at a time.</summary>
internal sealed class SoundingTable(SoundingLayout layout)
{
    private const int GateDigits = 5;
    private const string NoMoments = "none";

    private readonly List<(string Moment, Column Counts)> gatesLeft = [];
    private readonly List<Column> culls = [];
    private readonly List<Column> gates = [];

    public SoundingLayout Layout => layout;

    /// <param name="final">Each sounding's cull, with the user's edits.</param>
    public void Add(AveragedDecays averaged, Cull[] final)
    {
        var channel = averaged.Means.Channel;
        var counts = Column.Of($"gates_{channel.Name()}", null, final.Select((cull, i) => (double)averaged.Means.GatesLeft(i, cull)));
        gatesLeft.Add((channel.Moment, counts));
        culls.Add(counts);
        culls.AddRange(CullChannels.Columns(channel.Name(), averaged.Culls, final, _ => true));
        AddGates(channel, "dbdt", "Averaged decay", averaged.Means.Values);
        AddGates(channel, "std", "Standard deviation", averaged.Errors);
    }

    /// <param name="survey">The raw survey.</param>
    /// <param name="height">The raw survey's channel with the height above ground.</param>
    public void Write(Survey survey, RawDecays raw, string height, ToolRun run, OutputParameter output)
    {
        string[] moments = [.. Enumerable.Range(0, layout.Times.Length).Select(MomentsLeft)];
        Column[] columns = [.. Navigation(survey, raw, height, run.Arguments), Column.Of("moments", moments), .. culls, .. gates];
        var tally = moments.CountBy(kind => kind).Select(kind => $"{kind.Key} {kind.Value:N0}");
        run.Report.Note($"{Phrases.Count(moments.Length, "sounding")}: {Phrases.List(tally)}");
        var empty = moments.Count(kind => kind == NoMoments);
        if (2 * empty > moments.Length)
        {
            run.Report.Warn($"{Phrases.Count(empty, "sounding")} of {moments.Length:N0} have no gate left. The counts above say why.");
        }

        var calibrated = Array.ConvertAll(
            raw.System.Channels,
            channel => channel.Calibrated() with { Prefix = null, FirstStoredGate = null, OutputScale = null }
        );
        var metadata = new SurveyMetadata
        {
            TemSystem = raw.System with { Channels = calibrated },
            Height = "height",
            SourceHeader = survey.Metadata.SourceHeader,
            History = survey.Metadata.History,
        };
        var theme = new Theme("height", _ => Qml.Kinds("moments", moments.Distinct().Order()));
        ImportedSurvey.Of(layout.Track, survey.Crs, columns, metadata).Write(run, output, theme);
    }

    private static Column Rounded(string name, string unit, double[] values) =>
        Column.Of(name, unit, values.Select(value => Math.Round(value, 2)));

    private void AddGates(TemChannel channel, string kind, string what, double[][] values)
    {
        foreach (var (gate, own) in channel.Gates.Zip(values))
        {
            var rounded = own.Select(value => RoundNumbers.Significant(value, GateDigits));
            var column = Column.Of($"{channel.Name()}_{kind}_{gate.Number:00}", UnitNames.NormalisedVoltage, rounded);
            column.Description = $"{what} {GateNumbers.TimeOf(gate)}";
            gates.Add(column);
        }
    }

    /// <summary>The moments that have gates left in a sounding, such as LM+HM, or none.</summary>
    private string MomentsLeft(int sounding)
    {
        var left = gatesLeft.Where(channel => channel.Counts.Number(sounding) > 0).Select(channel => channel.Moment);
        return string.Join('+', left.Distinct().DefaultIfEmpty(NoMoments));
    }

    private IEnumerable<Column> Navigation(Survey survey, RawDecays raw, string height, Arguments arguments)
    {
        var ground = FitChannels.GroundChannel(survey, arguments, height);
        var width = AveragingOptions.NavigationWidth(arguments);
        yield return Column.Of(SurveyFormat.Time, "s", layout.Times);
        yield return Rounded("height", "m", layout.Mean(survey.ReadMetres(height), width));
        if (ground is not null)
        {
            yield return Rounded("topo", "m", layout.Mean(survey.ReadMetres(ground), width));
        }

        yield return Rounded("speed", "m/s", FlightMeasures.Speed(MetricCrs.Project(layout.Track, survey.Crs).Track, layout.Times));
        yield return Rounded("tilt", "°", layout.Mean(raw.Tilts, width));
    }
}
