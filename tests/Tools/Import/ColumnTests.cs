using AeroGeo.Tools.Formats.Tables;
using CsCheck;

namespace AeroGeo.Tests.Tools.Import;

public class ColumnTests
{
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
