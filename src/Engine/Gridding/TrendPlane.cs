namespace AeroGeo.Engine.Gridding;

/// <summary>
/// The least-squares plane through cell means, by its value at their centroid and its slopes per cell.
/// Taken out before gridding, it keeps tension from flattening a regional slope.
/// </summary>
internal readonly record struct TrendPlane(double Column, double Row, double Value, double SlopeByColumn, double SlopeByRow)
{
    /// <summary>The variance of the positions, in cells², below which the plane is level along their major axis.</summary>
    private const double LeastMajorVariance = 0.1;

    /// <summary>The variance of the positions, in cells², below which the plane is level along their minor axis.</summary>
    private const double LeastMinorVariance = 0.5;

    /// <summary>The plane is also level along a minor axis whose variance is less than this share of the major one's.</summary>
    private const double LeastVarianceRatio = 1e-3;

    /// <summary>Fits a slope along each principal axis of the positions, where the two are independent.</summary>
    /// <remarks>The plane is level in a direction in which the data hardly spread, as across a single line.</remarks>
    public static TrendPlane Through(CellMean[] means)
    {
        var centreColumn = means.Average(mean => mean.Column);
        var centreRow = means.Average(mean => mean.Row);
        var centreValue = means.Average(mean => mean.Value);

        // These are the sums of products of the offsets from the centroid: x in columns, y in rows, and z in value.
        double xx = 0,
            xy = 0,
            yy = 0,
            xz = 0,
            yz = 0;
        foreach (var mean in means)
        {
            var x = mean.Column - centreColumn;
            var y = mean.Row - centreRow;
            var z = mean.Value - centreValue;
            xx += x * x;
            xy += x * y;
            yy += y * y;
            xz += x * z;
            yz += y * z;
        }

        var (sin, cos) = Math.SinCos(Math.Atan2(2 * xy, xx - yy) / 2);
        var major = (xx * cos * cos) + (2 * xy * sin * cos) + (yy * sin * sin);
        var minor = xx + yy - major;
        var spreadsAlong = major > LeastMajorVariance * means.Length;
        var spreadsAcross = minor > Math.Max(LeastMinorVariance * means.Length, LeastVarianceRatio * major);
        var along = spreadsAlong ? ((xz * cos) + (yz * sin)) / major : 0;
        var across = spreadsAcross ? ((yz * cos) - (xz * sin)) / minor : 0;
        return new(centreColumn, centreRow, centreValue, (along * cos) - (across * sin), (along * sin) + (across * cos));
    }

    public double At(double column, double row) => Value + (SlopeByColumn * (column - Column)) + (SlopeByRow * (row - Row));
}
