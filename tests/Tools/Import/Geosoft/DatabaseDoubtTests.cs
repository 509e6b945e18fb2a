namespace AeroGeo.Tests.Tools.Import.Geosoft;

/// <summary>A database must neither invent nor lose a value, nor be placed by a name that its numbers contradict.</summary>
public class DatabaseDoubtTests : DatabaseWorkspace
{
    private const double Dummy = DatabaseWriter.Dummy;

    [Fact]
    public void ReadingsBetweenDummiesGoToTheirNearestRecords()
    {
        MakeWithSlow("K", [Dummy, 3, Dummy, 5, Dummy], start: 0.5);

        Assert.Equal([3, 5], Values("K").Where(double.IsFinite));
    }

    [Fact]
    public void AnUndeclaredDummyIsNotSpreadOverItsNeighbours()
    {
        Assert.Contains("looks like a dummy", MakeWithSlow("K", [1, 1, -9999, 1, 1]), StringComparison.Ordinal);
        Assert.Equal([1, -9999], Values("K").Where(double.IsFinite).Distinct());
    }

    [Fact]
    public void AClockOfAnyNameIsNotInterpolatedThroughItsLeap()
    {
        MakeWithSlow("time_hhmmss", [100_057, 100_058, 100_059, 100_100, 100_101]);

        Assert.Equal([100_059, 100_059.25, 100_059.5, 100_059.75, 100_100], Values("time_hhmmss")[8..13]);
    }

    [Fact]
    public void NoRecordLiesBetweenAFixAndZero()
    {
        Make(database =>
        {
            var line = database.Line("L1");
            database.Values(line, 0, [500_000.0, 0, 500_020, 500_030], 0, 4);
            database.Values(line, 1, [5_900_000.0, 0, 5_900_000, 5_900_000], 0, 4);
            database.Values(line, database.Channel("mag"), Ramp(13, 50_000, 1));
        });
        Run(ImportInUtm);

        Assert.All(TrackOf("made.gpkg").X.Where(double.IsFinite), x => Assert.InRange(x, 500_000, 500_030));
    }

    [Theory]
    [InlineData("ETRS89 / UTM zone 32N", "ETRS89", 15)]
    [InlineData("NAD27 / *own", "NAD27", 9)]
    public void ANameThatTheMeridianOrEllipsoidContradictsIsNotTrusted(string name, string datum, double meridian)
    {
        using (var database = new DatabaseWriter(At("made.gdb")))
        {
            database.Channel("X", settings: "_PJ_IPJ=IPJ");
            database.Channel("Y");
            Flown(database, database.Line("L1"), 2);
            database.Projection("IPJ", name, datum, 11, [0, meridian, Dummy, Dummy, 0.9996, 500_000, 0]);
        }

        AssertRefused(Import, name, "--crs");
    }

    /// <summary>Imports a line whose channel has a sample for every fourth record.</summary>
    private string MakeWithSlow(string channel, double[] values, double start = 0)
    {
        Make(database =>
        {
            var line = Flown(database, database.Line("L1"), 20);
            database.Values(line, database.Channel("mag"), Ramp(20, 50_000, 1));
            database.Values(line, database.Channel(channel), values, start, 4);
        });
        return Run(ImportInUtm);
    }
}
