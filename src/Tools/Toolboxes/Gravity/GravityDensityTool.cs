using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class GravityDensityTool : ITool
{
    private static readonly InputParameter Input = new(
        Content.Table,
        "input",
        "Table or stations",
        "A survey, a point layer, or a table without positions."
    )
    {
        Required = true,
    };
    private static readonly ChoiceParameter<Estimate> Method = new(
        "method",
        "Method",
        "From free-air anomalies over relief, from gravity down a borehole, or from P-wave velocities."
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
        "For nettleton: the stations' height, above the same surface as in the free-air anomaly."
    );
    private static readonly ChannelParameter Terrain = new(
        "terrain",
        "Terrain correction",
        "For nettleton: the terrain correction for --density; the column terrain if there is one."
    )
    {
        Advanced = true,
    };
    private static readonly ChannelParameter Depth = new(
        "depth",
        "Depth",
        "For borehole and sobolev-babeyko: the column with the vertical depth."
    );
    private static readonly ChannelParameter Temperature = new(
        "temperature",
        "Temperature",
        "For sobolev-babeyko: the column with the temperature in °C; that of a usual crust if left out."
    )
    {
        Advanced = true,
    };
    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Densities",
        "The table as CSV; it is printed if left out.",
        ".csv"
    );
    private static readonly OutputParameter Plot = OutputParameter.Plot("Plot", "A picture of the estimate.");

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
            [Input, Method, Channel, Height, Terrain, GravityStations.Density, Depth, Temperature, GravityUnits.Option, Output, Plot]
        );

    public void Run(ToolRun run)
    {
        var source = LineFiles.Read(run.Arguments.Get(Input), run);
        var (table, charts) = run.Arguments.Get(Method) switch
        {
            Estimate.Nettleton => OverRelief(source, run),
            Estimate.Borehole => InBorehole(source, run),
            _ => FromVelocity(source, run),
        };
        if (table.Count <= 50 || !run.Arguments.Has(Output))
        {
            run.Report.Print($"{table}");
        }

        table.Write(run, Output);
        if (run.Arguments.Has(Plot))
        {
            Chart.Save(run.Stage(Plot).Path, $"Density from {Path.GetFileName(source.Name)}", 3, charts);
        }
    }

    private static double[] Milligals(Column column, ToolRun run) =>
        GravityUnits.InMilligals(column.ToNumbers(), column.Unit, run.Arguments);

    private static (ResultTable, Chart[]) OverRelief(SourceTable source, ToolRun run)
    {
        var arguments = run.Arguments;
        var (anomaly, height) = (
            Milligals(source.Require(arguments, Channel, new("freeair(?:anomaly|mgal)? faa? faanom")), run),
            source.Require(arguments, Height, GravityStations.HeightRole).ToNumbers()
        );
        var terrain = source.Choose(arguments.Find(Terrain), $"{Terrain}", new("terrain")) is { } column
            ? Milligals(column, run)
            : new double[source.Count];
        var usable = Enumerable.Range(0, source.Count).Where(i => double.IsFinite(anomaly[i] + height[i] + terrain[i])).ToArray();
        run.WarnOf(source.Count - usable.Length, "station", "with a missing value left out.");
        var (freeAir, heights) = (Array.ConvertAll(usable, i => anomaly[i]), Array.ConvertAll(usable, i => height[i]));
        var perDensity = Array.ConvertAll(usable, i => (Newton.Plate * height[i]) - (terrain[i] / arguments.Get(GravityStations.Density)));
        var (nettleton, parasnis) = (Densities.Nettleton(heights, freeAir, perDensity), StraightLine.Through(perDensity, freeAir));
        if (!double.IsFinite(nettleton + parasnis.Slope))
        {
            throw new RefusalException($"{source.Name} needs stations at two or more heights.");
        }

        if (parasnis.Slope is < 1000 or > 3500)
        {
            run.Report.Warn(
                "Hardly any rock has this density. Check --unit, or choose an area in which the geology does not follow the relief."
            );
        }

        var table = new ResultTable("method", "density", "error", "stations");
        table.Add("nettleton", Math.Round(nettleton, 1), null, usable.Length);
        table.Add("parasnis", Math.Round(parasnis.Slope, 1), Math.Round(parasnis.SlopeError, 1), usable.Length);
        var unit = GravityUnits.Name(arguments);
        double[] Shown(IEnumerable<double> values) => [.. values.Select(value => GravityUnits.Shown(arguments, value))];
        double[] Bouguer(double density) => [.. freeAir.Zip(perDensity, (value, factor) => value - (density * factor))];
        double[] trials = [.. Enumerable.Range(-50, 101).Select(step => nettleton + (20 * step) + 0.01)],
            plate = [.. perDensity.Select(factor => factor / Newton.Plate)],
            ends = [perDensity.Min(), perDensity.Max()];
        return (
            table,
            [
                new(
                    $"Nettleton: {nettleton:0} kg/m³",
                    new("Density (kg/m³)"),
                    new("Correlation of Bouguer anomaly and height"),
                    new Series(trials, Array.ConvertAll(trials, density => Correlation.Pearson(Bouguer(density), heights)))
                ),
                new(
                    "Bouguer anomalies",
                    new("Height (m)"),
                    new(unit),
                    [
                        .. Enumerable
                            .Range(-1, 3)
                            .Select(step => Math.Round(nettleton + (400 * step)))
                            .Select(density => new Series(heights, Shown(Bouguer(density)), Mark.Dots, $"{density} kg/m³")),
                    ]
                ),
                new(
                    $"Parasnis: {parasnis.Slope:0} kg/m³",
                    new("Height less the terrain's equivalent (m)"),
                    new($"Free-air anomaly ({unit})"),
                    new(plate, Shown(freeAir), Mark.Dots),
                    new([plate.Min(), plate.Max()], Shown(ends.Select(parasnis.At)))
                ),
            ]
        );
    }

    private static (ResultTable, Chart[]) InBorehole(SourceTable source, ToolRun run)
    {
        var rows = Depths(source, run)
            .Zip(Milligals(source.Require(run.Arguments, Channel, new("g grav(?:ity)?(?:mgal)? reading")), run))
            .Where(row => double.IsFinite(row.First + row.Second))
            .ToList();
        run.WarnOf(source.Count - rows.Count, "reading", "with a missing value left out.");
        var levels = rows.GroupBy(row => row.First, row => row.Second)
            .Select(level => (Depth: level.Key, Gravity: level.Average()))
            .OrderBy(level => level.Depth)
            .ToList();
        var intervals = levels
            .Zip(levels.Skip(1), (top, bottom) =>
                (
                    Top: top.Depth,
                    Bottom: bottom.Depth,
                    Density: Densities.OfInterval((bottom.Gravity - top.Gravity) / (bottom.Depth - top.Depth))
                )
            )
            .ToList();
        var table = new ResultTable("top_m", "bottom_m", "density");
        intervals.ForEach(interval => table.Add(interval.Top, interval.Bottom, Math.Round(interval.Density, 1)));
        return intervals is []
            ? throw new RefusalException($"{source.Name} needs readings at two or more depths.")
            : (
                table,
                [
                    new(
                        "Interval densities",
                        new("Density (kg/m³)"),
                        new("Depth (m)") { Reversed = true },
                        new Series(
                            [.. intervals.SelectMany(interval => new[] { interval.Density, interval.Density })],
                            [.. intervals.SelectMany(interval => new[] { interval.Top, interval.Bottom })]
                        )
                    ),
                ]
            );
    }

    private static (ResultTable, Chart[]) FromVelocity(SourceTable source, ToolRun run)
    {
        var arguments = run.Arguments;
        var velocities = Array.ConvertAll(source.Require(arguments, Channel, new("vp(?:ms|kms)? velocity v")).ToNumbers(), velocity =>
            velocity < 20 ? 1000 * velocity : velocity
        );
        var depths = arguments.Get(Method) == Estimate.SobolevBabeyko ? Depths(source, run) : null;
        var celsius = source.Choose(arguments.Find(Temperature), $"{Temperature}", new("temp(?:erature)?c?"))?.ToNumbers();
        double[] densities =
        [
            .. velocities.Select(
                (velocity, i) =>
                    depths is null
                        ? Densities.NafeDrake(velocity)
                        : Densities.SobolevBabeyko(velocity, depths[i], celsius?[i] ?? Densities.UsualTemperature(depths[i]))
            ),
        ];
        run.WarnOf(
            densities.Count(double.IsNaN),
            "row",
            $"with a missing value, or a velocity outside the relation's {(depths is null ? "1,500 to 8,500" : "6,050 to 7,800")} m/s, left empty."
        );
        var table = new ResultTable("velocity_m_s", "depth_m", "density");
        Enumerable.Range(0, source.Count).ToList().ForEach(i => table.Add(velocities[i], depths?[i], Math.Round(densities[i], 1)));
        return (
            table,
            [
                new(
                    "Density from velocity",
                    new("P-wave velocity (m/s)"),
                    new("Density (kg/m³)"),
                    new Series(velocities, densities, Mark.Dots)
                ),
            ]
        );
    }

    private static double[] Depths(SourceTable source, ToolRun run) =>
        source.Require(run.Arguments, Depth, new("depthm? tvdm?")).ToNumbers();
}
