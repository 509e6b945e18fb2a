using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Simulation;

/// <summary>Where a made-up scene lies on the map: turned about its south-west corner, which is then moved.</summary>
/// <param name="West">The easting of the scene's origin, in metres.</param>
/// <param name="South">The northing of the scene's origin, in metres.</param>
/// <param name="Direction">Degrees by which lines and scene are turned clockwise.</param>
internal sealed record ScenePlacement(double West, double South, double Direction)
{
    /// <summary>A position in the scene on the map, rounded to 0.1 m.</summary>
    public (double X, double Y) ToMap(double x, double y)
    {
        var (sin, cos) = double.SinCosPi(Direction / 180);
        return (Math.Round(West + (x * cos) + (y * sin), 1), Math.Round(South + (y * cos) - (x * sin), 1));
    }

    public Track ToMap(Track inScene)
    {
        var onMap = inScene with { X = new double[inScene.Count], Y = new double[inScene.Count] };
        for (var record = 0; record < inScene.Count; record++)
        {
            (onMap.X[record], onMap.Y[record]) = ToMap(inScene.X[record], inScene.Y[record]);
        }

        return onMap;
    }

    /// <summary>A position on the map in the scene's own coordinates.</summary>
    public (double X, double Y) ToScene(double x, double y)
    {
        var east = x - West;
        var north = y - South;
        var (sin, cos) = double.SinCosPi(Direction / 180);
        return ((east * cos) - (north * sin), (east * sin) + (north * cos));
    }
}
