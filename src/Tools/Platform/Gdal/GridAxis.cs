namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>The evenly spaced nodes of a netCDF coordinate variable.</summary>
/// <param name="Tolerance">How far a node may lie from its place, given the precision in which it is stored.</param>
internal sealed record GridAxis(ArrayVariable Variable, int Count, double First, double Step, double Tolerance)
{
    /// <summary>Nodes count as evenly spaced if none is further than this share of a step from its place.</summary>
    private const double Unevenness = 0.1;

    /// <summary>A number of single precision is right to this share of its size.</summary>
    private const double SinglePrecision = 1.2e-7;

    public double Last => First + ((Count - 1) * Step);

    /// <summary>The outer edge of the first cell.</summary>
    public double Edge => First - (Step / 2);

    public string Unit => Variable.Attributes.Text("units") ?? "";

    public bool IsInDegrees => Unit.StartsWith("degree", StringComparison.OrdinalIgnoreCase);

    /// <summary>Refuses nodes that are not evenly spaced.</summary>
    public static GridAxis Of(ArrayVariable variable, string file)
    {
        Raster.CheckSize(file, variable.Dimensions[0].Size, rows: 1, bands: 1);
        var scale = variable.Attributes.Number("scale_factor") ?? 1;
        var offset = variable.Attributes.Number("add_offset") ?? 0;
        var nodes = Array.ConvertAll(variable.ReadNumbers(), stored => (stored * scale) + offset);
        var step = (nodes[^1] - nodes[0]) / (nodes.Length - 1);
        var rounding = variable.IsSingle ? SinglePrecision * Math.Max(Math.Abs(nodes[0]), Math.Abs(nodes[^1])) : 0;
        var tolerance = (Unevenness * Math.Abs(step)) + rounding;
        if (!double.IsNormal(step) || nodes.Where((node, i) => !(Math.Abs(node - nodes[0] - (i * step)) <= tolerance)).Any())
        {
            throw new RefusalException(
                $"{file}: the nodes of {variable.Name} are not evenly spaced, so it is no regular grid. "
                    + "Resample it first; if it holds flight lines, use import-lines."
            );
        }

        return new(variable, nodes.Length, nodes[0], step, tolerance);
    }

    /// <summary>Whether two places are this axis's end nodes, in either order.</summary>
    public bool EndsAt(double one, double other) => (IsAt(First, one) && IsAt(Last, other)) || (IsAt(First, other) && IsAt(Last, one));

    private bool IsAt(double node, double place) =>
        Math.Abs(IsInDegrees ? Math.IEEERemainder(node - place, 360) : node - place) <= Tolerance;
}
