using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The terrain correction of a survey from one or two DEMs.</summary>
internal sealed class TerrainJob
{
    /// <summary>Nearer to a pole, the cells of a DEM in degrees are too far from rectangles.</summary>
    private const double HighestLatitude = 85;

    private readonly Survey survey;
    private readonly GridInput dem;
    private readonly ToolRun run;

    private TerrainJob(Survey survey, GridInput dem, ToolRun run, double[] demHeights)
    {
        this.survey = survey;
        this.dem = dem;
        this.run = run;
        DemHeights = demHeights;
    }

    /// <summary>The height of the cell under each record, from the coarse DEM where the fine has none.</summary>
    public double[] DemHeights { get; }

    private Arguments Arguments => run.Arguments;

    private double Radius => Arguments.Get(TerrainOptions.Radius);

    /// <summary>Reads the DEMs' cells under the records, and no others.</summary>
    public static TerrainJob Start(Survey survey, GridInput dem, ToolRun run)
    {
        var heights = Array.ConvertAll(survey.Track.X, _ => double.NaN);
        foreach (var input in new[] { dem, TerrainOptions.CoarseDem }.Where(input => run.Arguments.Has(input.File)))
        {
            using var source = input.OpenWithCrs(run);
            var track = GridInput.TrackOnGrid(survey, source.Placement, source.Crs!);
            new StationsOnDem(source.Placement, track).FillHeights(heights, source.Heights);
        }

        RequireOverlap(heights, survey, dem, run.Arguments);
        return new(survey, dem, run, heights);
    }

    /// <summary>Refuses a DEM that has given no record a value.</summary>
    public static void RequireOverlap(double[] values, Survey survey, GridInput dem, Arguments arguments)
    {
        if (!values.Any(double.IsFinite))
        {
            throw new RefusalException(
                $"{arguments.Get(dem.File)} has no height under any record of {survey.Name}. "
                    + "Check that they cover the same ground, and their CRSs."
            );
        }
    }

    /// <summary>The usual relief around the records in metres, which tells how far a cell may be off the ground.</summary>
    public double UsualRelief() => Reliefs().Where(double.IsFinite).DefaultIfEmpty().Median();

    /// <summary>Where water covers the DEMs, as far as the stations and the water mask tell.</summary>
    public DemWater WaterAround(GravityStations stations) =>
        stations.Platform switch
        {
            Platform.Land => new(run, survey, stations.Heights, DemHeights),
            Platform.Ship => new(run) { Level = UsualSurface(stations.Ground) },
            _ => new(run),
        };

    /// <summary>Adds the correction to the results, with how well the DEMs covered each station.</summary>
    /// <returns>The correction in mGal.</returns>
    public double[] AddTo(ChannelSet results, GravityStations stations, DemWater water)
    {
        if (!stations.Heights.Any(double.IsFinite) && !Arguments.Get(TerrainOptions.OnDem))
        {
            throw new RefusalException($"{survey.Name} has no station with a height that is not left out.");
        }

        var shard = Sharding.RecordsOf(survey, Arguments);
        double[] offsets = [.. stations.Heights.Zip(DemHeights, (height, cell) => Math.Round(height - cell, 2))];
        if (stations.Platform == Platform.Land)
        {
            var cells = Arguments.Get(TerrainOptions.OnDem) ? HeightsOnDem(stations, water) : null;
            var compared = cells is null ? offsets : Anomalies.Difference(stations.Heights, cells);
            TerrainWarnings.OfStations(new(compared, Reliefs()), shard, run);
            stations = cells is null ? stations : stations with { Heights = cells, Ground = Array.ConvertAll(cells, GroundColumn.Dry) };
        }
        else if (stations.Platform == Platform.Ship)
        {
            TerrainWarnings.OfShipAground(stations.Ground, DemHeights, run);
        }

        var sums = SumBothDems(stations, water, shard);
        bool LacksHeight(int record) => double.IsNaN(DemHeights[record] + stations.Heights[record] + stations.Ground[record].Floor);
        double[] terrain = [.. sums.Select((sum, record) => LacksHeight(record) ? double.NaN : sum.Correction)];
        WarnOfGaps(terrain, sums, shard);

        var radius = Radius;
        var reaches = Array.ConvertAll(sums, sum => sum.ReachWithin(radius));
        var coverages = Array.ConvertAll(sums, sum => sum.CoverageWithin(radius));
        results.AddGravity(Arguments, "terrain", "The terrain correction, which is added", terrain);
        results.Add("terrain_reach", "m", "The radius within which the DEM is whole", reaches);
        results.Add("terrain_coverage", null, "The share of the circle that the DEM covers", coverages);
        results.Add("dem_offset", "m", "The height above the DEM", offsets);
        return terrain;
    }

    private static double UsualSurface(GroundColumn[] ground) =>
        ground.Select(column => column.Surface).Where(double.IsFinite).DefaultIfEmpty().Median();

    /// <summary>The stations in degrees, for a DEM whose coordinates are not true metres.</summary>
    private static CellsInDegrees InDegrees(Track track, Placement cells, Crs crs)
    {
        Track Shifted((double X, double Y) step)
        {
            var x = Array.ConvertAll(track.X, east => east + step.X);
            var y = Array.ConvertAll(track.Y, north => north + step.Y);
            var (longitudes, latitudes) = crs.Transform(x, y, crs.Geographic());
            return track with { X = longitudes, Y = latitudes };
        }

        return new(Shifted((0, 0)), Shifted(cells.Column), Shifted(cells.Row), FollowsMeridians: crs.IsGeographic);
    }

    /// <summary>The height of each station's cell. One on the shore whose cell is sea floor stands on the water instead.</summary>
    private double[] HeightsOnDem(GravityStations stations, DemWater water)
    {
        var hasWater = stations.Masses.WaterDensity > 0;
        double[] heights = [.. stations.Heights.Zip(DemHeights, (height, cell) => hasWater && height >= 0 && cell < 0 ? double.NaN : cell)];
        foreach (var input in new[] { dem, TerrainOptions.CoarseDem }.Where(input => Arguments.Has(input.File)))
        {
            if (!heights.Any(double.IsNaN))
            {
                break;
            }

            using var source = input.OpenWithCrs(run);
            var track = GridInput.TrackOnGrid(survey, source.Placement, source.Crs!);
            float[] Flooded((int, int, int, int) window) => Array.ConvertAll(source.Heights(window), floor => Math.Max(floor, 0));
            var surfaces = water.Surfaces(source.Placement, source.Crs!, source.Heights) ?? Flooded;
            new StationsOnDem(source.Placement, track).FillHeights(heights, surfaces);
        }

        return heights;
    }

    /// <summary>The relief around each record, in the coarse DEM where the fine has none.</summary>
    private double[] Reliefs()
    {
        double[] ReliefsIn(GridInput input)
        {
            using var source = input.OpenWithCrs(run);
            return DemSample.Locate(survey.Track, survey.Crs, source).Reliefs(source.Heights);
        }

        var reliefs = ReliefsIn(dem);
        return Arguments.Has(TerrainOptions.CoarseDem.File) && reliefs.Any(double.IsNaN)
            ? [.. reliefs.Zip(ReliefsIn(TerrainOptions.CoarseDem), (fine, coarse) => double.IsNaN(fine) ? coarse : fine)]
            : reliefs;
    }

    /// <summary>Sums the fine DEM, and the coarse one from where that ends, if there is one.</summary>
    private TerrainResult[] SumBothDems(GravityStations stations, DemWater water, RecordRange shard)
    {
        var radius = Radius;
        var hasCoarse = Arguments.Has(TerrainOptions.CoarseDem.File);
        var innerRadius = Math.Min(radius, Arguments.Find(TerrainOptions.InnerRadius) ?? radius);
        var fine = Sum(dem, stations, water, shard, (station, _, cells) =>
            hasCoarse ? station.OnFineDem(innerRadius, cells.Columns, cells.Rows) : station with { Outer = radius }
        );
        var cell = fine.Rings.Select(ring => ring.CellSide).Where(double.IsFinite).Median();
        TerrainWarnings.OfShortRadius(hasCoarse && innerRadius < radius ? TerrainOptions.InnerRadius : TerrainOptions.Radius, cell, run);
        if (!hasCoarse)
        {
            return fine.Sums;
        }

        if (fine.Sample.Heights is not [])
        {
            using var source = TerrainOptions.CoarseDem.OpenWithCrs(run);
            TerrainWarnings.OfCoarseDem(fine.Sample.Above(source), run);
        }

        var coarse = Sum(TerrainOptions.CoarseDem, stations, water, shard, (station, record, _) =>
            station with { Inner = fine.Rings[record].Outer, Outer = radius }
        );
        return [.. fine.Sums.Zip(coarse.Sums, (near, far) => near.JoinedWith(far))];
    }

    /// <summary>Sums one DEM for the records of this run's shard.</summary>
    /// <param name="withRing">Gives a station its ring; it is also told the record and the DEM's cells.</param>
    private (TerrainStation[] Rings, TerrainResult[] Sums, DemSample Sample) Sum(
        GridInput input,
        GravityStations stations,
        DemWater water,
        RecordRange shard,
        Func<TerrainStation, int, Placement, TerrainStation> withRing
    )
    {
        using var source = input.OpenWithCrs(run);
        var onDem = Locate(source);
        var cells = onDem.Cells;
        TerrainStation Ring(int record) =>
            withRing(onDem.Station(record, stations.Heights[record], stations.Ground[record]), record, cells);
        TerrainStation[] rings = [.. Enumerable.Range(0, survey.Count).Select(Ring)];

        float[] ReadFloors((int Column, int Row, int Columns, int Rows) window)
        {
            var heights = source.Heights(window);
            water.NoteSea(heights);
            return heights;
        }

        var flatEarth = Arguments.Get(TerrainOptions.FlatEarth);
        var correction = new TerrainCorrection(cells.Columns, cells.Rows, ReadFloors, stations.Masses, flatEarth)
        {
            ReadSurfaces = water.Surfaces(cells, source.Crs!, source.Heights),
        };
        var sample = DemSample.Of(cells, source.Crs!, source.Heights, correction.Reach(rings));
        water.CheckFloor(sample, $"{input.File}");

        var progress = run.Begin($"Terrain from {Path.GetFileName(source.Name)}");
        var sums = new TerrainResult[survey.Count];
        correction.At(rings[shard.Start..shard.End], run.Workers, progress).CopyTo(sums, shard.Start);
        return (rings, sums, sample);
    }

    private StationsOnDem Locate(GridSource source)
    {
        var crs = source.Crs!;
        var track = GridInput.TrackOnGrid(survey, source.Placement, crs);
        var isInTrueMetres = MetricCrs.For(crs, track.X, track.Y) == crs;
        var degrees = isInTrueMetres ? null : InDegrees(track, source.Placement, crs);
        if (crs.IsGeographic && track.Y.Any(latitude => Math.Abs(latitude) > HighestLatitude))
        {
            throw new RefusalException(
                $"{source.Name} is in degrees, and the stations are within 5° of a pole. Project it to a polar CRS first."
            );
        }

        return new(source.Placement, track) { Degrees = degrees };
    }

    private void WarnOfGaps(double[] terrain, TerrainResult[] sums, RecordRange shard)
    {
        var radius = Radius;
        var corrected = shard.All.Where(record => !double.IsNaN(terrain[record]));
        var gaps = corrected.Select(record => sums[record].Gap).Where(gap => gap < radius).ToList();
        run.WarnOf(shard.Count - corrected.Count(), "station", "without a height, or without a DEM under them, left NULL.");
        run.WarnOf(
            gaps.Count,
            "station",
            $"had holes or the DEM's edge within {radius:0} m, the nearest at {gaps.DefaultIfEmpty().Min():0} m. "
                + "Ground there is taken as level; see terrain_reach and terrain_coverage."
        );
    }
}
