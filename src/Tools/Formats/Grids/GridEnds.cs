using System.Text;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Finds truncation in the grid formats whose GDAL drivers make up what is missing, and say nothing.</summary>
internal static class GridEnds
{
    /// <summary>The last value of a text grid is compared with those in this many bytes before it.</summary>
    private const int TailBytes = 600;

    private const int PcidskBlockBytes = 512;

    private static readonly char[] Separators = [' ', '\t', ',', ';', '\r', '\n', '\0', '\u001a'];

    public static void Check(string path, RasterReader grid, IReporter report)
    {
        switch (grid.Driver)
        {
            case "ENVI" when grid.Item("file_compression", "ENVI") is null or "0":
                CheckLength(path, grid.StoredBytes + (GxfHeader.Parse(grid.Item("header_offset", "ENVI")) ?? 0));
                break;
            case "EHdr" when FilePaths.Extension(path) == ".flt":
                // The driver tells the size of a value from that of the file, and so reads half a grid as a whole one of 16 bits.
                CheckLength(path, (double)sizeof(float) * grid.Placement.Columns * grid.Placement.Rows);
                break;
            case "ILWIS" when FilePaths.Find(Path.ChangeExtension(path, ".mp#")) is { } cells:
                CheckWholeCells(cells, grid.Placement);
                break;
            case "PCIDSK":
                CheckLength(path, PcidskBytes(path));
                break;
            case "XYZ":
                CheckLastRow(path, grid.Placement);
                CheckLastValue(path, report, columns: 3);
                break;
            case "AAIGrid" or "GRASSASCIIGrid" or "GSAG" or "ZMap" or "ISG":
                CheckLastValue(path, report);
                break;
        }
    }

    /// <summary>Refuses or warns of a text grid that ends without a line end, and so perhaps inside its last number.</summary>
    /// <param name="columns">How many numbers there are from one value to the next.</param>
    public static void CheckLastValue(string path, IReporter report, int columns = 1)
    {
        using var file = File.OpenRead(path);
        var bytes = new byte[Math.Min(file.Length, TailBytes)];
        file.Seek(-bytes.Length, SeekOrigin.End);
        file.ReadExactly(bytes);
        var tail = Encoding.Latin1.GetString(bytes);
        if (Separators.Contains(tail[^1]))
        {
            return;
        }

        var cells = tail.Split(Separators, StringSplitOptions.RemoveEmptyEntries).Skip(1).Reverse().TakeWhile(IsValue).ToList();
        var earlier = cells.Where((_, i) => i > 0 && i % columns == 0).ToList();
        if (cells is [] || earlier.DistinctBy(Shape).Count() != 1)
        {
            report.Warn($"{path} ends without a line end, so its last value may be cut short. Check that the file is whole.");
            return;
        }

        LastValue.Check(cells[0], earlier, path, CountRows(path), report);
    }

    private static bool IsValue(string cell) => char.IsAsciiDigit(cell[0]) || cell[0] is '-' or '+' or '.';

    /// <summary>What is alike in numbers of one format: their decimals, or the digits of whole numbers.</summary>
    private static int Shape(string number) => number.Contains('.') ? LastValue.Decimals(number) : -number.TrimStart('-').Length;

    private static int CountRows(string path) => File.ReadLines(path).Count();

    private static void CheckLength(string path, double needed)
    {
        var length = new FileInfo(FilePaths.Resolve(path)).Length;
        if (length < needed)
        {
            throw new RefusalException($"{path} is truncated: it has {length:N0} of its {needed:N0} bytes. Get a whole copy.");
        }
    }

    /// <summary>Refuses a file of bare cells whose length is no multiple of their number.</summary>
    private static void CheckWholeCells(string path, Placement cells)
    {
        var count = (double)cells.Columns * cells.Rows;
        CheckLength(path, count * Math.Ceiling(new FileInfo(FilePaths.Resolve(path)).Length / count));
    }

    /// <summary>A PCIDSK file states its number of blocks in its second 16 characters.</summary>
    private static double PcidskBytes(string path)
    {
        using var file = File.OpenRead(path);
        var head = new byte[32];
        file.ReadExactly(head);
        return PcidskBlockBytes * (GxfHeader.Parse(Encoding.Latin1.GetString(head[16..])) ?? 0);
    }

    /// <summary>Refuses a list of nodes that is complete but for the end of its last row or column. It states no size of its own.</summary>
    private static void CheckLastRow(string path, Placement cells)
    {
        using var lines = new TextLines(path, File.OpenRead(path));
        (int Column, int Row)? first = null;
        (int Column, int Row) last = default;
        var missing = (long)cells.Columns * cells.Rows;
        while (lines.Next(out var row))
        {
            if (NodeOf(row, cells) is { } node)
            {
                first ??= node;
                last = node;
                missing--;
            }
        }

        if (first is not { } start || missing <= 0)
        {
            return;
        }

        var columnsLeft = Math.Abs(cells.Columns - 1 - start.Column - last.Column);
        var rowsLeft = Math.Abs(cells.Rows - 1 - start.Row - last.Row);
        if (Math.Min(columnsLeft, rowsLeft) == 0 && columnsLeft + rowsLeft == missing)
        {
            throw new RefusalException($"{path} is truncated: its last row of nodes lacks {missing:N0}. Get a whole copy.");
        }
    }

    /// <returns>Null for a row that does not start with two numbers.</returns>
    private static (int Column, int Row)? NodeOf(ReadOnlySpan<byte> row, Placement cells)
    {
        Span<double> position = stackalloc double[2];
        var found = 0;
        foreach (var range in row.SplitAny(" \t,;"u8))
        {
            var cell = row[range];
            if (found < position.Length && !cell.IsEmpty && !NumberText.TryParse(cell, DecimalMark.Point, out position[found++]))
            {
                return null;
            }
        }

        var (column, line) = cells.Locate(position[0], position[1]);
        return found == position.Length ? ((int)column, (int)line) : null;
    }
}
