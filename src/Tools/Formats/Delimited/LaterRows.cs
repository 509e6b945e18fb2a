using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>Watches the comments and words among a table's records, for a second header and for records that look like comments.</summary>
internal sealed class LaterRows(TableLayout layout, string file)
{
    private const int MostComments = 1000;

    private readonly HashSet<string> comments = [];
    private readonly List<int> commentedRecords = [];
    private readonly CellSplitter splitter = new(layout.Delimiter);

    /// <summary>The different comments, up to a thousand.</summary>
    public IReadOnlyCollection<string> Comments => comments;

    public void TakeComment(ReadOnlySpan<byte> row, int number)
    {
        var text = row.TrimStart(" \t/#%!"u8);
        RefuseOtherNames(text, number);
        var cells = splitter.Texts(text);
        if (cells.Length == layout.Names.Length && 2 * cells.Count(NumberText.IsNumber) > cells.Length)
        {
            commentedRecords.Add(number);
        }
        else if (comments.Count < MostComments)
        {
            comments.Add(TextLines.Decode(row));
        }
    }

    /// <summary>Refuses a row that names the columns again in another way, since the values below it would be mixed up.</summary>
    public void RefuseOtherNames(ReadOnlySpan<byte> row, int number)
    {
        var cells = splitter.Texts(row);
        cells = cells[..TableLayout.FilledCount(cells)];
        var same = StringComparer.OrdinalIgnoreCase;
        var areNames = cells.Length == layout.Names.Length && cells.Intersect(layout.Names, same).Count(ChannelNames.IsWellKnown) >= 2;
        if (areNames && !cells.SequenceEqual(layout.Names, same))
        {
            throw new RefusalException(
                $"{file}, row {number} names the columns again, but as {Phrases.List(cells, 12)}. "
                    + "Make a file of each part, and import them together."
            );
        }
    }

    public void Warn(IReporter report)
    {
        if (commentedRecords.Count > 0)
        {
            report.Warn(
                $"{file}: {Phrases.Count(commentedRecords.Count, "record")} left out for starting like a comment: "
                    + $"row {Phrases.List(commentedRecords, 5)}. To keep one, put its first cell in double quotes."
            );
        }
    }
}
