using System.Numerics;
using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Signals;

namespace AeroGeo.Tests.Engine.Electromagnetics;

/// <summary>The models that are read directly off frequency-domain readings: half-spaces, sounding curves and plates.</summary>
public class QuickModelTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AHalfSpaceIsFoundAgainAndBadReadingsAreCounted(bool fromAmplitude)
    {
        var response = new CoilResponse(new(CoilGeometry.Hcp, 8300, 8), true);
        var sound = response.OverHalfSpace(20, 35);
        var readings = PairReadings.Of([0, sound, sound, Complex.NaN, new(0.1, 0.1), new(-9, -9), new(9e8, 9e8)]);
        double[] heights = [35, 35, double.NaN, 35, 35, 35, 35];
        var columns = new HalfSpaceColumns(new double[6], new double[6], new double[6]);
        var transform = new HalfSpaceTransform(response, fromAmplitude ? HalfSpaceSource.Amplitude : HalfSpaceSource.BothParts, 1);

        var faults = transform.Run(readings, heights, new(1, 6), columns);

        Assert.Equal(new HalfSpaceFaults(Missing: 1, Weak: 2, Impossible: 1), faults);
        Assert.Equal([20.0, 0, 0, 0, 0, 0], columns.Resistivities.Select(resistivity => Math.Round(resistivity, 2)));
        Assert.Equal(503.3 * Math.Sqrt(20.0 / 8300) / 2, columns.CentroidDepths[0], 0.01);
    }

    [Fact]
    public void ASoundingCurveIsReadAtTheMiddleOfEachLayer()
    {
        var (earth, greatestDepth) = SoundingCurve.AsLayers([new(1, 0, 30), new(100, 0, 10)], tops: [0, 10, 30]);
        Assert.Equal([100.0, 10, 1], earth.Resistivities.Select(resistivity => Math.Round(resistivity, 9)));
        Assert.Equal(30, greatestDepth);
    }

    [Fact]
    public void APlateIsPickedAboveAnEvenBackground()
    {
        double[] x = [.. Enumerable.Range(-200, 401).Select(i => (3 * i) + 0.01)];
        Complex ReadingAt(double offset) => new Complex(80, 30) + PlateReference.Usual.At(offset);
        var readings = PairReadings.Of(Array.ConvertAll(x, ReadingAt));
        var line = new RecordRange(0, x.Length);
        var axis = new LineAxis(new(x, new double[x.Length], []), null, line, AxisUnit.Metres);

        var picks = new PlatePicker(new(CoilGeometry.Vcx, 900, 8), LeastAmplitude: 5, Width: 200).Along(readings, line, axis);

        var pick = Assert.Single(picks);
        Assert.Equal(200, pick.Record);
        Assert.Equal(45, pick.Plate.Distance, 0.5);
    }
}
