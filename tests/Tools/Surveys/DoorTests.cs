using AeroGeo.Tools.Data;

namespace AeroGeo.Tests.Tools.Surveys;

/// <summary>Which channel, unit and records a tool gets of a survey.</summary>
public class DoorTests : Workspace
{
    [Theory]
    [InlineData("feet", "m", 0.3048)]
    [InlineData("m above sea level", "m", 1.0)]
    [InlineData("ft (AGL)", "m", 0.3048)]
    [InlineData("[M]", "m", 1.0)]
    [InlineData("PPT", "ppm", 1000.0)]
    [InlineData("uT", "nT", 1000.0)]
    [InlineData("kohm.m", "Ω·m", 1000.0)]
    [InlineData("FT", "m", 0.3048)]
    [InlineData("fT", "m", null)]
    [InlineData("nT", "m", null)]
    [InlineData("m/s", "m", null)]
    public void AStatedUnitHasItsFactor(string stated, string wanted, double? factor) => Assert.Equal(factor, Units.Factor(stated, wanted));

    [Theory]
    [InlineData("radar_ft", "ft")]
    [InlineData("AltFeet", "ft")]
    [InlineData("ALTITUDE_[M]", "m")]
    [InlineData("I_380_ppt", "ppt")]
    [InlineData("drift", null)]
    [InlineData("mag_ft", null)]
    public void AUnitInANameIsRead(string name, string? unit) => Assert.Equal(unit, UnitNames.Within(name));

    [Theory]
    [InlineData(new[] { 1, -999.9, 3 }, -999.9)]
    [InlineData(new[] { 1, -1e32, 3 }, -1e32)]
    [InlineData(new[] { 1, 99999.0, 3 }, 99999.0)]
    [InlineData(new[] { 9997, 9998, 9999.0 }, null)]
    [InlineData(new[] { 980, 999.9, 3 }, null)]
    [InlineData(new[] { -2000, -999.0, 3 }, null)]
    public void ADummyStandsAtTheEndOfItsChannel(double[] values, double? dummy) => Assert.Equal(dummy, DummyValues.Among(values));

    [Fact]
    public void AMaskHoldsForTheChannelsThatItNamesAndTheirCopies()
    {
        ImportAs("in", "a,b,c", Enumerable.Range(1, 9).Select(i => $"{i},{i},{i}"));
        Run("filter-lines --input @in.gpkg --channel a --filter median --length 3 --output @0.gpkg");
        Run("mask-lines --input @0.gpkg --channel a --max 8 --output @1.gpkg");
        Run("mask-lines --input @1.gpkg --channel b --min 2 --output @2.gpkg");
        Run("mask-lines --input @2.gpkg --range-channel c --min 1 --max 9 --output @3.gpkg");
        Edit("3.gpkg", "UPDATE samples SET mask = 1 WHERE fid = 5");
        Run("export-lines --input @3.gpkg --output @3.csv");
        Run("import-lines --input @3.csv --output @back.gpkg");

        Assert.All(["3.gpkg", "back.gpkg"], file =>
        {
            Assert.Equal([5, 9], LeftOut(file, "a"));
            Assert.Equal([5, 9], LeftOut(file, "a_median"));
            Assert.Equal([1, 5], LeftOut(file, "b"));
            Assert.Equal([5], LeftOut(file, "c"));
        });
        Assert.Empty(LeftOut("3.gpkg", "a --ignore-mask"));
    }

    [Fact]
    public void WhatWasFilledAfterAMaskIsNotMaskedAgain()
    {
        ImportAs("in", "a", ["1", "2", "300", "4", "5"]);
        Run("mask-lines --input @in.gpkg --range-channel a --max 100 --output @masked.gpkg");
        Run("filter-lines --input @masked.gpkg --channel a --filter fill-gaps --length 3 --output @filled.gpkg");

        Assert.Equal([1, 2, 3, 4, 5], Numbers("filled.gpkg", "a_fillgaps"));
        Assert.Empty(LeftOut("filled.gpkg", "a_fillgaps"));
        Assert.Equal([3], LeftOut("filled.gpkg", "a"));
    }

    [Fact]
    public void AMaskHoldsForWhatWasComputedFromItsChannelAndWhenThatIsMadeAnew()
    {
        const string anomaly = "mag-anomaly --channel tmi --height 100 --date 2020-01-01";
        ImportAs("in", "tmi,other", ["49000,1", "52000,1", "49010,1", "49020,1"]);
        Run($"{anomaly} --input @in.gpkg --output @anomaly.gpkg");
        Run("mask-lines --input @anomaly.gpkg --channel tmi --max 50000 --output @source.gpkg");
        Run("mask-lines --input @anomaly.gpkg --channel mag_anomaly --max 1000 --output @product.gpkg");
        Run($"{anomaly} --input @product.gpkg --output @again.gpkg");

        Assert.Equal([2], LeftOut("source.gpkg", "mag_anomaly"));
        Assert.Empty(LeftOut("source.gpkg", "other"));
        Assert.Equal([2], LeftOut("again.gpkg", "mag_anomaly"));
    }

    [Fact]
    public void ACopyOfAChannelThatWasMadeAnewIsOutOfDateAndSoIsOneFilteredBeforeAMask()
    {
        const string anomaly = "mag-anomaly --channel tmi --height 100";
        const string use = "filter-lines --channel mag_anomaly_median --length 3 --output @out.gpkg --overwrite";
        ImportAs("in", "tmi", ["49000", "52000", "49010", "49020"]);
        Run($"{anomaly} --date 2010-01-01 --input @in.gpkg --output @1.gpkg");
        Run("filter-lines --input @1.gpkg --channel mag_anomaly --filter median --length 3 --output @2.gpkg");
        Run($"{anomaly} --date 2020-01-01 --input @2.gpkg --output @3.gpkg");
        var masking = Run("mask-lines --input @2.gpkg --channel tmi --max 50000 --output @4.gpkg");

        Assert.DoesNotContain("out of date", Run($"{use} --input @2.gpkg"), StringComparison.Ordinal);
        Assert.Contains("out of date: mag-anomaly has been run again", Run($"{use} --input @3.gpkg"), StringComparison.Ordinal);
        Assert.Contains("Filtered before this mask: mag_anomaly_median", masking, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 30)]
    [InlineData("--scale 0.01", 30)]
    [InlineData("--scale 1.1", 33)]
    public void AnAltimetersUnitIsAppliedOnce(string options, double metres)
    {
        ImportAs("in", "laser (cm)", ["3000", "3000", "3000"]);
        Run($"correct-heights --input @in.gpkg {options} --output @out.gpkg");

        Assert.Equal([metres, metres, metres], Numbers("out.gpkg", "height_corrected"));
    }

    [Fact]
    public void MaskingCanStartAfresh()
    {
        ImportAs("in", "a", ["1", "2", "3", "4"]);
        Run("mask-lines --input @in.gpkg --range-channel a --max 3 --output @1.gpkg");
        Run("mask-lines --input @1.gpkg --range-channel a --min 2 --ignore-mask --output @2.gpkg");

        Assert.Equal([1], LeftOut("2.gpkg", "a"));
    }

    [Fact]
    public void AMaskAndACopyOfTheFirstReleaseHold()
    {
        ImportAs("in", "height,a", ["30,1", "31,2", "32,3", "33,4"]);
        Run("filter-lines --input @in.gpkg --channel height --filter median --length 3 --output @filtered.gpkg");
        Run("mask-lines --input @filtered.gpkg --channel a --max 3 --output @old.gpkg");
        foreach (var key in new[] { "step", "parent", "masks" })
        {
            Edit("old.gpkg", $"UPDATE gpkg_metadata SET metadata = replace(metadata, char(34) || '{key}', char(34) || 'x')");
        }

        Assert.Equal([4], LeftOut("old.gpkg", "a"));
        Assert.Empty(LeftOut("old.gpkg", "height"));
        Assert.Contains("Clearance: height_median", Run("check-survey --input @old.gpkg --output @checks.gpkg"), StringComparison.Ordinal);
    }

    [Fact]
    public void AMaskThatWouldBeLostIsWarnedOf()
    {
        ImportAs("in", "a", ["1", "2", "3", "4"]);
        Run("mask-lines --input @in.gpkg --range-channel a --max 3 --output @masked.gpkg");
        Call("ogr2ogr @plain.geojson @masked.gpkg samples");

        var exported = Run("export-lines --input @masked.gpkg --channels a --output @a.csv");
        Assert.Contains("1 masked record written with nothing to mark", exported, StringComparison.Ordinal);
        var filtered = Run("filter-lines --input @plain.geojson --channel a --length 3 --output @out.gpkg");
        Assert.Contains("1 record flagged in mask", filtered, StringComparison.Ordinal);
        Assert.Contains("has lost its metadata", filtered, StringComparison.Ordinal);
    }

    [Fact]
    public void AUnitThatCannotBeConvertedIsWarnedOf()
    {
        Write("in.csv", "x,y,height,alt\nm,m,nT,ells\n500000,5900000,30,30\n500030,5900000,31,31\n");
        Run("import-lines --input @in.csv --crs EPSG:25832 --output @in.gpkg");

        Assert.Contains("height is said to be in nT", Run("check-survey --input @in.gpkg --output @first.gpkg"), StringComparison.Ordinal);
        Assert.Contains("'ells' is not known", Run("check-survey --input @in.gpkg --height alt --output @out.gpkg"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("import-lines --output @out.gpkg", "If strecke names them")]
    [InlineData("grid --channel mag --output @out.tif", "name their column with --line")]
    public void LinesWithoutAUsualNameAreWarnedOf(string command, string warning)
    {
        command += $" --input \"{Checkout.Case("files/line-column-renamed.geojson")}\" --overwrite";

        Assert.Matches($"Warning: .*{warning}", Run(command));
        Assert.DoesNotContain("Warning", Run($"{command} --line strecke"), StringComparison.Ordinal);
    }

    [Fact]
    public void AGridsDummyIsWarnedOfUntilItIsTakenOut()
    {
        var input = $"--input \"{Checkout.Case("files/undeclared-dummy.tif")}\"";

        Assert.Contains("-99999 looks like a dummy", Run($"filter-grid {input} --filter tilt --output @tilt.tif"), StringComparison.Ordinal);
        Assert.DoesNotContain("Warning", Run($"import-grid {input} --dummy -99999 --output @clean.tif"), StringComparison.Ordinal);
    }

    /// <summary>The ids of the records at which a tool gets no value of a channel.</summary>
    private double[] LeftOut(string file, string channelAndOptions)
    {
        const string copy = "filter-lines --filter lag --length 0 --suffix _seen --output @seen.gpkg --overwrite";
        Run($"{copy} --input @{file} --channel {channelAndOptions}");
        return Numbers("seen.gpkg", "fid", $"samples WHERE {channelAndOptions.Split(' ')[0]}_seen IS NULL");
    }
}
