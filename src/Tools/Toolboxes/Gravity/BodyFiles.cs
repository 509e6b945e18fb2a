using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>Reads the bodies of a forward model.</summary>
internal static class BodyFiles
{
    private const double Far = 1e8;
    private static readonly string[] Shapes = ["sphere", "horizontal-cylinder", "vertical-cylinder", "slab", "step", "prism", "polygon"];

    /// <summary>A list of bodies, or a single one.</summary>
    public static List<Body> FromYaml(YamlItem model) => [.. (model.IsList ? model.Items : [model]).Select(Read)];

    /// <summary>Polygons with the fields top, bottom and density.</summary>
    public static List<Body> FromLayer(InputFile file, Crs crs) =>
        [
            .. GeometryLayer
                .ReadWith(file, crs, "top", "bottom", "density")
                .SelectMany(
                    (feature, i) =>
                    {
                        var polygons = NetTopologySuite
                            .Geometries.Utilities.PolygonExtracter.GetPolygons(feature.Geometry)
                            .Cast<NetTopologySuite.Geometries.Polygon>()
                            .ToList();
                        return
                            polygons is [_, ..]
                            && feature.Geometry.IsValid
                            && feature.Values is [var top, var bottom, var density]
                            && bottom > top
                            && double.IsFinite(density)
                            ? polygons.Select(polygon =>
                                Bodies.Prism(
                                    [
                                        .. polygon
                                            .Holes.Prepend(polygon.Shell)
                                            .Select(ring => Array.ConvertAll(ring.Coordinates, corner => (corner.X, corner.Y))),
                                    ],
                                    top,
                                    bottom,
                                    density
                                )
                            )
                            : throw new RefusalException(
                                $"{file}, feature {i + 1}: a body needs a valid polygon, a density, and depths with bottom greater than top."
                            );
                    }
                ),
        ];

    private static Body Read(YamlItem body)
    {
        var used = new List<string> { "shape", "name" };
        double Number(string key, double lowest = -Far, double? otherwise = null)
        {
            used.Add(key);
            return otherwise is { } usual && body.Find(key) is null ? usual : body[key].Number(lowest, Far);
        }

        double X() => Number("x", otherwise: 0);
        double Y() => Number("y", otherwise: 0);
        Strike Line() => new(X(), Y(), Number("strike", otherwise: 0));
        double Bottom() => Number("bottom", lowest: Number("top"));
        (double, double)[] Corners()
        {
            used.Add("corners");
            (double, double)[] corners =
            [
                .. body["corners"]
                    .Items.Select(corner =>
                        corner.Items is [var across, var depth]
                            ? (across.Number(-Far, Far), depth.Number(-Far, Far))
                            : throw corner.Refuse("a corner is [distance, depth]")
                    ),
            ];
            return
                corners.Length >= 3
                && new NetTopologySuite.Geometries.LinearRing([
                    .. corners.Append(corners[0]).Select(corner => new NetTopologySuite.Geometries.Coordinate(corner.Item1, corner.Item2)),
                ]).IsSimple
                ? corners
                : throw body["corners"].Refuse("three or more corners are needed, whose sides do not cross");
        }

        (double, double)[] Box() =>
            (Number("west"), Number("east", Number("west")), Number("south"), Number("north", Number("south")))
                is var (west, east, south, north)
                ? [(west, south), (east, south), (east, north), (west, north)]
                : [];
        var density = Number("density");
        var result = body["shape"].Text switch
        {
            "sphere" => Bodies.Sphere(X(), Y(), Number("depth"), Number("radius", 1e-3), density),
            "horizontal-cylinder" => Bodies.HorizontalCylinder(Line(), Number("depth"), Number("radius", 1e-3), density),
            "vertical-cylinder" => Bodies.VerticalCylinder(X(), Y(), Number("radius", 1e-3), Number("top"), Bottom(), density),
            "slab" => Bodies.Slab(Number("top"), Bottom(), density),
            "step" => Bodies.Step(Line(), Number("top"), Bottom(), density),
            "prism" => Bodies.Prism([Box()], Number("top"), Bottom(), density),
            "polygon" => Bodies.Section(Line(), Corners(), density),
            var other => throw body["shape"].Refuse($"the shape must be one of {Phrases.List(Shapes)}, not {Phrases.Quote(other)}"),
        };
        body.Allowing([.. used.Distinct()]);
        return result;
    }
}
