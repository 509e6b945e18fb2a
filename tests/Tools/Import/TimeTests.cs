namespace AeroGeo.Tests.Tools.Import;

/// <summary>Dates and times that can be read in two ways.</summary>
public class TimeTests : ImportWorkspace
{
    [Fact]
    public void ADateKeepsItsLeadingZero()
    {
        ImportCase("csv-yymmdd.csv", "--crs 25832 --date-order ymd");

        Assert.Equal("2003-07-14 10:00:00.000", Moments()[0]);
    }

    [Theory]
    [InlineData("date", "30714", "--date-order ymd", "2003-07-14", "")]
    [InlineData("date", "714", "--date-order ymd", "2000-07-14", "")]
    [InlineData("date", "30714", "", "1984-02-02", "--date-order ymd")]
    [InlineData("date", "44289", "", "2021-04-03", "")]
    [InlineData("date", "44289", "--date-order dmy", "2021-04-03", "")]
    [InlineData("mm/dd/yyyy", "03/04/2014", "", "2014-03-04", "")]
    [InlineData("date_yymmdd", "030714", "", "2003-07-14", "")]
    public void ADateIsReadAsStatedOrWithAWarning(string name, string date, string option, string right, string warning)
    {
        var log = ImportText($"x,y,{name}\n500000,5900000,{date}\n", $"--crs 25832 {option}");

        Assert.Equal([right], Labels("date"));
        AssertWarns(warning, log);
    }

    [Theory]
    [InlineData("time [ms]", 36_000_000, 200, "10:00:00.200", "")]
    [InlineData("time_ms", 36_000_000, 200, "10:00:00.200", "")]
    [InlineData("timestamp", 1_717_236_000_000, 200, "10:00:00.200", "")]
    [InlineData("timestamp", 1_717_236_000_000_000, 200_000, "10:00:00.200", "")]
    [InlineData("time (h)", 10, 0.25, "10:15:00.000", "")]
    [InlineData("time", 100_000, 1, "10:00:01.000", "may be seconds")]
    [InlineData("time", 43_200, 1, "12:00:01.000", "may be hhmmss")]
    [InlineData("time (s)", 43_200, 1, "12:00:01.000", "")]
    [InlineData("time", 36_000, 1, "10:00:01.000", "")]
    [InlineData("time", 100_000_000, 100, "10:00:00.100", "may be")]
    [InlineData("time (hhmm)", 1015, 15, "10:30:00.000", "may be hhmmss")]
    public void NumbersAreTimesByTheirUnitOrWithAWarning(string name, double first, double step, string second, string warning)
    {
        var rows = Enumerable.Range(0, 3).Select(i => $"50000{i},5900000,{first + (i * step):F2}\n");
        var log = ImportText($"x,y,{name}\n{string.Concat(rows)}");

        Assert.Equal(second, Moments()[1][11..]);
        AssertWarns(warning, log);
    }

    [Fact]
    public void SecondsOfTheGpsWeekDoNotAddDaysToTheDate()
    {
        var log = ImportText("x,y,date,gpstime\n500000,5900000,2024-06-05,295270\n500001,5900000,2024-06-05,295271\n");

        Assert.Equal("2024-06-05 10:01:10.000", Moments()[0]);
        AssertWarns("GPS week", log);
    }

    [Fact]
    public void AClockThatCountsOnWhileTheDateTurnsGainsNoDay()
    {
        ImportText("x,y,date,time\n500000,5900000,2024-06-05,86399\n500001,5900000,2024-06-06,86401\n");

        Assert.Equal(["2024-06-05 23:59:59.000", "2024-06-06 00:00:01.000"], Moments());
    }

    [Theory]
    [InlineData("date,time,utc_time", "2021-06-23,16:10:00,14:10:00")]
    [InlineData("date,time [UTC+2]", "2021-06-23,16:10:00")]
    [InlineData("date,time [GMT-09:30]", "2021-06-23,04:40:00")]
    [InlineData("date,time [UTC+530]", "2021-06-23,19:40:00")]
    [InlineData("date,time,half", "2021-06-23,2:10:00,PM")]
    [InlineData("date,time", "2021-06-23,1900-01-01 14:10:00")]
    public void WhatATableSaysOfItsClockIsApplied(string names, string values)
    {
        ImportText($"x,y,{names}\n500000,5900000,{values}\n");

        Assert.Equal(["2021-06-23 14:10:00.000"], Moments());
    }

    [Fact]
    public void ATimeThatLacksItsAmOrPmIsNotTakenForTheMorning()
    {
        var log = ImportText("x,y,date,time,half\n500000,5900000,2021-06-23,2:10:00,\n500001,5900000,2021-06-23,2:10:01,PM\n");

        Assert.Equal(["NULL", "2021-06-23 14:10:01.000"], Moments());
        AssertWarns("1 record with neither AM nor PM", log);
    }

    [Fact]
    public void ModifiedJulianDatesAreNotAFutureSpreadsheetsDays()
    {
        AssertWarns("modified Julian", ImportText("x,y,time\n500000,5900000,59388.375\n500001,5900000,59388.3751\n"));
        Assert.Equal("2021-06-23 09:00:00.000", Moments()[0]);
    }

    [Theory]
    [InlineData(1, "2021-06-23", "")]
    [InlineData(2, "2021-06-24", "next day")]
    public void AnEarlierFlightFurtherDownIsNotOfTheNextDay(int flight, string day, string warning)
    {
        var log = ImportText($"x,y,flight,date,time\n500000,5900000,2,2021-06-23,23:00:00\n500001,5900000,{flight},2021-06-23,00:30:00\n");

        Assert.Equal($"{day} 00:30:00.000", Moments()[1]);
        AssertWarns(warning, log);
    }

    private static void AssertWarns(string warning, string log)
    {
        Assert.Contains(warning, log, StringComparison.Ordinal);
        Assert.Equal(warning != "", log.Contains("Warning", StringComparison.Ordinal));
    }
}
