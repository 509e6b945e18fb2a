using AeroGeo.Tools.Formats.Tables;
using CsCheck;

namespace AeroGeo.Tests.Tools.Import;

public class ColumnTests
{
    [Fact]
    public void SpilledColumnsComeBackInAnyOrderOnSeveralThreads()
    {
        const int count = 30_000;
        var random = new Random(1);
        double NumberOf(int record) =>
            (record / 4096) switch
            {
                0 => double.NaN,
                1 => random.Next(100),
                2 => Math.Round(1e5 * random.NextDouble(), 3),
                3 => random.NextSingle(),
                _ => random.NextDouble(),
            };
        double[] values = [.. Enumerable.Range(0, count).Select(NumberOf)];
        string?[] words = [.. Enumerable.Range(0, count).Select(record => record % 7 == 6 ? null : record < 9000 ? "" : $"é{record / 2}")];
        var numbers = new Column("numbers", null, isText: false) { MemoryAllowance = 0 };
        var texts = new Column("texts", null, isText: true) { MemoryAllowance = 0 };
        for (var record = 0; record < count; record++)
        {
            numbers.Add(values[record]);
            texts.Add(words[record]);
        }

        int[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle(order);

        Assert.Equal(values, numbers.ToNumbers());
        Assert.Equal(words, texts.Block(new(0, count), null));
        Parallel.For(0, 8, block =>
        {
            var records = order.Skip(100 * block).Take(100).ToList();
            Assert.Equal(records.Select(record => values[record]), (double[])numbers.Block(new(100 * block, 100), order));
            Assert.Equal(records.Select(record => words[record]), (string?[])texts.Block(new(100 * block, 100), order));
        });
    }

    [Fact]
    public void PackingLosesNoBit() =>
        Gen.Select(Seeded.LogBetween(1e-9, 1e18), Seeded.LogBetween(1e-6, 1e12), Gen.Int[0, 15], Gen.Int)
            .Holds(example =>
            {
                var (middle, spread, decimals, seed) = example;
                var random = new Random(seed);
                var values = Enumerable
                    .Range(0, 4200)
                    .Select(_ => random.Next(20) == 0 ? double.NaN : Math.Round(middle + (spread * (random.NextDouble() - 0.5)), decimals))
                    .ToArray();

                Assert.Equal(values, Column.Of("v", null, values).ToNumbers());
            });
}
