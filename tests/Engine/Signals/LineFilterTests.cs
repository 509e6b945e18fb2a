using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using CsCheck;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Tests.Engine.Signals;

public class LineFilterTests
{
    private static readonly Func<LineAxis, double[], double[]>[] Smoothers =
    [
        (axis, values) => axis.LowPass(values, 25),
        (axis, values) => axis.Spline(values, 25),
        (axis, values) => axis.Spline(values, 50_000),
        (axis, values) => axis.Median(values, 9),
        (axis, values) => axis.NonLinear(values, 4, 0.01),
        (axis, values) => axis.Despike(values, null),
    ];

    [Theory]
    [InlineData(40, 20)]
    [InlineData(40, 40)]
    [InlineData(40, 80)]
    [InlineData(3000, 3000)]
    [InlineData(9000, 15_000)]
    public void SmoothersHaveTheirTextbookGainAndShiftNothing(double cutOff, double wavelength)
    {
        var wave = Series((int)(30 * cutOff), i => Math.Sin(Math.Tau * i / wavelength));
        var axis = Axis(wave.Length);
        var middle = (wave.Length / 3)..(2 * wave.Length / 3);

        AssertNear(wave[middle].Select(value => value / (1 + Math.Pow(cutOff / wavelength, 8))), axis.LowPass(wave, cutOff)[middle], 0.002);
        AssertNear(wave[middle].Select(value => value / (1 + Math.Pow(cutOff / wavelength, 4))), axis.Spline(wave, cutOff)[middle], 0.002);
    }

    [Fact]
    public void ASlopeSurvivesEveryFilterToItsEnds() =>
        Gen.Select(Gen.Int[1, 300], Seeded.Between(-5, 5))
            .Holds(
                example =>
                {
                    var slope = Series(example.Item1, i => 50_000 + (example.Item2 * i));
                    Assert.All(Smoothers, filter => AssertNear(slope, filter(Axis(slope.Length), slope), 1e-5));
                },
                50
            );

    [Theory]
    [InlineData("values")]
    [InlineData("time")]
    [InlineData("place")]
    public void NoFilterReachesAcrossALongGapIn(string what)
    {
        var values = Series(120, i => what == "values" && i is >= 49 and < 60 ? double.NaN
            : i < 60 ? 0
            : 100);
        double[] Leaping(string name) => Series(120, i => i + (what == name && i >= 60 ? 30 : 0));
        var axis = new LineAxis(new(Leaping("place"), new double[120], []), Leaping("time"), new(0, 120), AxisUnit.Samples);

        Assert.All([.. Smoothers, LineFilters.FillGaps], filter => AssertNear(values, filter(axis, values), 1e-9));
        Assert.Equal(double.NaN, axis.Lag(values, 3)[what == "values" ? 47 : 58]);
    }

    [Fact]
    public void ALengthInMetresFollowsTheGroundAtAChangingSpeed()
    {
        var x = Series(2000, i => (3 * i) + (0.001 * i * i));
        var wave = Array.ConvertAll(x, place => Math.Sin(Math.Tau * place / 200));

        var filtered = new LineAxis(new(x, new double[x.Length], []), null, new(0, x.Length), AxisUnit.Metres).LowPass(wave, 200);

        AssertNear(wave[300..1800].Select(value => value / 2), filtered[300..1800], 0.01);
    }

    [Fact]
    public void LagMovesLateReadingsBackAlsoWithAClockThatTicksOncePerSecond()
    {
        var axis = new LineAxis(
            new(Series(50, i => 4 * i), new double[50], []),
            Series(50, i => 1.4e9 + (i / 10)),
            new(0, 50),
            AxisUnit.Seconds
        );

        Assert.Equal(Series(50, i => i < 27 ? i + 23 : double.NaN), axis.Lag(Series(50, i => i), 2.3));
        AssertNear(Series(50, i => i < 1 ? double.NaN : i - 0.5), axis.Lag(Series(50, i => i), -0.05), 1e-9);
    }

    [Fact]
    public void DespikingTakesTheSpikesAndLeavesNoiseStepsAndAnomalies()
    {
        var random = new Random(4);
        var clean = Series(600, i => (80 * Math.Exp(-Math.Pow((i - 200) / 15.0, 2))) + (i >= 400 ? 30 : 0) + Normal.Sample(random, 0, 0.1));
        var spiky = Series(600, i => clean[i]
            + i switch
            {
                50 => 3,
                195 => -40,
                500 => 1000,
                _ => 0,
            });

        var result = Axis(600).Despike(spiky, null);

        Assert.Equal([50, 195, 500], Enumerable.Range(0, 600).Where(i => result[i] != spiky[i]));
        AssertNear(clean, result, 0.5);
    }

    [Fact]
    public void TheNonLinearFilterTakesWhatIsNarrowAndTallOnly()
    {
        var kept = Series(100, i => i switch
            {
                >= 20 and < 24 => 9,
                70 => 0.5,
                _ => 0,
            });

        Assert.Equal(kept, Axis(100).NonLinear(Series(100, i => i is >= 50 and < 53 ? -9 : kept[i]), 3, 1));
    }

    [Fact]
    public void TheRunningMedianIsThatOfEachWindow() =>
        Gen.Int[0, 9]
            .Select(value => (double)value)
            .Array[3, 40]
            .Holds(values =>
            {
                double MedianAbout(int i)
                {
                    var reach = Math.Min(3, Math.Min(i, values.Length - 1 - i));
                    return values[(i - reach)..(i + reach + 1)].Order().ElementAt(reach);
                }

                var expected = Series(values.Length, MedianAbout);
                Assert.Equal(expected, Axis(values.Length).Median(values, 7));
            });

    [Fact]
    public void GapsAreFilledUpToTheirLimitAndNeverAtTheEnds()
    {
        const double none = double.NaN;
        var axis = new LineAxis(new(Series(10, i => i), new double[10], []), null, new(0, 10), AxisUnit.Samples, longestGap: 2);

        Assert.Equal([none, 0, 1, 2, 3, none, none, none, 7, none], axis.FillGaps([none, 0, none, none, 3, none, none, none, 7, none]));
    }

    [Fact]
    public void DecimationHalvesTheShortestWaveThatItsRecordsCanHold()
    {
        var wave = Series(600, i => Math.Sin(Math.Tau * i / 20));

        var filtered = new LineFilterSettings(LineFilterKind.Decimate, Length: 10).Apply(Axis(600), wave);

        AssertNear(wave[200..400].Select(value => value / 2), filtered[200..400], 0.002);
    }

    [Fact]
    public void AFilterIsTooShortJustIfItChangesNothing()
    {
        var zigzag = Series(50, i => i % 2);
        LineFilterSettings[] filters =
        [
            new(LineFilterKind.LowPass, 2),
            new(LineFilterKind.LowPass, 3),
            new(LineFilterKind.Median, 1.9),
            new(LineFilterKind.Median, 2),
            new(LineFilterKind.NonLinear, 0.9, Tolerance: 0.1),
            new(LineFilterKind.NonLinear, 1, Tolerance: 0.1),
        ];

        Assert.All(filters, filter => Assert.Equal(filter.Apply(Axis(50), zigzag).SequenceEqual(zigzag), filter.IsTooShortFor(step: 1)));
    }

    [Fact]
    public void ARunningPolynomialKeepsAParabolaAndHasNoValueOutOfReach()
    {
        static double Parabola(double time) => 40 + time - (0.01 * time * time);
        var times = Series(200, i => (0.5 * i) + (0.2 * Math.Sin(i)));
        var polynomial = new RunningPolynomial(Order: 2, Length: 20, Shift: 4);

        var smoothed = polynomial.At(times, Array.ConvertAll(times, Parabola), [13.3, 50, 71.9, 105], reach: 1);

        AssertNear([Parabola(13.3), Parabola(50), Parabola(71.9), double.NaN], smoothed, 1e-6);
    }

    private static double[] Series(int count, Func<int, double> valueAt) => [.. Enumerable.Range(0, count).Select(valueAt)];

    private static LineAxis Axis(int count) =>
        new(new Track(Series(count, i => 4 * i), new double[count], []), null, new(0, count), AxisUnit.Samples);

    private static void AssertNear(IEnumerable<double> expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance);
}
