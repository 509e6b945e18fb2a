using System.Numerics;
using AeroGeo.Engine.Signals;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>A complex quantity along a profile, such as the tipper or the impedance.</summary>
/// <param name="Places">Metres along x, strictly ascending.</param>
internal sealed record ProfileCurve(double[] Places, Complex[] Values)
{
    /// <summary>From the first place to the last, in metres.</summary>
    public double Length => Places[^1] - Places[0];

    /// <summary>Sorts points by their place, and averages those that share one.</summary>
    public static ProfileCurve Through(IEnumerable<(double Place, Complex Value)> points)
    {
        var groups = points.GroupBy(point => point.Place, point => point.Value).OrderBy(group => group.Key).ToArray();
        var places = Array.ConvertAll(groups, group => group.Key);
        var means = Array.ConvertAll(groups, group => group.Aggregate(Complex.Add) / group.Count());
        return new(places, means);
    }

    /// <summary>The curve at other places, along straight lines; beyond its ends their values hold.</summary>
    public Complex[] At(double[] wanted)
    {
        var real = Array.ConvertAll(Values, value => value.Real);
        var imaginary = Array.ConvertAll(Values, value => value.Imaginary);
        Complex ValueAt(double place) => new(Interpolation.At(Places, real, place), Interpolation.At(Places, imaginary, place));
        return Array.ConvertAll(wanted, ValueAt);
    }
}
