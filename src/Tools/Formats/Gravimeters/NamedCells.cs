namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>The cells of a row, by the names of their columns.</summary>
internal sealed class NamedCells
{
    private readonly MeterRow row;
    private readonly string[] names;
    private readonly string[] cells;

    public NamedCells(MeterRow row, string[] names, string[] cells)
    {
        if (cells.Length != names.Length)
        {
            throw row.Refuse($"there are {cells.Length} values for {names.Length} named columns");
        }

        this.row = row;
        this.names = names;
        this.cells = cells;
    }

    public bool Has(string name) => names.Contains(name);

    public string Text(string name) =>
        cells.ElementAtOrDefault(Array.IndexOf(names, name)) ?? throw row.Refuse($"the column {name} is missing");

    public double Number(string name) => row.Number(Text(name));

    /// <summary>The middle of the reading in seconds since 1970, from the columns of its start and of its duration.</summary>
    public double Middle(string date, string time, string duration) => row.Time(Text(date), Text(time)) + (Number(duration) / 2);
}
