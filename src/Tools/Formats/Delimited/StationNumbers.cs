using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>The stations of a ground survey are often distances along the line, which users compute with.</summary>
internal static class StationNumbers
{
    /// <summary>Makes numbers of a column of names, unless that loses something: a word, the zeros of 007, or 1.10 beside 1.1.</summary>
    public static void Restore(SourceTable table, Column names, DecimalMark mark)
    {
        var numbers = new Column(names.Name, names.Unit, isText: false) { Dummies = names.Dummies };
        var spellings = new Dictionary<double, string>();
        for (var record = 0; record < names.Count; record++)
        {
            var text = names.Text(record) ?? "";
            if (!NumberText.TryParse(text, mark, out var value) || text is ['0', >= '0' and <= '9', ..] || text.Length > 15)
            {
                return;
            }

            if (!double.IsNaN(value) && !spellings.TryAdd(value, text) && spellings[value] != text)
            {
                return;
            }

            numbers.Add(value);
        }

        table.Columns[table.Columns.IndexOf(names)] = numbers;
    }
}
