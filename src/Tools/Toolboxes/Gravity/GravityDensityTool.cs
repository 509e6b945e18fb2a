using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Gravimeters;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class GravityDensityTool : ITool
{
    /// <summary>A longer table is printed only if it is not written.</summary>
    private const int MostPrintedRows = 50;

    // Nearly all rock has a density between these, in kg/m³.
    private const double LightestRock = 1000;
    private const double HeaviestRock = 3500;

    private static readonly InputParameter Input = new(
        Content.Table,
        "input",
        "Table or stations",
        "The values from which to estimate density, as a survey, a point layer, or a table without positions."
    )
    {
        Required = true,
    };
    private static readonly ChoiceParameter<Estimate> Method = new(
        "method",
        "Method",
        "What density is estimated from: free-air anomalies over relief (nettleton), gravity down a borehole, or P-wave velocities."
    )
    {
        Default = "nettleton",
    };
    private static readonly ChannelParameter Channel = new(
        "channel",
        "Values",
        "The column with the free-air anomaly, the borehole's gravity, or the velocity in m/s or km/s; detected if it has a usual name."
    );
    private static readonly ChannelParameter Height = new(
        "height",
        "Height",
        "For nettleton: the column with the stations' height in metres, above the same surface as in the free-air anomaly."
    );
    private static readonly ChannelParameter Terrain = new(
        "terrain",
        "Terrain correction",
        "For nettleton: the column with the terrain correction, as computed for --density; the column terrain if there is one."
    )
    {
        Advanced = true,
    };
    private static readonly ChannelParameter Depth = new(
        "depth",
        "Depth",
        "For borehole and sobolev-babeyko: the column with the vertical depth in metres."
    );
    private static readonly ChannelParameter Temperature = new(
        "temperature",
        "Temperature",
        "For sobolev-babeyko: the column with the temperature in °C; detected if it has a usual name, else that of a usual crust."
    )
    {
        Advanced = true,
    };
    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Densities",
        "The densities as CSV; they are printed if this is left out.",
        ".csv"
    );
    private static readonly OutputParameter Plot = OutputParameter.Plot("Plot", "A picture of the density estimate.");

    private enum Estimate
    {
        Nettleton,
        Borehole,
        NafeDrake,
        SobolevBabeyko,
    }

    public ToolDescription Description { get; } =
        new(
            "gravity-density",
            "Estimate density",
            Toolbox.Gravity,
            """
            Estimates the density of the rock from gravity or from seismic velocities.

            The method nettleton gives both Nettleton's density, at which the Bouguer anomaly stops following the relief, and
            Parasnis's, from a regression. Both need relief that has nothing to do with the geology, so select a small area first.
            """,
            [
                Input,
                Method,
                Channel,
                Height,
                Terrain,
                GravityStations.Density,
                Depth,
                Temperature,
                GravityUnits.Option,
                RecordOptions.IgnoreMask,
                Output,
                Plot,
            ]
        );

    public void Run(ToolRun run)
    {
        var source = TableInput.Read(run.Arguments.Get(Input), run);
        var (table, charts) = run.Arguments.Get(Method) switch
        {
            Estimate.Nettleton => OverRelief(source, run),
            Estimate.Borehole => InBorehole(source, run),
            _ => FromVelocity(source, run),
        };
        if (table.Count <= MostPrintedRows || !run.Arguments.Has(Output))
        {
            run.Report.Print($"{table}");
        }

        table.Write(run, Output);
        if (run.Arguments.Has(Plot))
        {
            Chart.Save(run.Stage(Plot).Path, $"Density from {Path.GetFileName(source.Name)}", columns: 3, charts);
        }
    }

    private static (ResultTable Table, Chart[] Charts) OverRelief(SourceTable source, ToolRun run)
    {
        var relief = ReadRelief(source, run);
        run.WarnOf(source.Count - relief.Count, "station", "with a missing value left out.");
        var nettleton = relief.Nettleton();
        var parasnis = relief.Parasnis();
        if (!double.IsFinite(nettleton + parasnis.Slope))
        {
            throw new RefusalException($"{source.Name} needs stations at two or more heights.");
        }

        if (parasnis.Slope is < LightestRock or > HeaviestRock)
        {
            run.Report.Warn(
                "Hardly any rock has this density. Check --unit and the heights' unit, "
                    + "or choose an area in which the geology does not follow the relief."
            );
        }

        var table = new ResultTable("method", "density", "error", "stations");
        table.Add("nettleton", Math.Round(nettleton, 1), null, relief.Count);
        table.Add("parasnis", Math.Round(parasnis.Slope, 1), Math.Round(parasnis.SlopeError, 1), relief.Count);
        return (table, DensityCharts.OverRelief(relief, nettleton, parasnis, run.Arguments));
    }

    private static (ResultTable Table, Chart[] Charts) InBorehole(SourceTable source, ToolRun run)
    {
        var arguments = run.Arguments;
        var depths = ReadDepths(source, run);
        var gravity = InMilligals(source.Require(arguments, Channel, Roles.BoreholeGravity), arguments);
        List<(double Depth, double Gravity)> readings = [.. depths.Zip(gravity)];
        var incomplete = readings.RemoveAll(reading => !double.IsFinite(reading.Depth + reading.Gravity));
        run.WarnOf(incomplete, "reading", "with a missing value left out.");

        var intervals = Densities.InBorehole(readings);
        if (intervals is [])
        {
            throw new RefusalException($"{source.Name} needs readings at two or more depths.");
        }

        run.WarnOf(
            intervals.Count(interval => interval.Density is < LightestRock or > HeaviestRock),
            "interval",
            "with a density that hardly any rock has. Check --unit, and that the depths are in metres and count downward."
        );
        var table = new ResultTable("top_m", "bottom_m", "density");
        foreach (var interval in intervals)
        {
            table.Add(interval.Top, interval.Bottom, Math.Round(interval.Density, 1));
        }

        return (table, [DensityCharts.InBorehole(intervals)]);
    }

    private static (ResultTable Table, Chart[] Charts) FromVelocity(SourceTable source, ToolRun run)
    {
        var arguments = run.Arguments;
        var stated = source.Require(arguments, Channel, Roles.SeismicVelocity).ToNumbers();
        var velocities = Array.ConvertAll(stated, InMetresPerSecond);
        var depths = arguments.Get(Method) == Estimate.SobolevBabeyko ? ReadDepths(source, run) : null;
        var celsius = source.Choose(arguments.Find(Temperature), $"{Temperature}", Roles.BoreholeTemperature)?.ToNumbers();
        run.WarnOf(depths?.Count(depth => depth < 0) ?? 0, "row", "with a negative depth. Depths count downward.");

        var densities = depths is null
            ? Array.ConvertAll(velocities, Densities.NafeDrake)
            : Densities.SobolevBabeyko(velocities, depths, celsius);
        var range = depths is null ? "1,500 to 8,500" : "6,050 to 7,800";
        var empty = densities.Count(double.IsNaN);
        run.WarnOf(empty, "row", $"with a missing value, or a velocity outside the relation's {range} m/s, left empty.");

        var table = new ResultTable("velocity_m_s", "depth_m", "density");
        for (var row = 0; row < source.Count; row++)
        {
            table.Add(velocities[row], depths?[row], Math.Round(densities[row], 1));
        }

        return (table, [DensityCharts.FromVelocity(velocities, densities)]);
    }

    private static ReliefDensity ReadRelief(SourceTable source, ToolRun run)
    {
        var arguments = run.Arguments;
        var freeAir = InMilligals(source.Require(arguments, Channel, Roles.FreeAirAnomaly), arguments);
        var heights = source.Require(arguments, Height, Roles.StationHeight).ReadIn(Units.Metre, run);
        var terrainColumn = source.Choose(arguments.Find(Terrain), $"{Terrain}", Roles.TerrainCorrection);
        var terrain = terrainColumn is null ? new double[source.Count] : InMilligals(terrainColumn, arguments);
        return ReliefDensity.Of(heights, freeAir, terrain, arguments.Get(GravityStations.Density));
    }

    private static double[] ReadDepths(SourceTable source, ToolRun run) =>
        source.Require(run.Arguments, Depth, Roles.BoreholeDepth).ReadIn(Units.Metre, run);

    private static double[] InMilligals(Column column, Arguments arguments) =>
        GravityUnits.InMilligals(column.ToNumbers(), column.StatedUnit(), arguments);

    /// <summary>A velocity may be in km/s, which its size tells.</summary>
    private static double InMetresPerSecond(double velocity)
    {
        const double mostKilometresPerSecond = 20;
        const double metresPerKilometre = 1000;
        return velocity < mostKilometresPerSecond ? metresPerKilometre * velocity : velocity;
    }
}
