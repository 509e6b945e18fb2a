using System.Runtime.CompilerServices;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>Columns between blanks whose values stand one below another, so that a value's place shows its column.</summary>
/// <remarks>Counting the words of a row goes wrong where a cell is blank, or holds two words.</remarks>
internal sealed class AlignedColumns
{
    private const int FewestRecords = 2;

    /// <summary>The share of the sample's values that must start or end at one place.</summary>
    private const double LeastShare = 0.6;

    private readonly Edge[] edges;
    private readonly Range[] cells;

    private AlignedColumns(Edge[] edges)
    {
        this.edges = edges;
        cells = new Range[edges.Length];
    }

    /// <summary>Whether the row that was last placed has no word for some column.</summary>
    public bool HasBlankCell => cells.AsSpan().Contains(default);

    /// <param name="records">Rows that have a word for each column.</param>
    /// <returns>Null unless every column is aligned.</returns>
    public static AlignedColumns? Of(List<TextRow> records, bool[] isNumeric)
    {
        var splitter = new CellSplitter(' ');
        var places = new List<Range[]>();
        foreach (var record in records)
        {
            splitter.Split(record.Bytes, partTouching: true);
            places.Add([.. Enumerable.Range(0, isNumeric.Length).Select(splitter.PlaceOf)]);
        }

        int Usual(Func<Range[], Index> placeIn)
        {
            var (place, count) = places.CountBy(row => placeIn(row).Value).MaxBy(group => group.Value);
            return count >= Math.Max(FewestRecords, LeastShare * places.Count) ? place : Edge.Ragged;
        }

        Edge[] edges = [.. isNumeric.Select((numeric, i) => new Edge(Usual(row => row[i].Start), Usual(row => row[i].End), numeric))];
        return edges.All(edge => edge.IsAligned) ? new(edges) : null;
    }

    /// <summary>A cell of the row that was last placed.</summary>
    public ReadOnlySpan<byte> Cell(ReadOnlySpan<byte> row, int column) => row[cells[column]];

    /// <summary>Gives each word of a row to the column that it stands in.</summary>
    /// <param name="words">Has split the row.</param>
    /// <returns>False if a word stands in none, or if the row ends early, as it does when a value has been deleted from it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPlace(CellSplitter words, int rowLength)
    {
        Array.Clear(cells);
        var column = -1;
        for (var i = 0; i < words.Count; i++)
        {
            var word = words.PlaceOf(i);
            var found = ColumnOf(word, column + 1);
            if (found >= 0)
            {
                column = found;
                cells[column] = word;
            }
            else if (column >= 0 && ContinuesText(word, column))
            {
                cells[column] = cells[column].Start..word.End;
            }
            else
            {
                return false;
            }
        }

        return column == edges.Length - 1 || rowLength >= Math.Max(edges[^1].Start, edges[^1].End);
    }

    private bool ContinuesText(Range word, int column)
    {
        var endsBeforeNext = column + 1 == edges.Length || word.End.Value < Math.Max(edges[column + 1].Start, edges[column + 1].End - 1);
        return !edges[column].IsNumeric && word.Start.Value == cells[column].End.Value + 1 && endsBeforeNext;
    }

    private int ColumnOf(Range word, int first)
    {
        for (var column = first; column < edges.Length; column++)
        {
            if (edges[column].End == word.End.Value || edges[column].Start == word.Start.Value)
            {
                return column;
            }
        }

        return -1;
    }

    /// <summary>Where the values of a column start and end, in bytes from the start of the row.</summary>
    private readonly record struct Edge(int Start, int End, bool IsNumeric)
    {
        public const int Ragged = -1;

        public bool IsAligned => Start != Ragged || End != Ragged;
    }
}
