using AeroGeo.Engine;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tests.Tools.Import.Geosoft;

public class DatabaseValueTests : DatabaseWorkspace
{
    [Theory]
    [InlineData(DatabaseWriter.Plain)]
    [InlineData(DatabaseWriter.Lzrw1)]
    [InlineData(DatabaseWriter.Zlib)]
    public void LongLinesComeBackFromEveryStorage(int storage)
    {
        // Noise is copied where the rest is compressed, and both fill several chunks.
        const int count = 7000;
        var random = new Random(1);
        double[] noise = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
        ushort[] spectra = [.. Enumerable.Range(0, 12 * count).Select(i => (ushort)(i % 1001))];
        string[] remarks = [.. Enumerable.Range(0, count).Select(i => $"über {i / 3}")];
        Make(database =>
        {
            database.Storage = storage;
            var line = Flown(database, database.Line("L1"), count);
            database.Values(line, database.Channel("noise"), noise);
            database.Values(line, database.Channel("RAW_SPEC", type: 1, elements: 12), spectra);
            database.Texts(line, database.Channel("remark", type: -10), remarks);
        });

        Run(ImportInUtm);

        Assert.Equal(Ramp(count, 500_000, 10), TrackOf("made.gpkg").X);
        Assert.Equal(noise, Values("noise"));
        Assert.Equal(spectra.Chunk(12).Select(spectrum => (double)spectrum[0]), Values("RAW_SPEC_01"));
        Assert.Equal(spectra.Chunk(12).Select(spectrum => (double)spectrum[11]), Values("RAW_SPEC_12"));
        Assert.Equal(remarks, Words("remark"));
    }

    [Fact]
    public void EveryTypeHasItsOwnDummy()
    {
        Make(database =>
        {
            var line = Flown(database, database.Line("L1"), 3);
            database.Values<sbyte>(line, database.Channel("t0", 0), [-128, -127, 127]);
            database.Values<ushort>(line, database.Channel("t1", 1), [0, 65_535, 65_534]);
            database.Values<short>(line, database.Channel("t2", 2), [-32_766, -32_767, 32_767]);
            database.Values(line, database.Channel("t3", 3), [int.MinValue, -int.MaxValue, int.MaxValue]);
            database.Values(line, database.Channel("t4", 4), [0.1f, -1e32f, -2.5f]);
            database.Values(line, database.Channel("t5", 5), [0.1, -1e32, -127]);
            database.Values<byte>(line, database.Channel("t6", 6), [0, 255, 254]);
            database.Values<uint>(line, database.Channel("t7", 7), [0, uint.MaxValue, uint.MaxValue - 1]);
            database.Values(line, database.Channel("t8", 8), [-5_000_000_000, long.MinValue, 1]);
            database.Values<ulong>(line, database.Channel("t9", 9), [0, ulong.MaxValue, 1UL << 63]);
            database.Texts(line, database.Channel("words", -4, elements: 2), ["full", "a", "", "*", "b", "c"]);
        });

        var log = Run(ImportInUtm);

        double[] first = [-128, 0, -32_766, int.MinValue, 0.1f, 0.1, 0, 0, -5e9, 0];
        double[] last = [127, 65_534, 32_767, int.MaxValue, -2.5, -127, 254, uint.MaxValue - 1, 1, 1UL << 63];
        Assert.All(Enumerable.Range(0, 10), type => Assert.Equal([first[type], None, last[type]], Values($"t{type}")));
        Assert.Equal(["full,a", "-,-", "b,c"], Words("ifnull(words_1, '-') || ',' || ifnull(words_2, '-')"));
        Assert.Contains("10 dummy values became NULL", log, StringComparison.Ordinal);
        Assert.Contains("whole numbers in t9 have over 15 digits", log, StringComparison.Ordinal);
    }

    [Fact]
    public void AContractorsDummyIsFoundInSinglePrecision()
    {
        Make(database => database.Values(Flown(database, database.Line("L1"), 2), database.Channel("mag", type: 4), [1f, -9999.99f]));

        Assert.Contains("import with --dummy -9999.99.", Run(ImportInUtm), StringComparison.Ordinal);
        Run($"{ImportInUtm} --dummy -9999.99");
        Assert.Equal([1, None], Values("mag"));
    }

    [Fact]
    public void WhatWasDeletedOrRewrittenIsNotRead()
    {
        Make(database =>
        {
            var mag = database.Channel("mag");
            Flown(database, database.Line("L0", category: 65_636), 2);
            var line = Flown(database, database.Line("L1"), 2);
            database.Values(line, mag, [1.0, 1]);
            database.Values(line, mag, [2.0, 2]);
            database.Values(line, database.Channel("gone", deleted: true), [4.0, 4]);
            database.Unlisted(() => database.Values(line, mag, [3.0, 3]));
            database.Unlisted(() => database.Values(line, database.Channel("emptied"), [5.0, 5]));
            Flown(database, database.Line("L2"), 1);
        });

        var log = Run(ImportInUtm);

        Assert.Equal(["X", "Y", "mag"], Columns("made.gpkg")[4..]);
        Assert.Equal([2, 2, None], Values("mag"));
        Assert.Contains("left out: line 'L0', channel 'gone'", log, StringComparison.Ordinal);
        Assert.Contains("without values are left out: emptied", log, StringComparison.Ordinal);
    }

    [Fact]
    public void SkipNamesArraysOrTheirElements()
    {
        Make(database =>
        {
            var line = Flown(database, database.Line("L1"), 1);
            database.Values(line, database.Channel("up", elements: 2000), Ramp(2000, 0, 1));
            database.Values(line, database.Channel("down", elements: 3), [1.0, 2, 3]);
        });

        AssertRefused(ImportInUtm, "--skip");
        Run($"{ImportInUtm} --skip up,down_2");
        Assert.Equal(["X", "Y", "down_1", "down_3"], Columns("made.gpkg")[4..]);
        Assert.Equal([3], Values("down_3"));
    }

    [Fact]
    public void DisplayFormatsAndSettingsSayWhatNumbersMean()
    {
        Make(database =>
        {
            var line = Flown(database, database.Line("L1"), 3);
            database.Values(line, database.Channel("Date", type: 4, format: 3), [2016 + (59 / 366f), 2016 + (365 / 366f), 2017]);
            database.Values(line, database.Channel("levelled", format: 3), [2015.1616, 2015 + (58.99 / 365), DatabaseWriter.Dummy]);
            database.Values(line, database.Channel("Time", format: 2), [8.0, 12.5, 23.75]);
            database.Values(line, database.Channel("dip", format: 4), [67.5, 67.5, 67.5]);
            database.Values(line, database.Channel("radar", settings: ["UNITS=feet", "LABEL=Radar altimeter"]), [1.0, 2, 3]);
        });

        Run(ImportInUtm);

        using var survey = Survey.Open(new(At("made.gpkg")), Workers.One);
        Assert.Equal(["2016-02-29 08:00:00", "2016-12-31 12:30:00", "2017-01-01 23:45:00"], Words("datetime(time, 'unixepoch')"));
        Assert.Equal(["2015-03-01", "2015-02-28", "NULL"], Words("levelled"));
        Assert.Equal(("ft", "Radar altimeter"), (survey.Metadata.Of("radar").Unit, survey.Metadata.Of("radar").Description));
        Assert.Equal("°", survey.Metadata.Of("dip").Unit);
    }
}
