namespace AeroGeo.Tests.Tools.Import.Geosoft;

/// <summary>Makes small Geosoft databases, and imports them.</summary>
public abstract class DatabaseWorkspace : Workspace
{
    protected const string Import = "import-lines --input @made.gdb --output @made.gpkg --overwrite";
    protected const string ImportInUtm = $"{Import} --crs EPSG:25832";
    protected const double None = double.NaN;

    protected static double[] Ramp(int count, double first, double step) => [.. Enumerable.Range(0, count).Select(i => first + (i * step))];

    /// <summary>Writes the channels in the first two slots: eastward, at 10 m per fiducial.</summary>
    private protected static int Flown(DatabaseWriter database, int line, int count, double start = 0, double step = 1)
    {
        database.Values(line, 0, Ramp(count, 500_000, 10 * step), start, step);
        database.Values(line, 1, Ramp(count, 5_900_000 + (100 * line), 0), start, step);
        return line;
    }

    protected double[] Values(string channel) => Numbers("made.gpkg", channel);

    protected string[] Words(string channel) => Texts("made.gpkg", channel);

    /// <summary>Makes a database whose first channels are X and Y.</summary>
    private protected void Make(Action<DatabaseWriter> fill)
    {
        using var database = new DatabaseWriter(At("made.gdb"));
        database.Channel("X");
        database.Channel("Y");
        fill(database);
    }
}
