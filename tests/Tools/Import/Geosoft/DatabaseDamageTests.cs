using AeroGeo.Engine;
using AeroGeo.Tools.Formats.Geosoft;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tests.Tools.Import.Geosoft;

public class DatabaseDamageTests : DatabaseWorkspace
{
    [Fact]
    public void MangledFilesAreImportedOrRefused()
    {
        var filled = FilledPlaces(MakeVaried());
        AssertSurvivesMangling("made.gdb", Import, aim: number => filled[number % filled.Length]);
    }

    /// <summary>Every field that is in use gets the values that lengths and counts are most often caught out by.</summary>
    [Fact]
    public void NoFieldMakesTheReaderFailOrTakeMuchMemory()
    {
        var whole = MakeVaried();
        var random = new Random(1);
        var refused = 0;
        using var file = new FileStream(At("made.gdb"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        foreach (var place in FilledPlaces(whole).Select(place => place & ~3).Distinct())
        {
            foreach (var value in new[] { 0, -1, int.MaxValue, int.MinValue, 1 << 23, random.Next() })
            {
                RandomAccess.Write(file.SafeFileHandle, BitConverter.GetBytes(value), place);
                var before = GC.GetAllocatedBytesForCurrentThread();
                var failure = Record.Exception(() => Read(new()));
                Assert.True(failure is null or RefusalException, $"{value} at {place}: {failure}");
                Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < 20 << 20, $"{value} at {place} takes too much memory");
                refused += failure is null ? 0 : 1;
            }

            RandomAccess.Write(file.SafeFileHandle, whole.AsSpan(place, 4), place);
        }

        Assert.InRange(refused, 500, int.MaxValue);
    }

    [Fact]
    public void AFileCutAnywhereIsRefused()
    {
        var whole = MakeVaried();
        for (var length = whole.Length - 1; length >= 4; length -= 61)
        {
            File.WriteAllBytes(At("made.gdb"), whole[..length]);
            AssertRefused(Import, "truncated or damaged Geosoft database");
        }
    }

    [Fact]
    public void AWrongChecksumIsRefused()
    {
        Make(database =>
        {
            database.Storage = DatabaseWriter.Zlib;
            Flown(database, database.Line("L1"), 50);
        });
        var bytes = File.ReadAllBytes(At("made.gdb"));
        bytes[bytes.AsSpan().LastIndexOfAnyExcept(bytes[^1])] ^= 1;
        File.WriteAllBytes(At("made.gdb"), bytes);

        AssertRefused(ImportInUtm, "Y on line L1 cannot be unpacked");
    }

    /// <summary>The damage shows that nothing beyond the first records was read.</summary>
    [Theory]
    [InlineData(DatabaseWriter.Lzrw1)]
    [InlineData(DatabaseWriter.Zlib)]
    public void APreviewStopsWithinALine(int storage)
    {
        Make(database =>
        {
            database.Storage = storage;
            var line = Flown(database, database.Line("L1"), 50_000);
            database.Values(line, database.Channel("mag"), Ramp(50_000, 0, Math.PI));
        });
        var bytes = File.ReadAllBytes(At("made.gdb"));
        bytes.AsSpan(bytes.Length - 40_000).Clear();
        File.WriteAllBytes(At("made.gdb"), bytes);

        Assert.Equal(Ramp(300, 0, Math.PI), Read(new() { EnoughRecords = 300 }).Find("mag")!.ToNumbers());
        Assert.Throws<RefusalException>(() => Read(new()));
    }

    /// <summary>The places of the bytes that are neither unused nor padding.</summary>
    private static int[] FilledPlaces(byte[] bytes) => [.. Enumerable.Range(4, bytes.Length - 4).Where(i => bytes[i] is not (0 or 0x5a))];

    private SourceTable Read(ReadOptions options) =>
        DatabaseReader.Read(new("made.gdb", At("made.gdb"), At("made.gdb")), options, new(Workers.One, new Silence()), _ => { });

    private byte[] MakeVaried()
    {
        using (var database = new DatabaseWriter(At("made.gdb"), lineSlots: 3, channelSlots: 6))
        {
            database.Channel("X", settings: ["_PJ_IPJ=IPJ", "UNITS=m"]);
            database.Channel("Y");
            database.Projection("IPJ", "ETRS89 / *own", "ETRS89", 11, [0, 9, 0, 0, 0.9996, 500_000, 0]);
            database.Registry("__dbreg", "DB_CHAN_X=X", "DB_CHAN_Y=Y");
            var spectrum = database.Channel("spectrum", type: 1, elements: 3);
            var remark = database.Channel("remark", type: -6);
            var time = database.Channel("time", format: 2);
            foreach (var storage in new[] { DatabaseWriter.Plain, DatabaseWriter.Lzrw1, DatabaseWriter.Zlib })
            {
                database.Storage = storage;
                var line = Flown(database, database.Line($"L{storage}", flight: storage + 1, date: 2014.5 + storage), 6, start: 10);
                database.Values<ushort>(line, spectrum, [1, 2, 3, 1, 2, 3, 1, 2, 3], start: 10, step: 2);
                database.Texts(line, remark, ["a", "b"], start: 11);
                database.Values(line, time, Ramp(4, 8, 0.001), start: 10, step: 0.5);
            }
        }

        return File.ReadAllBytes(At("made.gdb"));
    }
}
