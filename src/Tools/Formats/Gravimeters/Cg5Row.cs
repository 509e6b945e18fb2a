namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>A reading in a CG-5's dump, with what the rows above it say.</summary>
/// <param name="Names">The columns' names; empty if no row above has them.</param>
/// <param name="Header">The entries of the header that holds for it.</param>
/// <param name="Notes">The operator's notes since the reading before.</param>
internal sealed record Cg5Row(MeterRow Row, string[] Names, IReadOnlyDictionary<string, string> Header, string[] Notes)
{
    public string[] Cells { get; } = Row.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The readings among a file's rows. A header may come again, and holds for the readings after it.</summary>
    public static List<Cg5Row> AllIn(List<MeterRow> rows)
    {
        var readings = new List<Cg5Row>();
        var header = new Dictionary<string, string>();
        var notes = new List<string>();
        string[] names = [];
        foreach (var row in rows.Where(row => !row.StartsWith("Line")))
        {
            if (row.StartsWith("/") && row.Key == "Note")
            {
                notes.Add(row.Value);
            }
            else if (NamesColumns(row))
            {
                names = row.Text.Split(['/', '-', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            }
            else if (row.StartsWith("/"))
            {
                header = new(header) { [row.Key] = row.Value };
            }
            else
            {
                readings.Add(new(row, names, header, [.. notes.Where(note => note != "")]));
                notes.Clear();
            }
        }

        return readings;
    }

    public static bool NamesColumns(MeterRow row) => row.Contains("--GRAV.--");

    /// <summary>A number of the header, negative if W or S follows it; NaN if the header lacks it.</summary>
    public double Stated(string key)
    {
        if (Header.GetValueOrDefault(key)?.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is not [var number, .. var rest])
        {
            return double.NaN;
        }

        return Row.Number(number) * (rest is [.., "W" or "S"] ? -1 : 1);
    }
}
