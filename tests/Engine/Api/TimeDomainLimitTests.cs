using AeroGeo.Engine.Api;
using MathNet.Numerics;

namespace AeroGeo.Tests.Engine.Api;

/// <summary>The library's time-domain system where it is hardest pressed: on the ground, and over a shallow conductor.</summary>
public class TimeDomainLimitTests
{
    private const double Mu = 4e-7 * Math.PI;

    private static readonly (double Open, double Close)[] Gates =
    [
        .. Enumerable.Range(0, 20).Select(gate => (12e-6 * Math.Pow(1.25, gate), 15e-6 * Math.Pow(1.25, gate))),
    ];

    [Theory]
    [InlineData(30, 14, 1)]
    [InlineData(40, 19, 1)]
    [InlineData(200, 0, 1)]
    [InlineData(200, 90, 1)]
    [InlineData(200, 90, 10)]
    [InlineData(200, 150, 10)]
    [InlineData(200, 150, 1)]
    [InlineData(200, 150, 0.3)]
    [InlineData(20, 44, 0.3)]
    [InlineData(1, 30, 0.3)]
    public void ALoopOnAHalfSpaceMeetsTheClosedForm(double side, double receiver, double resistivity)
    {
        var system = new TimeDomainSystem([Square(side, (receiver, 0, 0), ramp: 1e-9, baseFrequency: 1, onTime: 0.25)]);

        var readings = system.Response(new([resistivity], []), 0);

        var expected = Array.ConvertAll(Gates, gate =>
            (Field(side, receiver, resistivity, gate.Open) - Field(side, receiver, resistivity, gate.Close)) / (gate.Close - gate.Open)
        );
        Assert.InRange(expected.Zip(readings, (one, other) => Math.Abs((other / one) - 1)).Max(), 0, 0.01);
    }

    /// <summary>The values are a dipole's, from a midpoint rule over 60,000 wavenumbers and Talbot's inversion, in NumPy.</summary>
    [Fact]
    public void AFarReceiverIsRefusedOnTheGroundAndRightFromTenMetresUp()
    {
        var system = new TimeDomainSystem([Square(0.5, (150, 0, 0), ramp: 1e-9, baseFrequency: 1, onTime: 0.25)]);
        var sea = new EarthModel([0.3], []);
        double[] expected = [-3.74738e-11, -3.39667e-11, -3.08270e-11, -1.49938e-11, -7.46486e-12];

        var readings = system.Response(sea, 10);

        double[] sampled = [readings[0], readings[1], readings[2], readings[10], readings[19]];
        Assert.InRange(expected.Zip(sampled, (one, other) => Math.Abs((other / one) - 1)).Max(), 0, 0.01);
        Assert.Throws<ArgumentOutOfRangeException>("height", () => system.Response(sea, 0));
        Assert.Null(system.Invert(readings, readings.Select(reading => 0.03 * Math.Abs(reading)), 0));
    }

    [Fact]
    public void AnUnlikelyModelIsWarnedOfAlthoughItFits()
    {
        var system = new TimeDomainSystem([Square(20, (-12, 0, 2), ramp: 5e-6, baseFrequency: 210, onTime: 1e-3)]);
        var readings = system.Response(new([100, 3], [15]), 35);
        var errors = Array.ConvertAll(readings, reading => 0.03 * reading);

        var held = system.Invert(readings, errors, 35, new() { HeightStandardDeviation = 0 })!;
        var free = system.Invert(readings, errors, 35)!;
        var reversed = system.Invert(readings.Select(reading => -reading), errors, 35)!;

        Assert.True(Math.Abs(held.Earth.ResistivityAt(40) - 3) < 1.5 || HasWarning(held, "less than sea water"));
        Assert.True(Math.Abs(free.Height - 35) < 9 || HasWarning(free, "height moved from 35.0"));
        Assert.True(HasWarning(reversed, "does not explain"));
    }

    [Fact]
    public void ALoopBeyondTheLimitIsRefusedByThatLimit()
    {
        var moment = Square(500, (240, 0, 0), ramp: 5e-6, baseFrequency: 25, onTime: 8e-3);

        var refusal = Assert.Throws<ArgumentException>("moments", () => new TimeDomainSystem([moment]));

        Assert.Contains("within 150 m", refusal.Message, StringComparison.Ordinal);
    }

    private static bool HasWarning(InversionResult result, string words) =>
        result.Warnings.Any(warning => warning.Contains(words, StringComparison.Ordinal));

    private static TransmitterMoment Square(
        double side,
        (double, double, double) receiver,
        double ramp,
        double baseFrequency,
        double onTime
    ) =>
        new()
        {
            Pulse = [(-onTime, Math.Sin(Math.PI)), (-0.9 * onTime, 1), (0, 1), (ramp, 0)],
            BaseFrequency = baseFrequency,
            Gates = Gates,
            Loop = [(-side / 2, -side / 2), (side / 2, -side / 2), (side / 2, side / 2), (-side / 2, side / 2)],
            Receiver = receiver,
        };

    /// <summary>Bz per unit moment after a step-off: each piece of wire adds its angle's share of a circular loop through it.</summary>
    private static double Field(double side, double receiver, double resistivity, double time)
    {
        const int pieces = 2000;
        double sum = 0;
        for (var piece = 0; piece < pieces; piece++)
        {
            var along = side * (((piece + 0.5) / pieces) - 0.5);
            (double Across, double Along)[] wires =
            [
                ((side / 2) - receiver, along),
                ((side / 2) + receiver, along),
                (side / 2, along - receiver),
                (side / 2, along - receiver),
            ];
            foreach (var wire in wires)
            {
                var radius = double.Hypot(wire.Across, wire.Along);
                var angle = wire.Across * (side / pieces) / (radius * radius);
                sum += CentralField(radius, resistivity, time) * angle / Math.Tau;
            }
        }

        return Mu * sum / (side * side);
    }

    /// <summary>Hz in the middle of a circular loop on a half-space, per ampere (Ward and Hohmann 1988).</summary>
    private static double CentralField(double radius, double resistivity, double time)
    {
        var u = radius * Math.Sqrt(Mu / (4 * resistivity * time));
        var decay = 3 / (Math.Sqrt(Math.PI) * u) * Math.Exp(-u * u);
        return (decay + ((1 - (3 / (2 * u * u))) * SpecialFunctions.Erf(u))) / (2 * radius);
    }
}
