using AeroGeo.Engine;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Keeps lines apart that have one name but lie in different places, as when two blocks number theirs alike.</summary>
internal static class NamesakeLines
{
    /// <summary>A name that comes back more often, or for fewer records, is that of a table which is not sorted by line.</summary>
    private const int MostPieces = 20;
    private const int FewestRecords = 3;

    private const double StubShare = 0.1;

    /// <param name="fileStarts">The first record of each file.</param>
    public static LineIndex Parted(LineIndex lines, Positions positions, HashSet<int> fileStarts, IReporter report)
    {
        var pieces = PiecesOf(lines, positions.X.Length, fileStarts);
        var repeated = pieces
            .GroupBy(piece => piece.Label, piece => piece.Records)
            .Where(line => line.Count() is > 1 and <= MostPieces && line.All(records => records.Count >= FewestRecords))
            .ToList();
        if (repeated is [])
        {
            return lines;
        }

        var track = MetricCrs.Project(new(positions.X, positions.Y, []), positions.Crs).Track;
        var free = new FreeNames(lines.Labels.Select(label => label.Name), []);
        var newNames = new Dictionary<RecordRange, string>();
        foreach (var line in repeated)
        {
            var namesakes = Gathered([.. line], track);
            var most = namesakes.Max(RecordsIn);

            // The first keeps the name, unless it is only a stub.
            foreach (var namesake in namesakes.OrderBy(namesake => RecordsIn(namesake) < StubShare * most).Skip(1))
            {
                var name = free.For(line.Key.Name, null);
                namesake.ForEach(records => newNames[records] = name);
            }
        }

        if (newNames.Count == 0)
        {
            return lines;
        }

        var names = newNames.Values.Distinct().ToList();
        report.Note($"Lines far from another of the same name stay apart from it: {names.Count:N0}, named {Phrases.List(names, 5)}");
        var parted = new LineIndex(track.Count);
        foreach (var (label, records) in pieces)
        {
            var name = newNames.GetValueOrDefault(records, label.Name);
            for (var i = 0; i < records.Count; i++)
            {
                parted.Add(name, null, label.Flight, label.Type);
            }
        }

        return parted;
    }

    private static int RecordsIn(List<RecordRange> pieces) => pieces.Sum(piece => piece.Count);

    /// <summary>The runs of records with one label, within one file.</summary>
    private static List<FlightLine> PiecesOf(LineIndex lines, int count, HashSet<int> fileStarts)
    {
        var pieces = new List<FlightLine>();
        var start = 0;
        for (var record = 1; record <= count; record++)
        {
            if (record == count || !ReferenceEquals(lines[record], lines[start]) || (fileStarts.Count > 0 && fileStarts.Contains(record)))
            {
                pieces.Add(new(lines[start], new(start, record - start)));
                start = record;
            }
        }

        return pieces;
    }

    /// <summary>The pieces that make up each line, in the order in which the lines begin.</summary>
    private static List<List<RecordRange>> Gathered(List<RecordRange> pieces, Track track)
    {
        var lines = new List<List<RecordRange>>();
        foreach (var piece in pieces)
        {
            var touched = lines.FindAll(line => line.Exists(other => !LinePieces.AreApart(track, piece, other)));
            if (touched is not [var first, .. var later])
            {
                lines.Add([piece]);
                continue;
            }

            first.AddRange([piece, .. later.SelectMany(line => line)]);
            lines.RemoveAll(later.Contains);
        }

        return lines;
    }
}
