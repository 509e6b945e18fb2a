using AeroGeo.Engine.Gridding;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Places grids that are given by their nodes, as Geosoft's are.</summary>
internal static class NodeGrids
{
    /// <summary>Where the cells around the nodes lie, with the bottom row first.</summary>
    /// <param name="origin">The bottom left node.</param>
    /// <param name="rotation">Degrees anticlockwise about that node.</param>
    public static Placement Place(
        (int Count, double Step) across,
        (int Count, double Step) up,
        (double X, double Y) origin,
        double rotation
    )
    {
        var (sin, cos) = double.SinCosPi(rotation / 180);

        // The zeros keep −0 out of a grid that is not turned.
        var columnStep = (across.Step * cos, (across.Step * sin) + 0);
        var rowStep = (0 - (up.Step * sin), up.Step * cos);

        // A raster's corner lies half a cell out from the first node.
        var nodes = new Placement(across.Count, up.Count, origin.X, origin.Y, columnStep, rowStep);
        var (x, y) = nodes.At(-0.5, -0.5);
        return nodes with { X = x, Y = y };
    }
}
