namespace AeroGeo.Tests.Tools.Import.Geosoft;

public class DatabaseLineTests : DatabaseWorkspace
{
    private const double FirstOfFebruary = 2014 + (31 / 365.0);
    private const double Day = 1 / 365.0;

    [Fact]
    public void HeadersGiveNamesTypesFlightsAndDates()
    {
        Make(database =>
        {
            Flown(database, database.Line("L10:3", flight: 3, date: FirstOfFebruary), 1);
            Flown(database, database.Line("L10.10:4", flight: 4, date: FirstOfFebruary + (5 * Day)), 1);
            Flown(database, database.Line("T900", type: 2, flight: 4, date: FirstOfFebruary + (6 * Day)), 1);
            Flown(database, database.Line("D7", type: 6, flight: 3, date: FirstOfFebruary), 1);
            Flown(database, database.Line("S7", type: 3, flight: 3, date: FirstOfFebruary), 1);
            Flown(database, database.Line("Picks", category: 200), 1);
        });

        Run(ImportInUtm);

        Assert.Equal(["10", "10.10", "900", "D7", "S7", "Picks"], Words("line"));
        Assert.Equal(["traverse", "traverse", "tie", "other", "other", "other"], Words("line_type"));
        Assert.Equal(["3", "4", "4", "3", "3", "NULL"], Words("flight"));
        Assert.Equal(["2014-02-01", "2014-02-06", "2014-02-07", "2014-02-01", "2014-02-01", "NULL"], Words("date"));
    }

    [Fact]
    public void TheDayOnWhichLinesWereMadeIsNotTakenForThatOfFlying()
    {
        Make(database =>
        {
            Flown(database, database.Line("L1", flight: 1, date: FirstOfFebruary), 1);
            Flown(database, database.Line("L2", flight: 2, date: FirstOfFebruary), 1);
        });

        Assert.Contains("--date line_date", Run(ImportInUtm), StringComparison.Ordinal);
        Assert.DoesNotContain("date", Columns("made.gpkg"));
        Run($"{ImportInUtm} --date line_date");
        Assert.Equal(["2014-02-01", "2014-02-01"], Words("date"));
    }

    [Fact]
    public void ATableInOneLineHasItsLinesInAChannel()
    {
        Make(database =>
            database.Values(Flown(database, database.Line("D0", type: 6), 3), database.Channel("Line", type: 4), [1010.1f, 1010.1f, 1020])
        );

        Run(ImportInUtm);

        Assert.Equal(["1010.1 traverse", "1010.1 traverse", "1020 traverse"], Words("line || ' ' || line_type"));
    }

    [Fact]
    public void SlowChannelsAreBroughtToTheFastestRate()
    {
        MakeMixedRates();

        var log = Run(ImportInUtm);

        Assert.Equal([100, 100.5, 101, 101.5, 102, 102.5, 103, 103.5], Values("fiducial"));
        Assert.Equal([.. Ramp(7, 500_000, 5), None], Values("X"));
        Assert.Equal([None, 1, 2, 3, 4, 5, 6, 7], Values("mag"));
        Assert.Equal([10, 15, 20, None, None, None, 40, None], Values("radar"));
        Assert.Equal([350, 0, 10, 0, 350, 345, 340, None], Values("heading"));
        Assert.Equal([125_958, 125_958.5, 125_959, 125_959.5, 130_000, 130_000.5, 130_001, None], Values("utc"));
        Assert.Equal([None, None, 7, 7, 9, 9, None, None], Values("counts_2"));
        Assert.Contains("records follow the fiducials of mag, in steps of 0.5", log, StringComparison.Ordinal);
        Assert.Contains("linearly: X, Y, radar, heading, utc; held until the next sample: counts", log, StringComparison.Ordinal);
    }

    [Fact]
    public void LeavingOutTheFastChannelLeavesTheOthersAsTheyAre()
    {
        MakeMixedRates();

        Assert.DoesNotContain("Sample rates", Run($"{ImportInUtm} --skip mag"), StringComparison.Ordinal);
        Assert.Equal([10, 20, None, 40], Values("radar"));
    }

    [Fact]
    public void FastPositionsAddNoRecordsAndRoundedStepsDoNotDrift()
    {
        const int count = 20_000;
        Make(database =>
        {
            var line = Flown(database, database.Line("L1"), (2 * count) - 1, start: 36_000, step: 0.05);
            database.Values(line, database.Channel("mag"), Ramp(count, 0, 1), 36_000, 0.1);
            database.Values(line, database.Channel("rounded"), Ramp(count, 0, 1), 36_000, 0.1f);
            database.Values(line, database.Channel("slow"), Ramp(count / 4, 0, 4), 36_000, 0.4);
        });

        Run(ImportInUtm);

        Assert.Equal(Ramp(count, 500_000, 1), Values("X"));
        Assert.Equal(Ramp(count, 0, 1), Values("rounded"));
        Assert.Equal([.. Ramp(count - 3, 0, 1), None, None, None], Values("slow"));
    }

    [Fact]
    public void FiducialsThatFitNoRecordAreNamed()
    {
        Make(database =>
        {
            var line = Flown(database, database.Line("L1"), 3, start: 50_000);
            database.Values(line, database.Channel("mag"), [1.0, 2, 3], start: 50_000);
            database.Values(line, database.Channel("stray"), [1.0, 2, 3]);
            database.Values(line, database.Channel("sparse"), [1.0, 2], start: 0, step: 1e9);
        });

        AssertRefused(ImportInUtm, "line L1", "sparse runs from 0 to 1000000000", "--skip");
        Assert.Contains("fiducials of stray on L1 lie wholly outside", Run($"{ImportInUtm} --skip sparse"), StringComparison.Ordinal);
        Assert.Equal([None, None, None], Values("stray"));
    }

    private void MakeMixedRates() =>
        Make(database =>
        {
            var line = Flown(database, database.Line("L1"), 4, start: 100);
            database.Values(line, database.Channel("mag"), Ramp(7, 1, 1), start: 100.5, step: 0.5);
            database.Values(line, database.Channel("radar"), [10, 20, DatabaseWriter.Dummy, 40], start: 100);
            database.Values(line, database.Channel("heading"), [350.0, 10, 350, 340], start: 100);
            database.Values(line, database.Channel("utc"), [125_958.0, 125_959, 130_000, 130_001], start: 100);
            database.Values(line, database.Channel("counts", type: 3, elements: 2), [6, 7, 8, 9], start: 101);
        });
}
