using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Gravity;

/// <summary>The places at which a model is computed, in metres, and its anomaly there in mGal.</summary>
internal static class ForwardModelling
{
    /// <summary>A profile that falls short of its last step by this share of one, as by rounding, still gets that point.</summary>
    private const double StepTolerance = 1e-9;

    /// <summary>One line of points a step apart, from the first position toward the second, and their distances from the first.</summary>
    public static (Track Track, double[] Distances) Profile((double X, double Y) start, (double X, double Y) end, double step)
    {
        var length = double.Hypot(end.X - start.X, end.Y - start.Y);
        var count = (int)((length / step) + StepTolerance) + 1;
        double[] distances = [.. Enumerable.Range(0, count).Select(i => i * step)];
        var x = Array.ConvertAll(distances, along => start.X + (along * (end.X - start.X) / length));
        var y = Array.ConvertAll(distances, along => start.Y + (along * (end.Y - start.Y) / length));
        return (new(x, y, [new(new("1"), new(0, count))]), distances);
    }

    /// <summary>The centres of a grid's cells, with each row as a line.</summary>
    public static Track CellCentres(Placement cells)
    {
        var count = cells.Columns * cells.Rows;
        var x = new double[count];
        var y = new double[count];
        for (var cell = 0; cell < count; cell++)
        {
            (x[cell], y[cell]) = cells.At((cell % cells.Columns) + 0.5, (cell / cells.Columns) + 0.5);
        }

        return new(x, y, [.. RecordRange.Cut(count, cells.Columns).Select(row => new FlightLine(new(""), row))]);
    }

    /// <summary>The anomaly at points that all have one height.</summary>
    public static double[] OnLevel(Body body, Track points, double height, Workers workers, Action<double>? progress = null) =>
        points.PerRecord(i => body(points.X[i], points.Y[i], height), workers, progress);

    /// <summary>The anomaly at stations that each have a height of their own.</summary>
    /// <param name="heights">Null if all stand at height zero.</param>
    public static double[] AtStations(Body body, Track stations, double[]? heights, Workers workers, Action<double>? progress = null) =>
        stations.PerRecord(i => body(stations.X[i], stations.Y[i], heights?[i] ?? 0), workers, progress);
}
