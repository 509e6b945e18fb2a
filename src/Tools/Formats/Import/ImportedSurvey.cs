using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>A table whose positions, lines and times have been worked out, ready to be stored.</summary>
/// <param name="Track">Sorted by line.</param>
/// <param name="Order">The record of the columns that belongs at each place of the track; null if they agree.</param>
internal sealed record ImportedSurvey(
    Track Track,
    Crs Crs,
    int[]? Order,
    IReadOnlyList<(string Name, Column Values)> Channels,
    SurveyMetadata Metadata
)
{
    /// <summary>A line counts as straight if its chord is more than this share of its length.</summary>
    private const double LeastStraightness = 0.7;

    /// <summary>With more channels than this, the blocks that a second thread keeps ready would take over 60 MB.</summary>
    private const int MostChannelsForTwoThreads = 300;

    /// <summary>From this many records on, the arrays that detection has left behind are worth giving back to the system.</summary>
    private const int ManyRecords = 4_000_000;

    /// <summary>A survey that a tool has made.</summary>
    public static ImportedSurvey Of(Track track, Crs crs, IEnumerable<Column> columns, SurveyMetadata metadata) =>
        new(track, crs, null, [.. columns.Select(column => (column.Name, column))], metadata);

    public static ImportedSurvey From(PreparedTable table, bool detectTies, IReporter report)
    {
        var (x, y, crs) = table.Positions;
        var (lines, places) = table.Lines.Group();
        var track = new Track(LineIndex.Arrange(x, places), LineIndex.Arrange(y, places), lines);
        var order = places is null ? null : LineIndex.Arrange([.. Enumerable.Range(0, places.Length)], places);
        return new(detectTies && !table.FlagsTies ? WithTies(track, crs, report) : track, crs, order, table.Channels, table.Metadata);
    }

    /// <param name="theme">The channel that colours the points in QGIS.</param>
    public void Write(RunContext run, HistoryEntry step, StagedOutput output, Theme? theme)
    {
        var fields = Channels
            .Select(channel => new NewChannel(
                channel.Name,
                channel.Values.Unit,
                channel.Values.Description,
                channel.Values.IsText,
                channel.Values.ArrayName
            ))
            .ToList();
        var metadata = Metadata.With(step, fields, computed: false);
        if (Track.Count >= ManyRecords)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        // Storing is slower than fetching the values, so more threads would only wait.
        var writer = new SurveyWriter(Track, Crs, metadata, fields)
        {
            Theme = theme,
            IdOf = place => (Order?[place] ?? place) + 1,
            MostThreads = fields.Count > MostChannelsForTwoThreads ? 1 : 2,
        };
        writer.Write(run, output, "Writing", () => range => [.. Channels.Select(channel => channel.Values.Block(range, Order))]);
    }

    /// <summary>The chord of a traverse that is straight enough for its ends to give its direction; else one without a position.</summary>
    private static Chord DirectionChord(Track track, FlightLine line)
    {
        if (line.Label.Type == LineType.Traverse)
        {
            var chord = track.ChordOf(line);
            if (chord.Length > LeastStraightness * track.LengthOf(line))
            {
                return chord;
            }
        }

        return new(double.NaN, double.NaN, 0, 0);
    }

    private static Track WithTies(Track track, Crs crs, IReporter report)
    {
        // Only the ends are projected.
        var chords = track.Lines.Select(line => DirectionChord(track, line)).ToList();
        var ends = new Track(
            [.. chords.SelectMany(chord => new[] { chord.X, chord.X + chord.East })],
            [.. chords.SelectMany(chord => new[] { chord.Y, chord.Y + chord.North })],
            []
        );
        var inMetres = MetricCrs.Project(ends, crs).Track;
        var ties = LineDirections.AreTieLines([
            .. track.Lines.Select((line, i) => inMetres.ChordOf(line with { Records = new(2 * i, 2) })),
        ]);
        if (ties.Contains(true))
        {
            var names = track.Lines.Where((_, i) => ties[i]).Select(line => line.Label.Name).ToList();
            report.Note(
                $"Ties: {names.Count} found by their direction ({Phrases.List(names, 6)}); --detect-ties false leaves them as traverses"
            );
        }

        return track with
        {
            Lines = [.. track.Lines.Select((line, i) => ties[i] ? line with { Label = line.Label with { Type = LineType.Tie } } : line)],
        };
    }
}
