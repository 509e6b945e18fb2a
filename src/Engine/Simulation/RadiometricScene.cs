using AeroGeo.Engine.Radiometrics;

namespace AeroGeo.Engine.Simulation;

/// <summary>A made-up geology for gamma rays: sediments, a granite, a basalt, a black shale, a river's thorium sands and a lake.</summary>
/// <remarks>The scene stretches to the given size in metres, with its origin in the south-west.</remarks>
internal sealed class RadiometricScene(double width, double height)
{
    /// <summary>Contacts are as wide as a detector's field of view, in metres.</summary>
    private const double Blur = 90;

    /// <summary>K in %, and eU and eTh in ppm, with the absorbed dose rate as the total.</summary>
    public Windows At(double x, double y)
    {
        double east = x / width,
            north = y / height,
            size = Math.Sqrt(width * height);
        double Blob(double atEast, double atNorth, double radius) =>
            (radius * (1 + (0.15 * Math.Sin(3 * Math.Atan2(north - atNorth, east - atEast)))))
            - double.Hypot(east - atEast, north - atNorth);
        (double Inside, Windows Content)[] units =
        [
            (Blob(0.3, 0.68, 0.2), new(0, 3.8, 4.5, 17)),
            (Blob(0.8, 0.25, 0.17), new(0, 0.6, 0.7, 2.5)),
            (0.035 - Math.Abs(north - 0.1 - (0.45 * east * (1.2 - east))), new(0, 2.2, 8, 9)),
            (0.025 - Math.Abs(east - 0.62 - (0.06 * Math.Sin(9 * north))), new(0, 0.9, 2.5, 22)),
            (Blob(0.85, 0.8, 0.08), default),
        ];
        var content = units.Aggregate(new Windows(0, 1.4, 1.9, 7) * (1 + (0.12 * Math.Sin((11 * east) + (7 * north)))), (below, unit) =>
            below + ((unit.Content - below) * (0.5 + (0.5 * Math.Tanh(unit.Inside * size / Blur))))
        );
        return content with { Total = Dose.Absorbed(content.Potassium, content.Uranium, content.Thorium) };
    }
}
