using AeroGeo.Engine.Radiometrics;

namespace AeroGeo.Engine.Simulation;

/// <summary>A made-up geology for gamma rays: sediments, a granite, a basalt, a black shale, a river's thorium sands and a lake.</summary>
/// <remarks>The scene stretches to the given size in metres, with its origin in the south-west.</remarks>
internal sealed class RadiometricScene(double width, double height)
{
    /// <summary>Contacts are as wide as a detector's field of view, in metres.</summary>
    private const double ContactWidth = 90;

    private static readonly Windows Sediments = new(0, Potassium: 1.4, Uranium: 1.9, Thorium: 7);
    private static readonly Windows Granite = new(0, Potassium: 3.8, Uranium: 4.5, Thorium: 17);
    private static readonly Windows Basalt = new(0, Potassium: 0.6, Uranium: 0.7, Thorium: 2.5);
    private static readonly Windows BlackShale = new(0, Potassium: 2.2, Uranium: 8, Thorium: 9);
    private static readonly Windows RiverSands = new(0, Potassium: 0.9, Uranium: 2.5, Thorium: 22);
    private static readonly Windows Lake = new(0, Potassium: 0, Uranium: 0, Thorium: 0);

    /// <summary>K in %, and eU and eTh in ppm, with the absorbed dose rate as the total.</summary>
    public Windows At(double x, double y)
    {
        var east = x / width;
        var north = y / height;

        double IntoBlob(double middleEast, double middleNorth, double radius) =>
            (radius * (1 + (0.15 * Math.Sin(3 * Math.Atan2(north - middleNorth, east - middleEast)))))
            - double.Hypot(east - middleEast, north - middleNorth);

        var content = Sediments * (1 + (0.12 * Math.Sin((11 * east) + (7 * north))));
        content = Cover(content, Granite, IntoBlob(0.3, 0.68, radius: 0.2));
        content = Cover(content, Basalt, IntoBlob(0.8, 0.25, radius: 0.17));
        content = Cover(content, BlackShale, 0.035 - Math.Abs(north - 0.1 - (0.45 * east * (1.2 - east))));
        content = Cover(content, RiverSands, 0.025 - Math.Abs(east - 0.62 - (0.06 * Math.Sin(9 * north))));
        content = Cover(content, Lake, IntoBlob(0.85, 0.8, radius: 0.08));
        return content with { Total = Dose.Absorbed(content.Potassium, content.Uranium, content.Thorium) };
    }

    /// <summary>Blends a unit over what lies below it.</summary>
    /// <param name="inside">How far the place lies inside the unit, as a share of the scene's size; negative outside.</param>
    private Windows Cover(Windows below, Windows unit, double inside) =>
        below + ((unit - below) * (0.5 + (0.5 * Math.Tanh(inside * Math.Sqrt(width * height) / ContactWidth))));
}
