using AeroGeo.Engine.Magnetics;

namespace AeroGeo.Engine.Simulation;

/// <summary>A made-up magnetic geology: deep intrusions, a compact ore body, a thin dyke that strikes north-east, and farms.</summary>
/// <remarks>The scene stretches to the given size in metres, with its origin in the south-west; depths do not.</remarks>
internal sealed class MagneticScene(double width, double height)
{
    private const int DykeParts = 150;

    private readonly Dipole[] sources = Sources(width, height);

    /// <summary>A day's variation of the field, between about −1 and 1: the solar-quiet wave, with bays and pulsations on it.</summary>
    public static double Diurnal(double seconds)
    {
        var solarQuiet = 0.75 * Math.Sin(Math.Tau * seconds / 43_200);
        var bays = 0.2 * Math.Sin(Math.Tau * seconds / 2300);
        var pulsations = 0.05 * Math.Sin(Math.Tau * seconds / 410);
        return solarQuiet + bays + pulsations;
    }

    /// <summary>The total-field anomaly in nT, at a height in metres above the ground.</summary>
    public double AnomalyAt(double x, double y, double aboveGround, Direction field)
    {
        double sum = 0;
        foreach (var source in sources)
        {
            sum += source.AnomalyAt(x, y, aboveGround, field);
        }

        return sum;
    }

    private static Dipole[] Sources(double width, double height)
    {
        Dipole At(double east, double north, double depth, double moment) => new(east * width, north * height, depth, moment);

        Dipole[] intrusions = [At(0.25, 0.75, depth: 1300, moment: 2.5e9), At(0.8, 0.2, depth: 900, moment: 6e8)];
        var oreBody = At(0.55, 0.55, depth: 220, moment: 2e7);
        var partLength = double.Hypot(0.7 * width, 0.45 * height) / DykeParts;
        var dyke = Enumerable
            .Range(0, DykeParts)
            .Select(part => At(0.1 + (0.7 * part / DykeParts), 0.05 + (0.45 * part / DykeParts), depth: 130, moment: 7e3 * partLength));
        Dipole[] farms = [At(0.15, 0.45, depth: 0, moment: 2e5), At(0.7, 0.85, depth: 0, moment: 3e5), At(0.9, 0.6, depth: 0, moment: 2e5)];
        return [.. intrusions, oreBody, .. dyke, .. farms];
    }
}
