using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using NetTopologySuite.Geometries;

namespace AeroGeo.Tests.Engine.Electromagnetics;

public class TemProcessingTests
{
    private static readonly TemChannel Low = Channel("LM", firstTime: 1e-5) with { Current = 10, TurnsArea = 300 };
    private static readonly TemChannel High = Channel("HM", firstTime: 8e-5) with { Current = 100, TurnsArea = 1200 };

    [Fact]
    public void APowerLawPassesTheFiltersAndASpikeOrSignDoesNot()
    {
        var filter = FilterOf(Low);
        var decay = PowerLaw(Low);
        Assert.Null(filter.Find(decay));

        // Gates double in time, so a doubled value changes the slope by 1.
        decay[4] *= 2;
        Assert.Equal(new(4, CullReason.Slope), filter.Find(decay));
        Assert.Null(filter.Find(decay, errors: Array.ConvertAll(decay, value => 0.3 * value)));
        decay[2] *= -1;
        Assert.Equal(new(2, CullReason.Sign), filter.Find(decay));
        Assert.Null((filter with { NoiseLevel = 1 }).Find(decay));
    }

    [Theory]
    [InlineData(0, 1, 0, 0)]
    [InlineData(0, 4, 1, 1)]
    [InlineData(1, 5, 0, 5)]
    public void ACouplingTakesBothMomentsOnlyWhereTheyOverlap(int moment, int gate, int otherCull, int highCull)
    {
        Decays[] moments = [Alternating(Low, 0), Alternating(High, 1)];
        var record = 2 + moment;
        moments[moment].Values[gate][record] *= -1;
        var culling = new RawCulling(MaxTilt: 25, Infrastructure: null, BackStep: 1);
        var culls = culling.Run(Northwards(6), new double[6], moments, [FilterOf(Low), FilterOf(High)]);
        Assert.Equal([0, 0, 1 - moment, 0, 0, 0], culls[0].Select(cull => cull.FromGate));
        Assert.Equal([0, otherCull, 0, highCull, 0, 0], culls[1].Select(cull => cull.FromGate));
    }

    [Fact]
    public void TiltAndInfrastructureTakeWholeDecays()
    {
        var culling = new RawCulling(MaxTilt: 25, new Vicinity([new Point(3, 20)], 5), BackStep: 0);
        var culls = culling.Run(Northwards(3), [26, 25, 0], [Alternating(Low, 0)], [null]);
        Assert.Equal([Cull.Whole(CullReason.Tilt), default, Cull.Whole(CullReason.Infrastructure)], culls[0]);
    }

    [Fact]
    public void VoltagesAreDividedByMomentAndTilt()
    {
        var channel = Low with { Gates = [Low.Gates[0] with { Factor = 0.9 }], Offset = 1 };
        var decays = new Decays(channel, [[6000, 6000, 6000]]);
        var tilt = new FrameTilt(Pitch: [double.NaN, 60, 0], Roll: null);
        new Normalisation(AreVoltages: true, Currents: [2, 2, 0], tilt).Apply(decays, Northwards(3), Workers.One);
        Assert.Equal([10, 37, double.NaN], decays.Values[0].Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void LevelMayBeLoggedAsARightAngle() => Assert.Equal([-2, 0, 3], FrameTilt.FromLevel([268, 270, 273]));

    [Fact]
    public void SoundingsLieAtEvenTimesAndSkipAPause()
    {
        var layout = SoundingLayout.Of(Northwards(6), [0.5, 1.5, 2.5, 99.5, 100.5, 101.5], interval: 2);
        Assert.Equal([2, 100], layout.Times);
        Assert.Equal([15, 35], layout.Track.Y);
        Assert.Equal([2.5, 4.5], layout.Mean([1, 2, 3, 4, 5, 6], width: 2));
        Assert.Equal([0, 2, 4], SoundingLayout.SteadyClock(Northwards(3), metresPerSecond: 5));
    }

    [Fact]
    public void ATrimmedStackDropsItsSpike()
    {
        var trapezoid = new Trapezoid(1e-5, [10, 20, 40], Trimmed: 0.4, BothSides: true);
        double[] times = [1, 2, 3, 4, 5];
        var (mean, error) = trapezoid.Average(times, [1, 2, 3, 4, 100], middle: 3, gateTime: 1e-5);

        // The winsorised stack is 2, 2, 3, 4, 4, with a standard deviation of 1.
        Assert.Equal(3, mean);
        Assert.Equal(Math.Sqrt(5) / 3, error, 1e-12);
        Assert.Equal(30, trapezoid.WidthAt(Math.Pow(10, -3.5)), 1e-9);
        Assert.Equal(double.NaN, trapezoid.Average(times, [1, 2, 3, 4, 5], middle: 0.5, gateTime: 1e-5).Mean);
    }

    [Theory]
    [InlineData(4, 5, "Noise")]
    [InlineData(5, 1, "FewGates")]
    public void ASoundingIsCutOffAtItsFirstNoisyGate(int fewestGates, int firstCulled, string reason)
    {
        var decay = PowerLaw(Low);
        var raw = new Decays(Low, Array.ConvertAll(decay, value => new[] { value, value, value }));
        raw.Values[4] = [0, decay[4], 2 * decay[4]];
        var layout = SoundingLayout.Of(Northwards(3), [9, 10, 11], interval: 10);
        var averaging = new DecayAveraging(Trapezoid.For(Low, [9, 9, 9], trimmed: 0), FilterOf(Low), MaxError: 0.2, fewestGates);
        var averaged = averaging.Run(layout, raw, [true, true, true], Workers.One);
        Assert.Equal(0.03, averaged.Errors[0][0] / decay[0], 1e-12);
        Assert.Equal(new(firstCulled, Enum.Parse<CullReason>(reason)), averaged.Culls.Single());
    }

    [Fact]
    public void AGatesErrorJoinsTheGreaterOfTwoWithTheNoise()
    {
        var decays = new Decays(Low with { Gates = [new(1, 3e-3, 5e-3, 1, 0.03)] }, [[100, -100]]);
        Assert.Equal([5, 5], new GateErrorModel(Relative: null, NoiseLevel: 8).Deviations(decays, null)[0]);
        Assert.Equal([1, 3], new GateErrorModel(Relative: null, NoiseLevel: null).Deviations(decays, [[1, double.NaN]])[0]);
        Assert.Equal([2, 7], new GateErrorModel(Relative: 0.02, NoiseLevel: null).Deviations(decays, [[1, 7]])[0]);
    }

    [Theory]
    [InlineData(0.03, 0.1, 6)]
    [InlineData(1.03, 1.1, 6)]
    [InlineData(0.5, 0.01, 5)]
    [InlineData(3, 10, 6)]
    public void StatedErrorsAreToldByTheirSizeAndFall(double early, double late, double absolute)
    {
        double[][] errors =
        [
            [early],
            [late],
        ];
        StatedErrors.MakeAbsolute(errors[0], StatedErrors.KindOf(errors, sizes: [20, 0.1]).Kind, readings: [-200], scale: -10);
        Assert.Equal(absolute, errors[0][0], 1e-9);
    }

    [Fact]
    public void LasersFindTheGroundUnderTrees()
    {
        double[] times = [.. Enumerable.Range(0, 200).Select(i => i / 4.0)];
        var ranges = new TimeSeries(times, [.. times.Select((_, i) => i % 7 == 3 ? 50.0 : 80)]);
        var heights = LaserAltimetry.FrameHeights(ranges, new(0, 0), [.. times.Select(_ => 60.0)], [.. times.Select(_ => double.NaN)]);
        var altimetry = new LaserAltimetry(Order: 2, Length: 30, Passes: 8, Below: 1, Above: 30);
        Assert.Equal(40, altimetry.HeightsAt(altimetry.GroundEchoes(heights), [25]).Single(), 1e-6);
        Assert.Equal((30 * Math.Sqrt(0.75)) - 4, LaserAltimetry.FrameHeight(30, new(8, 0), pitch: 30, roll: 0), 1e-9);
    }

    [Fact]
    public void PositionsMoveAlongTheTrack()
    {
        double[] times = [.. Enumerable.Range(0, 40).Select(second => (double)second)];
        var east = new TimeSeries(times, Array.ConvertAll(times, time => 3 * time));
        var north = new TimeSeries(times, Array.ConvertAll(times, time => 4 * time));
        var (x, y, speeds) = FrameNavigation.Position(east, north, FrameNavigation.GpsFit(9), forward: -10, [20]);
        Assert.Equal([54, 72, 5], new[] { x[0], y[0], speeds[0] }.Select(value => Math.Round(value, 6)));
    }

    [Fact]
    public void CurrentsGoToTheMomentOfTheirSize()
    {
        var logged = new TimeSeries([1, 2, 3, 4, 5], [9, 95, 11, 97, 0]);
        Assert.Equal([10], TransmitterCurrent.Of("LM", [Low, High], logged, [3]));
        Assert.Equal([96], TransmitterCurrent.Of("HM", [Low, High], logged, [3]));
        Assert.Equal(4 * 90 * 500, TransmitterCurrent.GuessMoment(Alternating(High, 1), [9, 90, 9, 90, 9, 90], area: 500));
    }

    [Fact]
    public void ALinesLongestExcessAndDropOutAreInSeconds()
    {
        var line = ProductionLine.AllOf(Northwards(6), [0, 2, 4, 6, 8, 10]).Single();
        Assert.Equal(4, line.LongestAbove([9, 0, 9, 9, 9, 0], limit: 5));
        Assert.Equal(7, line.LongestDropOut(new([1, 3], [0, 0])));
    }

    [Fact]
    public void TheReferenceSiteGivesBackAShiftAndAFactor()
    {
        var channel = Low with { Waveform = new([-1e-3, -9e-4, 0, 4e-6], [0, 1, 1, 0], 2e-3) };
        var earth = new LayeredEarth([60, 10], [0, 30]);
        var forward = new TemForwardModel(new([channel.Shifted(1e-6)]));
        var decay = new double[channel.Gates.Length];
        Assert.True(forward.TryFlyAt(30));
        forward.Predict(earth, decay, []);
        var readings = new Decays(channel, Array.ConvertAll(decay, value => new[] { 1.249 * value, 1.251 * value }));
        var site = new ReferenceSite(channel, [TestStack.Of(Northwards(2).Lines[0], readings, [29, 31])], earth);
        var (shift, factor) = site.Calibrate();
        Assert.Equal(1e-6, shift, 2e-8);
        Assert.Equal(0.8, factor, 0.002);
        Assert.Equal(-75, ReferenceSite.PercentInResistivity(8), 1e-9);
    }

    /// <summary>Six gates, each at twice the time of the one before.</summary>
    private static TemChannel Channel(string moment, double firstTime)
    {
        TemGate Gate(int i) => new(i + 1, 0.9 * firstTime * (1 << i), 1.1 * firstTime * (1 << i), Factor: 1, Error: 0.03);
        return new(moment, 'z', new(-12, 0, -2), LoopGeometry.Circle(10), [.. Enumerable.Range(0, 6).Select(Gate)]);
    }

    private static DecayFilter FilterOf(TemChannel channel) => new(channel.Gates, Start: 0, NoiseLevel: 0, MaxBend: 0.6, Origin: 0);

    private static double[] PowerLaw(TemChannel channel) => Array.ConvertAll(channel.Gates, gate => 1e-20 * Math.Pow(gate.Centre(), -2.5));

    /// <summary>Six records, of which the even or the odd ones have a sound decay.</summary>
    private static Decays Alternating(TemChannel channel, int parity) =>
        new(
            channel,
            Array.ConvertAll(PowerLaw(channel), value => Enumerable.Range(0, 6).Select(i => i % 2 == parity ? value : double.NaN).ToArray())
        );

    /// <summary>One traverse with a record every 10 m.</summary>
    private static Track Northwards(int records) =>
        new(new double[records], [.. Enumerable.Range(0, records).Select(i => 10.0 * i)], [new(new("1"), new(0, records))]);
}
