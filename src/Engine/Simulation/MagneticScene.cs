using AeroGeo.Engine.Magnetics;

namespace AeroGeo.Engine.Simulation;

/// <summary>A made-up magnetic geology: deep intrusions, a compact ore body, a thin dyke that strikes north-east, and three farms.</summary>
internal sealed class MagneticScene
{
    private const int DykeParts = 150;

    private readonly Dipole[] sources;

    /// <remarks>The scene stretches to the given size in metres, with its origin in the south-west; depths do not.</remarks>
    public MagneticScene(double width, double height)
    {
        Dipole At(double east, double north, double depth, double moment) => new(east * width, north * height, depth, moment);
        var dykePart = double.Hypot(0.7 * width, 0.45 * height) / DykeParts;
        sources =
        [
            At(0.25, 0.75, 1300, 2.5e9),
            At(0.8, 0.2, 900, 6e8),
            At(0.55, 0.55, 220, 2e7),
            .. Enumerable
                .Range(0, DykeParts)
                .Select(i => At(0.1 + (0.7 * i / DykeParts), 0.05 + (0.45 * i / DykeParts), 130, 7e3 * dykePart)),
            At(0.15, 0.45, 0, 2e5),
            At(0.7, 0.85, 0, 3e5),
            At(0.9, 0.6, 0, 2e5),
        ];
    }

    /// <summary>The total-field anomaly in nT, at a height above the ground.</summary>
    public double AnomalyAt(double x, double y, double height, Direction field)
    {
        double sum = 0;
        foreach (var source in sources)
        {
            sum += source.AnomalyAt(x, y, height, field);
        }

        return sum;
    }

    /// <summary>A day's variation of the field, between about −1 and 1: the solar-quiet wave, with bays and pulsations on it.</summary>
    public static double Diurnal(double seconds) =>
        (0.75 * Math.Sin(Math.Tau * seconds / 43_200))
        + (0.2 * Math.Sin(Math.Tau * seconds / 2300))
        + (0.05 * Math.Sin(Math.Tau * seconds / 410));
}
