using System.Numerics;
using AeroGeo.Engine.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>How a level loop couples to a receiver by way of the ground, as weights over wavenumbers (Ward and Hohmann 1988).</summary>
internal sealed class LoopGeometry
{
    public const double HighestHeight = 3000;

    private const double Step = 0.4,
        LeastWavenumber = 3e-5,
        GreatestWavenumber = 4;

    private readonly TemChannel channel;

    /// <summary>Points of the wire as seen from the receiver, each with its piece of outward normal per unit of the loop's area.</summary>
    private readonly (double X, double Y, double NormalX, double NormalY)[] wire;
    private readonly Rung?[] ladder = new Rung?[RungOf(HighestHeight) + 1];

    public LoopGeometry(TemChannel channel)
    {
        var corners = channel.Loop is [] ? Circle(0.05) : channel.Loop;
        var sides = corners.Zip(corners.Skip(1).Append(corners[0])).ToList();
        var (area, rule) = (Area(corners), new GaussLegendreRule(0, 1, Math.Max(2, 64 / sides.Count)));
        this.channel = channel;
        wire =
        [
            .. sides.SelectMany(
                _ => rule.Abscissas.Zip(rule.Weights),
                (side, node) =>
                    (
                        double.Lerp(side.First.X, side.Second.X, node.First) - channel.Receiver.X,
                        double.Lerp(side.First.Y, side.Second.Y, node.First) - channel.Receiver.Y,
                        (side.Second.Y - side.First.Y) * node.Second / area,
                        (side.First.X - side.Second.X) * node.Second / area
                    )
            ),
        ];
    }

    /// <summary>The loop's own field at the receiver, per unit moment, by Biot and Savart.</summary>
    public double Primary =>
        wire.Sum(at =>
            channel.Component switch
            {
                'x' => at.NormalX * channel.Receiver.Z,
                'y' => at.NormalY * channel.Receiver.Z,
                _ => (at.NormalX * at.X) + (at.NormalY * at.Y),
            } / Math.Pow((at.X * at.X) + (at.Y * at.Y) + (channel.Receiver.Z * channel.Receiver.Z), 1.5)
        ) / (4 * Math.PI);

    /// <summary>A polygon with the area of a circle.</summary>
    public static FramePoint[] Circle(double radius)
    {
        const int corners = 24;
        radius *= Math.Sqrt(Math.Tau / corners / Math.Sin(Math.Tau / corners));
        return
        [
            .. Enumerable
                .Range(0, corners)
                .Select(i => new FramePoint(radius * double.CosPi(2.0 * i / corners), radius * double.SinPi(2.0 * i / corners))),
        ];
    }

    /// <summary>Negative if the corners run from y toward x.</summary>
    public static double Area(FramePoint[] corners) =>
        corners.Zip(corners.Skip(1).Append(corners[0]), (one, next) => (one.X * next.Y) - (next.X * one.Y)).Sum() / 2;

    /// <summary>The nodes that serve a height of the frame. Their weights still lack the factor e^(−λ(2h − z)).</summary>
    public Rung At(double height) => ladder[RungOf(height)] ??= Build(Math.Pow(2, RungOf(height) / 2.0) - 1);

    private static int RungOf(double height) => (int)(2 * Math.Log2(1 + height));

    /// <summary>The trapezoid rule, in steps that are even in ln λ at first, and even in λ once the Bessel functions swing.</summary>
    private Rung Build(double height)
    {
        var path = Math.Max((2 * height) - channel.Receiver.Z, 0);
        var knee = 4 / (wire.Max(at => double.Hypot(at.X, at.Y)) + path + 1);
        double first = Math.Log(LeastWavenumber / knee),
            last = Math.Min(15 / path, GreatestWavenumber) / knee;
        double[] places =
        [
            .. Enumerable
                .Range(0, (int)Math.Ceiling((last - first) / Step / WideComplex.Lanes) * WideComplex.Lanes)
                .Select(i => first + (i * Step)),
        ];
        var wavenumbers = Array.ConvertAll(places, x => knee * (x > 30 ? x : Math.Log(1 + Math.Exp(x))));
        return new(
            WideComplex.Pack(wavenumbers.Select(lambda => (Complex)lambda)),
            WideComplex.Pack(wavenumbers.Zip(places, (lambda, x) => (Complex)(Coupling(lambda) * Step * knee / (1 + Math.Exp(-x)))))
        );
    }

    /// <summary>A dipole's kernel summed over the loop's area, which Gauss's theorem turns into a sum along the wire.</summary>
    private double Coupling(double lambda) =>
        lambda
        / (4 * Math.PI)
        * wire.Sum(at =>
            double.Hypot(at.X, at.Y) + 1e-9 is var distance && channel.Component == 'z'
                ? SpecialFunctions.BesselJ(1, lambda * distance) * ((at.NormalX * at.X) + (at.NormalY * at.Y)) / distance
                : -SpecialFunctions.BesselJ(0, lambda * distance) * (channel.Component == 'x' ? at.NormalX : at.NormalY)
        );

    internal sealed record Rung(WideComplex[] Wavenumbers, WideComplex[] Weights);
}
