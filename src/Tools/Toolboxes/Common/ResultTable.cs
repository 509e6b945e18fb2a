using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Common;

/// <summary>A small table of results, to print or to write as CSV.</summary>
internal sealed class ResultTable(params string[] names)
{
    private readonly List<string[]> rows = [names];

    public int Count => rows.Count - 1;

    /// <summary>Numbers keep twelve digits at most, and missing ones leave their place empty.</summary>
    public void Add(params object?[] values) => rows.Add(Array.ConvertAll(values, Cell));

    /// <summary>Writes the table as CSV, if the output is asked for.</summary>
    public void Write(ToolRun run, OutputParameter output)
    {
        if (run.Arguments.Has(output))
        {
            File.WriteAllLines(run.Stage(output).Path, rows.Select(row => string.Join(',', row.Select(Quoted))));
        }
    }

    /// <summary>The table in aligned columns.</summary>
    public override string ToString()
    {
        var widths = names.Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        return string.Join('\n', rows.Select(row => string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd()));
    }

    private static string Cell(object? value)
    {
        if (value is not double number)
        {
            return $"{value}";
        }

        // Adding zero turns −0 into 0.
        return double.IsFinite(number) ? $"{RoundNumbers.Significant(number, 12) + 0.0}" : "";
    }

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(",\"\n\r") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
