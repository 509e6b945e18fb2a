using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using NetTopologySuite.Geometries;

namespace AeroGeo.Tools.Formats.GravityModels;

/// <summary>Reads one body of a forward model from YAML, and refuses the keys that its shape does not use.</summary>
internal sealed class BodyYaml
{
    private const double GreatestNumber = 1e8;
    private const double LeastRadius = 1e-3;
    private static readonly string[] Shapes = ["sphere", "horizontal-cylinder", "vertical-cylinder", "slab", "step", "prism", "polygon"];

    private readonly YamlItem item;
    private readonly List<string> usedKeys = ["shape", "name"];

    private BodyYaml(YamlItem item) => this.item = item;

    /// <param name="model">A list of bodies, or a single one.</param>
    public static List<Body> Read(YamlItem model) => [.. (model.IsList ? model.Items : [model]).Select(body => new BodyYaml(body).Read())];

    private static (double X, double Y) Corner(YamlItem corner)
    {
        if (corner.Items is not [var across, var depth])
        {
            throw corner.Refuse("a corner is [distance, depth]");
        }

        return (across.Number(-GreatestNumber, GreatestNumber), depth.Number(-GreatestNumber, GreatestNumber));
    }

    private static bool SidesCross((double X, double Y)[] corners) =>
        !new LinearRing([.. corners.Append(corners[0]).Select(corner => new Coordinate(corner.X, corner.Y))]).IsSimple;

    private Body Read()
    {
        var density = Number("density");
        var shape = item["shape"];
        var body = shape.Text switch
        {
            "sphere" => Bodies.Sphere(NumberOrZero("x"), NumberOrZero("y"), Number("depth"), Radius(), density),
            "horizontal-cylinder" => Bodies.HorizontalCylinder(StrikeLine(), Number("depth"), Radius(), density),
            "vertical-cylinder" => Bodies.VerticalCylinder(NumberOrZero("x"), NumberOrZero("y"), Radius(), Top(), Bottom(), density),
            "slab" => Bodies.Slab(Top(), Bottom(), density),
            "step" => Bodies.Step(StrikeLine(), Top(), Bottom(), density),
            "prism" => Bodies.Prism([Rectangle()], Top(), Bottom(), density),
            "polygon" => Bodies.Section(StrikeLine(), Corners(), density),
            _ => throw shape.Refuse($"the shape must be one of {Phrases.List(Shapes)}, not {Phrases.Quote(shape.Text)}"),
        };
        item.Allowing([.. usedKeys.Distinct()]);
        return body;
    }

    private double Number(string key, double lowest = -GreatestNumber)
    {
        usedKeys.Add(key);
        return item[key].Number(lowest, GreatestNumber);
    }

    private double NumberOrZero(string key)
    {
        usedKeys.Add(key);
        return item.Find(key)?.Number(-GreatestNumber, GreatestNumber) ?? 0;
    }

    private double Radius() => Number("radius", LeastRadius);

    private double Top() => Number("top");

    private double Bottom() => Number("bottom", lowest: Top());

    private Strike StrikeLine() => new(NumberOrZero("x"), NumberOrZero("y"), NumberOrZero("strike"));

    private (double X, double Y)[] Rectangle()
    {
        var west = Number("west");
        var east = Number("east", lowest: west);
        var south = Number("south");
        var north = Number("north", lowest: south);
        return [(west, south), (east, south), (east, north), (west, north)];
    }

    private (double X, double Y)[] Corners()
    {
        usedKeys.Add("corners");
        var corners = item["corners"].Items.Select(Corner).ToArray();
        if (corners.Length < 3 || SidesCross(corners))
        {
            throw item["corners"].Refuse("three or more corners are needed, whose sides do not cross");
        }

        return corners;
    }
}
