using System.Numerics;
using AeroGeo.Engine.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>How a level loop couples to a receiver by way of the ground, as the nodes of a Hankel transform.</summary>
/// <remarks>
/// With the frame at the height h and the receiver z below it, the secondary field per unit moment is −∫ R(λ) K(λ) e^(−λ(2h − z)) dλ in
/// 1/m³, where R is the earth's reflection factor. For a vertical dipole at the distance ρ, the z component has K = λ² J₀(λρ) / 4π (Ward
/// and Hohmann 1988). A loop is such dipoles spread over its area A, which Gauss's theorem turns into a sum along the wire. With n the
/// outward normal, K = λ / 4πA · ∮ J₁(λρ) n·ρ/|ρ| dl for the z component, and K = −λ / 4πA · ∮ J₀(λρ) nₓ dl for x, and likewise for y.
/// </remarks>
internal sealed class LoopGeometry
{
    /// <summary>The greatest height of the frame in metres at which the response can be computed.</summary>
    public const double HighestHeight = 3000;

    /// <summary>A dipole is taken as a loop of this radius.</summary>
    private const double DipoleRadiusMetres = 0.05;
    private const int CornersOfCircle = 24;
    private const int WirePoints = 64;
    private const int FewestPointsPerSide = 2;

    /// <summary>Keeps the direction to a point of the wire defined, right above or below the receiver.</summary>
    private const double LeastDistanceMetres = 1e-9;

    private const double RungsPerOctave = 2;

    /// <summary>The wavenumbers in 1/m stay within these, and end sooner where λ(2h − z) reaches <see cref="CutOff"/>.</summary>
    private const double LeastWavenumber = 3e-5;
    private const double GreatestWavenumber = 4;
    private const double CutOff = 15;

    /// <summary>The knee λ₀ times the size of the problem, which is the farthest wire's distance plus the path through the air.</summary>
    private const double KneeTimesSize = 4;
    private const double AbscissaStep = 0.4;

    private readonly TemChannel channel;
    private readonly WirePoint[] wire;
    private readonly Rung?[] ladder = new Rung?[RungOf(HighestHeight) + 1];

    public LoopGeometry(TemChannel channel)
    {
        this.channel = channel;
        wire = WireOf(channel.Loop is [] ? Circle(DipoleRadiusMetres) : channel.Loop, channel.Receiver);
    }

    /// <summary>The loop's own field at the receiver per unit moment, in 1/m³, by the law of Biot and Savart.</summary>
    public double PrimaryField => wire.Sum(BiotSavart) / (4 * Math.PI);

    /// <summary>The corners of a regular polygon with the area of a circle.</summary>
    public static FramePoint[] Circle(double radius)
    {
        const double angle = Math.Tau / CornersOfCircle;
        var cornerRadius = radius * Math.Sqrt(angle / Math.Sin(angle));
        FramePoint Corner(int index)
        {
            var halfTurns = 2.0 * index / CornersOfCircle;
            return new(cornerRadius * double.CosPi(halfTurns), cornerRadius * double.SinPi(halfTurns));
        }

        return [.. Enumerable.Range(0, CornersOfCircle).Select(Corner)];
    }

    /// <summary>A polygon's area in m², by the shoelace formula. It is negative if the corners run from y toward x.</summary>
    public static double Area(FramePoint[] corners) =>
        Sides(corners).Sum(side => (side.From.X * side.To.Y) - (side.To.X * side.From.Y)) / 2;

    /// <summary>The nodes that serve a height of the frame in metres. Their weights still lack the factor e^(−λ(2h − z)).</summary>
    public Rung NodesAt(double height)
    {
        var index = RungOf(height);
        return ladder[index] ??= BuildRung(Math.Pow(2, index / RungsPerOctave) - 1);
    }

    private static int RungOf(double height) => (int)(RungsPerOctave * Math.Log2(1 + height));

    private static IEnumerable<(FramePoint From, FramePoint To)> Sides(FramePoint[] corners) =>
        corners.Select((corner, i) => (corner, corners[(i + 1) % corners.Length]));

    /// <summary>Places Gauss-Legendre nodes along each side of the loop.</summary>
    private static WirePoint[] WireOf(FramePoint[] corners, FramePoint receiver)
    {
        var area = Area(corners);
        var gauss = new GaussLegendreRule(0, 1, Math.Max(FewestPointsPerSide, WirePoints / corners.Length));
        var points = new List<WirePoint>();
        foreach (var (from, to) in Sides(corners))
        {
            foreach (var (along, weight) in gauss.Abscissas.Zip(gauss.Weights))
            {
                var x = double.Lerp(from.X, to.X, along) - receiver.X;
                var y = double.Lerp(from.Y, to.Y, along) - receiver.Y;
                points.Add(new(x, y, NormalX: (to.Y - from.Y) * weight / area, NormalY: (from.X - to.X) * weight / area));
            }
        }

        return [.. points];
    }

    /// <summary>The function ln(1 + eˣ), which for great x is x itself and must not overflow.</summary>
    private static double SoftPlus(double x) => x > 30 ? x : Math.Log(1 + Math.Exp(x));

    private double BiotSavart(WirePoint point)
    {
        var z = channel.Receiver.Z;
        var crossProduct = channel.Component switch
        {
            'x' => point.NormalX * z,
            'y' => point.NormalY * z,
            _ => point.NormalDotPlace,
        };
        return crossProduct / Math.Pow((point.X * point.X) + (point.Y * point.Y) + (z * z), 1.5);
    }

    /// <summary>The trapezoid rule in x, where λ = λ₀ ln(1 + eˣ). The rule is our own.</summary>
    /// <remarks>Its steps are even in ln λ at first, and even in λ beyond the knee λ₀, once the Bessel functions swing.</remarks>
    private Rung BuildRung(double height)
    {
        var airPath = Math.Max((2 * height) - channel.Receiver.Z, 0);
        var knee = KneeTimesSize / (wire.Max(point => point.Distance) + airPath + 1);
        var firstAbscissa = Math.Log(LeastWavenumber / knee);
        var lastAbscissa = Math.Min(CutOff / airPath, GreatestWavenumber) / knee;
        var count = (int)Math.Ceiling((lastAbscissa - firstAbscissa) / AbscissaStep / WideComplex.Lanes) * WideComplex.Lanes;

        var wavenumbers = new Complex[count];
        var weights = new Complex[count];
        for (var node = 0; node < count; node++)
        {
            var x = firstAbscissa + (node * AbscissaStep);
            var lambda = knee * SoftPlus(x);
            wavenumbers[node] = lambda;
            weights[node] = Kernel(lambda) * AbscissaStep * knee / (1 + Math.Exp(-x));
        }

        return new(WideComplex.Pack(wavenumbers), WideComplex.Pack(weights));
    }

    /// <summary>K(λ) in 1/m², summed along the wire.</summary>
    private double Kernel(double lambda)
    {
        double sum = 0;
        foreach (var point in wire)
        {
            var distance = point.Distance + LeastDistanceMetres;
            sum += channel.Component switch
            {
                'z' => SpecialFunctions.BesselJ(1, lambda * distance) * point.NormalDotPlace / distance,
                'x' => -SpecialFunctions.BesselJ(0, lambda * distance) * point.NormalX,
                _ => -SpecialFunctions.BesselJ(0, lambda * distance) * point.NormalY,
            };
        }

        return lambda / (4 * Math.PI) * sum;
    }

    /// <summary>The nodes of the Hankel transform at one of a ladder of heights, which serve up to the next.</summary>
    internal sealed record Rung(WideComplex[] Wavenumbers, WideComplex[] Weights);

    /// <summary>A point of the wire in metres from the receiver, with its piece of outward normal n dl / A.</summary>
    private readonly record struct WirePoint(double X, double Y, double NormalX, double NormalY)
    {
        public double Distance => double.Hypot(X, Y);

        public double NormalDotPlace => (NormalX * X) + (NormalY * Y);
    }
}
