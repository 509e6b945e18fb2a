using AeroGeo.Engine.Simulation;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>A flight plan flown, and put on the map with its scene.</summary>
internal sealed class SimulatedFlight
{
    /// <summary>UTM zone 32, with the origin in the open North Sea, where no real survey can be mistaken for this one.</summary>
    private static readonly (int Epsg, double West, double South) Site = (32632, 380_000, 6_020_000);

    /// <param name="direction">Degrees by which lines and scene are turned clockwise.</param>
    public SimulatedFlight(FlightPlan plan, double direction)
    {
        var (local, heights) = plan.Fly();
        (Plan, Direction, Local, Heights) = (plan, direction, local, Array.ConvertAll(heights, height => Math.Round(height, 2)));
        Track = local with
        {
            X = [.. local.X.Zip(local.Y).Select(place => ToMap(place).X)],
            Y = [.. local.X.Zip(local.Y).Select(place => ToMap(place).Y)],
        };
    }

    public FlightPlan Plan { get; }

    public double Direction { get; }

    /// <summary>In the scene's own coordinates.</summary>
    public Track Local { get; }

    public Track Track { get; }

    public Crs Crs { get; } = Crs.FromEpsg(Site.Epsg);

    /// <summary>Above ground.</summary>
    public double[] Heights { get; }

    public (double X, double Y) ToMap((double X, double Y) place)
    {
        var (sin, cos) = double.SinCosPi(Direction / 180);
        return (
            Math.Round(Site.West + (place.X * cos) + (place.Y * sin), 1),
            Math.Round(Site.South + (place.Y * cos) - (place.X * sin), 1)
        );
    }

    /// <summary>A position on the map in the scene's own coordinates.</summary>
    public (double X, double Y) ToLocal((double X, double Y) place)
    {
        var (east, north, (sin, cos)) = (place.X - Site.West, place.Y - Site.South, double.SinCosPi(Direction / 180));
        return ((east * cos) - (north * sin), (east * sin) + (north * cos));
    }

    public Column Channel(string name, string? unit, int decimals, Func<int, double> value) =>
        Column.Of(name, unit, Enumerable.Range(0, Track.Count).Select(record => Math.Round(value(record), decimals)));

    public void Write(
        ToolRun run,
        OutputParameter output,
        Column[] channels,
        SurveyMetadata metadata,
        Theme? theme = null,
        Track? track = null
    )
    {
        if (FilePaths.Extension(run.Arguments.Get(output)) == ".gpkg")
        {
            ImportedSurvey.Of(track ?? Track, Crs, channels, metadata).Write(run, output, theme);
        }
        else
        {
            var records = RecordStream.Of(track ?? Track, Crs, channels, metadata).Reporting(() => run.Begin("Writing"));
            XyzWriter.Write(
                run.Stage(output).Path,
                records,
                XyzLayout.Bgr,
                [.. metadata.SourceHeader.Select(row => row[1..]), "PRIVTEXT", "Simulated by AeroGeo: these are not measurements"]
            );
        }
    }
}
