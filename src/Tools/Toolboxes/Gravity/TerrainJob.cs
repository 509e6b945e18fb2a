using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The terrain correction of a survey from one or two DEMs, and the options that steer it.</summary>
internal static class TerrainJob
{
    /// <summary>A station this far off its cell has 0.56 mGal from that alone.</summary>
    private const double SuspectOffset = 5;

    public static readonly NumberParameter Radius = new("radius", "Radius", "How far from each station the terrain counts.")
    {
        Unit = "m",
        Default = $"{Reductions.CapRadius}",
        Minimum = 1,
        Maximum = 500_000,
    };
    public static readonly FlagParameter FlatEarth = new("flat-earth", "Flat earth", "Leaves out the earth's curvature in the terrain.")
    {
        Advanced = true,
    };

    private static readonly GridInput Coarse = new(
        "coarse-dem",
        "coarse DEM",
        "A wider DEM, which goes on where --dem ends.",
        required: false
    );
    private static readonly NumberParameter Inner = new(
        "inner-radius",
        "Radius of the fine DEM",
        "With --coarse-dem: how far --dem counts; as far as it reaches if left out."
    )
    {
        Unit = "m",
        Minimum = 1,
        Advanced = true,
    };
    private static readonly FlagParameter OnDem = new(
        "on-dem",
        "Stand stations on the DEM",
        "On land: takes each station at its cell's height, so that a mismatch of the two makes no false terrain."
    );

    public static Parameter[] Options => [Radius, .. Coarse, Inner, OnDem, FlatEarth];

    /// <summary>The height of the cell under each record, from the coarse DEM where the fine has none. Only those cells are read.</summary>
    public static double[] Under(Survey survey, GridInput dem, ToolRun run)
    {
        var heights = Array.ConvertAll(survey.Track.X, _ => double.NaN);
        foreach (var input in new[] { dem, Coarse }.Where(input => run.Arguments.Has(input.File)))
        {
            using var source = input.OpenWithCrs(run);
            var track = GridInput.OnGrid(survey, source.Placement, source.Crs!);
            var cells = track
                .X.Select((x, i) => (Record: i, Place: source.Placement.Locate(x, track.Y[i])))
                .Where(item =>
                    double.IsNaN(heights[item.Record])
                    && item.Place.Column >= 0
                    && item.Place.Column < source.Placement.Columns
                    && item.Place.Row >= 0
                    && item.Place.Row < source.Placement.Rows
                )
                .Select(item => (item.Record, Column: (int)item.Place.Column, Row: (int)item.Place.Row));
            foreach (var block in cells.GroupBy(cell => (cell.Row / 64, cell.Column / 64)).OrderBy(block => block.Key))
            {
                int column = block.Min(cell => cell.Column),
                    row = block.Min(cell => cell.Row),
                    columns = block.Max(cell => cell.Column) - column + 1;
                var values = source.Heights((column, row, columns, block.Max(cell => cell.Row) - row + 1));
                block.ToList().ForEach(cell => heights[cell.Record] = values[((cell.Row - row) * columns) + cell.Column - column]);
            }
        }

        return heights.Any(double.IsFinite)
            ? heights
            : throw new RefusalException(
                $"{run.Arguments.Get(dem.File)} has no height under any record of {survey.Name}. Check that they cover the same ground, and their CRSs."
            );
    }

    /// <summary>Adds the correction to the results, with how well the DEMs covered each station.</summary>
    public static double[] Add(ChannelSet results, Survey survey, GravityStations stations, double[] under, GridInput dem, ToolRun run)
    {
        var (arguments, radius, hasCoarse) = (run.Arguments, run.Arguments.Get(Radius), run.Arguments.Has(Coarse.File));
        var own = Sharding.RecordsOf(survey, arguments);
        var offsets = stations.Heights.Zip(under, (height, cell) => Math.Round(height - cell, 2)).ToArray();
        if (stations.Platform == Platform.Land && arguments.Get(OnDem))
        {
            stations = stations with { Heights = under, Ground = Array.ConvertAll(under, height => new GroundColumn(height, height)) };
        }
        else if (stations.Platform == Platform.Land)
        {
            run.WarnOf(
                offsets[own.Start..own.End].Count(offset => Math.Abs(offset) > SuspectOffset),
                "station",
                $"more than {SuspectOffset} m off the DEM (dem_offset) get false terrain from that. Check the heights, or give {OnDem} or --platform."
            );
        }

        var (placed, sums) = Sum(survey, stations, dem, run, (station, cells) =>
            station with
            {
                Outer = hasCoarse
                    ? Math.Min(Math.Min(radius, arguments.Find(Inner) ?? radius), station.Margin(cells.Columns, cells.Rows))
                    : radius,
                Continues = hasCoarse,
            }
        );
        if (hasCoarse)
        {
            var record = 0;
            var outer = Sum(survey, stations, Coarse, run, (station, _) =>
                station with
                {
                    Inner = placed[record++].Outer,
                    Outer = radius,
                }
            ).Sums;
            sums =
            [
                .. sums.Zip(outer, (near, far) =>
                    new TerrainResult(near.Correction + far.Correction, near.Area + far.Area, Math.Min(near.Gap, far.Gap))
                ),
            ];
        }

        double[] terrain =
        [
            .. sums.Select(
                (sum, i) => double.IsNaN(under[i] + stations.Heights[i] + stations.Ground[i].Floor) ? double.NaN : sum.Correction
            ),
        ];
        var incomplete = sums.Where((sum, i) => i >= own.Start && i < own.End && sum.Gap < radius && !double.IsNaN(terrain[i])).ToList();
        run.WarnOf(terrain[own.Start..own.End].Count(double.IsNaN), "station", "without a height, or without a DEM under them, left NULL.");
        run.WarnOf(
            incomplete.Count,
            "station",
            $"had holes or the DEM's edge within {radius:0} m, the nearest at {incomplete.Select(sum => sum.Gap).DefaultIfEmpty().Min():0} m. Ground there is taken as level; see terrain_reach and terrain_coverage."
        );
        results.AddGravity(arguments, "terrain", "The terrain correction, which is added", terrain);
        results.Add(
            "terrain_reach",
            "m",
            "The radius within which the DEM is whole",
            Array.ConvertAll(sums, sum => Math.Round(Math.Min(sum.Gap, radius)))
        );
        results.Add(
            "terrain_coverage",
            null,
            "The share of the circle that the DEM covers",
            Array.ConvertAll(sums, sum => sum.Gap < radius ? Math.Min(Math.Round(sum.Area / (Math.PI * radius * radius), 3), 0.999) : 1)
        );
        results.Add("dem_offset", "m", "The height above the DEM", offsets);
        return terrain;
    }

    /// <param name="ring">Gives each station, in order, its ring.</param>
    private static (TerrainStation[] Stations, TerrainResult[] Sums) Sum(
        Survey survey,
        GravityStations stations,
        GridInput dem,
        ToolRun run,
        Func<TerrainStation, Placement, TerrainStation> ring
    )
    {
        using var source = dem.OpenWithCrs(run);
        var (cells, crs) = (source.Placement, source.Crs!);
        var track = GridInput.OnGrid(survey, cells, crs);
        var geographic =
            MetricCrs.For(crs, track.X, track.Y) == crs
                ? null
                : new[] { (0.0, 0.0), cells.Column, cells.Row }
                    .Select(step =>
                        crs.Transform([.. track.X.Select(x => x + step.Item1)], [.. track.Y.Select(y => y + step.Item2)], crs.Geographic())
                    )
                    .ToArray();
        if (crs.IsGeographic && track.Y.Any(latitude => Math.Abs(latitude) > 85))
        {
            throw new RefusalException(
                $"{source.Name} is in degrees, and the stations are within 5° of a pole. Project it to a polar CRS first."
            );
        }

        TerrainStation Place(int i)
        {
            var ((column, row), latitude) = (cells.Locate(track.X[i], track.Y[i]), geographic?[0].Y[i] ?? 0);
            double Side(int which, (double X, double Y) step) =>
                (
                    geographic is null
                        ? step
                        : Ellipsoid.Grs80.Step(latitude, 0, geographic[which].X[i] - geographic[0].X[i], geographic[which].Y[i] - latitude)
                )
                    is var (east, north)
                    ? double.Hypot(east, north)
                    : 0;
            return new(
                column,
                row,
                (Side(1, cells.Column), Math.CopySign(Side(2, cells.Row), cells.Row.Y)),
                crs.IsGeographic ? double.TanPi(latitude / 180) / Newton.EarthRadius : 0,
                stations.Heights[i],
                stations.Ground[i]
            );
        }

        var placed = Enumerable.Range(0, survey.Count).Select(i => ring(Place(i), cells)).ToArray();
        var (own, sums) = (Sharding.RecordsOf(survey, run.Arguments), new TerrainResult[survey.Count]);
        new TerrainCorrection(cells.Columns, cells.Rows, source.Heights, stations.Masses, run.Arguments.Get(FlatEarth))
            .At(placed[own.Start..own.End], run.Workers, run.Begin($"Terrain from {Path.GetFileName(source.Name)}"))
            .CopyTo(sums, own.Start);
        return (placed, sums);
    }
}
