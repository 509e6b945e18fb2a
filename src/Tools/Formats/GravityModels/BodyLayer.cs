using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace AeroGeo.Tools.Formats.GravityModels;

/// <summary>Reads polygons with the fields top, bottom and density, as bodies with vertical sides.</summary>
internal static class BodyLayer
{
    public static List<Body> Read(InputFile file, Crs crs)
    {
        var bodies = new List<Body>();
        foreach (var (i, (geometry, values)) in GeometryLayer.ReadWithFields(file, crs, "top", "bottom", "density").Index())
        {
            var polygons = PolygonExtracter.GetPolygons(geometry).Cast<Polygon>().ToList();
            var top = values[0];
            var bottom = values[1];
            var density = values[2];
            var isUsable = polygons.Count > 0 && geometry.IsValid && bottom > top && double.IsFinite(density);
            if (!isUsable)
            {
                throw new RefusalException(
                    $"{file}, feature {i + 1}: a body needs a valid polygon, a density, and depths with bottom greater than top."
                );
            }

            bodies.AddRange(polygons.Select(polygon => Bodies.Prism(Rings(polygon), top, bottom, density)));
        }

        return bodies;
    }

    private static (double X, double Y)[][] Rings(Polygon polygon) =>
        [.. polygon.Holes.Prepend(polygon.Shell).Select(ring => Array.ConvertAll(ring.Coordinates, corner => (corner.X, corner.Y)))];
}
