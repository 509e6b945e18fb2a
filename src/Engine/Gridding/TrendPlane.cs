namespace AeroGeo.Engine.Gridding;

/// <summary>The least-squares plane through cell means. Taken out before gridding, it keeps tension from flattening a regional slope.</summary>
internal readonly record struct TrendPlane(double Column, double Row, double Value, double SlopeByColumn, double SlopeByRow)
{
    /// <remarks>The plane is level in a direction in which the data hardly spread, as across a single line.</remarks>
    public static TrendPlane Through(CellMean[] means)
    {
        double column = means.Average(mean => mean.Column),
            row = means.Average(mean => mean.Row),
            value = means.Average(mean => mean.Value);
        double cc = 0,
            cr = 0,
            rr = 0,
            cv = 0,
            rv = 0;
        foreach (var mean in means)
        {
            double c = mean.Column - column,
                r = mean.Row - row,
                v = mean.Value - value;
            (cc, cr, rr, cv, rv) = (cc + (c * c), cr + (c * r), rr + (r * r), cv + (c * v), rv + (r * v));
        }

        var (sin, cos) = Math.SinCos(Math.Atan2(2 * cr, cc - rr) / 2);
        double major = (cc * cos * cos) + (2 * cr * sin * cos) + (rr * sin * sin),
            minor = cc + rr - major;
        var along = major > 0.1 * means.Length ? ((cv * cos) + (rv * sin)) / major : 0;
        var across = minor > Math.Max(0.5 * means.Length, 1e-3 * major) ? ((rv * cos) - (cv * sin)) / minor : 0;
        return new(column, row, value, (along * cos) - (across * sin), (along * sin) + (across * cos));
    }

    public double At(double column, double row) => Value + (SlopeByColumn * (column - Column)) + (SlopeByRow * (row - Row));
}
