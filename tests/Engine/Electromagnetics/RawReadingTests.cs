using System.Numerics;
using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using NetTopologySuite.Geometries;

namespace AeroGeo.Tests.Engine.Electromagnetics;

public class RawReadingTests
{
    private static readonly CleaningSettings NoFilters = new(ErrorWindow: 15, MaxError: 0.05, SpikeWidth: 0, SpikeTolerance: 2);

    [Fact]
    public void TwoClimbsTakeOffALinearDrift()
    {
        // The climbs are 21 records long, so that their medians lie at records 10 and 189.
        var heights = Series(200, i => i is < 21 or >= 179 ? 400 : 40);
        var readings = Series(200, i => 7 + (0.5 * i) + (heights[i] < 100 ? 300 : 0));
        var drift = new FlightDrift([readings], [.. Enumerable.Range(0, 200)], time: null);

        var levels = drift.LevelsAbove(350, heights);
        drift.Subtract(levels);

        Assert.Equal([10.0, 189], levels.Select(level => level.Time));
        Assert.All(readings[21..179], reading => Assert.Equal(300, reading, 1e-9));
        Assert.Equal(-5, readings[0], 1e-9);
    }

    [Fact]
    public void AStatedLevelIsCompletedFromTheDataAndOneOfAnotherDayIsIgnored()
    {
        var drift = new FlightDrift([Series(50, i => i), Series(50, i => 2 * i)], [.. Enumerable.Range(0, 50)], Series(50, i => 1000 + i));
        var levels = drift.LevelsAmong([new(1020, [5, double.NaN]), new(90_000, [1, 1])]);
        Assert.Equal([5.0, 40], Assert.Single(levels).Levels);
    }

    [Fact]
    public void APhaseOf90DegreesTurnsInphaseIntoQuadrature()
    {
        var readings = new PairReadings([100], [0]);
        CoilCalibration.Apply(CoilCalibration.Factors([2], [90])[0], readings);
        Assert.Equal(0, (readings[0] - new Complex(0, 200)).Magnitude, 1e-9);
    }

    [Fact]
    public void WaterGivesTheFactorThatSpoiledTheReadings()
    {
        var response = new CoilResponse(new(CoilGeometry.Hcp, 8300, 8), true);
        var factor = Complex.FromPolarCoordinates(1.1, 0.05);
        var heights = Series(40, i => i < 5 ? 120 : 30 + i);
        var readings = PairReadings.Of(Array.ConvertAll(heights, height => response.OverHalfSpace(0.3, height) / factor));
        var water = new Vicinity([new GeometryFactory().ToGeometry(new Envelope(-1, 19.5, -1, 1))], 0);

        var records = CoilCalibration.RecordsOver(water, Line(40), heights);

        Assert.Equal(Enumerable.Range(5, 15), records);
        Assert.Equal(0, (CoilCalibration.OverWater(response, 0.3, readings, heights, records)!.Value - factor).Magnitude, 1e-9);
        Assert.Null(CoilCalibration.OverWater(response, 0.3, readings, heights, records[..9]));
    }

    [Fact]
    public void APowerLineDisturbsFiveRecordsOnEitherSide()
    {
        var monitor = PowerLineMonitor.Of(Series(99, i => i == 49 ? 90 : 9 + (i % 3)), limit: null);
        Assert.Equal(10, monitor.Median);
        Assert.Equal(8 * 1.4826, monitor.Limit, 1e-9);
        Assert.Equal(Enumerable.Range(44, 11), Marked(monitor.Disturbed(Line(99))));
    }

    [Fact]
    public void ASfericIsBridgedAndADisturbedRecordRemoved()
    {
        var random = new Random(1);
        var pulse = new Sferics(1.5);
        var inphase = Series(300, i => 500 + (0.1 * random.NextDouble()) + (60 * pulse.Shape(i - 100)));
        var isDisturbed = new bool[300];
        isDisturbed[200] = true;

        var cleaned = Clean(NoFilters with { SfericDecay = 1.5 }, inphase, 40, isDisturbed);

        Assert.True(cleaned.IsSferic[100]);
        Assert.All(Marked(cleaned.IsSferic), record => Assert.InRange(record, 97, 108));
        Assert.Equal(500, cleaned.Readings.Inphase[100], 2.0);
        Assert.Equal([200], Marked(Array.ConvertAll(cleaned.Readings.Quadrature, double.IsNaN)));
    }

    [Theory]
    [InlineData(40, true)]
    [InlineData(250, false)]
    public void ANoisyStretchIsRemovedUnlessItWasFlownHigh(double height, bool isRemoved)
    {
        var inphase = Series(300, i => i is >= 100 and < 150 ? 200 * (i % 2) : 100);
        var cleaned = Clean(NoFilters, inphase, height, new bool[300]);

        Assert.Equal(isRemoved, cleaned.IsNoisy[125]);
        Assert.Equal(isRemoved, double.IsNaN(cleaned.Readings.Quadrature[125]));
        Assert.Equal(100, cleaned.Readings.Inphase[50], 1e-6);
    }

    /// <summary>Three values 1, 2, 3 have a variance of 1, and so a standard error of 1/√3.</summary>
    [Fact]
    public void TheRunningStandardErrorOfARampIsKnown() =>
        Assert.Equal(1 / Math.Sqrt(3), DataQuality.StandardErrors([1, 2, 3, 4, 5], 3)[2], 1e-12);

    [Fact]
    public void NoiseIsTheStandardErrorOfWhatWasFilteredOutOverWhatIsLeft()
    {
        var raw = new PairReadings(Series(100, i => 200 + (i % 2 == 0 ? 4 : -4)), Series(100, _ => 50));
        var filtered = new PairReadings(Series(100, _ => 200), raw.Quadrature);
        Assert.Equal(4 / Math.Sqrt(29) / 200, DataQuality.Noise(raw, filtered)[50], 1e-5);
    }

    /// <summary>ALT is 0.2 at 80 m and 0.4 at 110 m (Ullmann et al. 2017, section 5.3.8).</summary>
    [Fact]
    public void QualityFallsWithMissingFrequenciesNoiseAndHeight()
    {
        var tally = new QualityTally(3);
        tally.Add(new([1, 1, double.NaN], [1, 1, 1]), isFilled: [false, true, false], noise: [0.03, 0.1, double.NaN]);
        tally.Add(new([1, 1, 1], [1, 1, 1]), isFilled: [false, false, true], noise: [0, 0.05, 0.1]);

        var quality = tally.Rating(heights: [40, 80, 110]).Qcp();

        Assert.Equal([0.97, 0.61, 0.42], quality);
        Assert.Equal([0.0, 0, 1], QualityRating.Marker(quality, Line(3), window: 1));
    }

    private static CleanedReadings Clean(CleaningSettings settings, double[] inphase, double height, bool[] isDisturbed)
    {
        var track = Line(inphase.Length);
        var raw = new RawReadings(new(inphase, Series(track.Count, _ => 100)), Series(track.Count, _ => height), isDisturbed);
        return new ReadingCleaning(settings).Run(raw, track, line => new LineAxis(track, null, line, AxisUnit.Samples), Workers.One);
    }

    private static double[] Series(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    private static Track Line(int count) => new(Series(count, i => i), new double[count], [new(new("1"), new(0, count))]);

    private static IEnumerable<int> Marked(bool[] marks) => Enumerable.Range(0, marks.Length).Where(i => marks[i]);
}
