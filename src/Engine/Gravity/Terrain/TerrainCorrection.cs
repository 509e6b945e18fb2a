namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>Reads the heights in a window of a DEM, row by row; NaN where it has none.</summary>
internal delegate float[] HeightReader((int Column, int Row, int Columns, int Rows) window);

/// <summary>Terrain corrections (Bullard C) from a DEM of any size.</summary>
/// <remarks>
/// The DEM passes once in strips, of which only the coarse levels are kept. Its single cells are then read again for one block
/// of stations at a time, so memory grows by a quarter of a byte per cell.
/// </remarks>
internal sealed record TerrainCorrection(int Columns, int Rows, HeightReader Read, Reductions Masses, bool FlatEarth)
{
    /// <summary>The levels that are built anew for each block of stations.</summary>
    private const int FineLevels = 3;

    /// <summary>The cells along a side of the smallest square that is kept for the whole DEM.</summary>
    private const int CoarseSide = 1 << FineLevels;

    private const int StripRows = 8 * CoarseSide;
    private const int BlockCells = 1024;

    /// <summary>Reads the top of the water, or of the ground where that is dry; null if water covers all below its level.</summary>
    public HeightReader? ReadSurfaces { get; init; }

    /// <remarks>Rock under water attracts as the density ρ − ρw up to the floor and ρw up to the surface do, each summed as dry.</remarks>
    /// <returns>For a station without a position or height, or with an empty ring, nothing covered.</returns>
    public TerrainResult[] At(IReadOnlyList<TerrainStation> stations, Workers workers, Action<double>? progress = null)
    {
        if (ReadSurfaces is null)
        {
            return SumEach(stations, workers, progress);
        }

        TerrainResult[] SumDry(HeightReader read, double density, Func<GroundColumn, double> top, double progressBefore)
        {
            var dry = this with { Read = read, Masses = new(density, WaterDensity: 0) };
            TerrainStation[] onTop = [.. stations.Select(station => station with { Ground = GroundColumn.Dry(top(station.Ground)) })];
            return dry.SumEach(onTop, workers, share => progress?.Invoke(progressBefore + (share / 2)));
        }

        var toFloors = SumDry(Read, Masses.Density - Masses.WaterDensity, ground => ground.Floor, progressBefore: 0);
        var toSurfaces = SumDry(ReadSurfaces, Masses.WaterDensity, ground => ground.Surface, progressBefore: 0.5);
        return [.. toFloors.Zip(toSurfaces, (floor, surface) => floor with { Correction = floor.Correction + surface.Correction })];
    }

    /// <summary>The window of the DEM that some stations' rings reach; empty if none does.</summary>
    public (int Column, int Row, int Columns, int Rows) Reach(IEnumerable<TerrainStation> stations) =>
        stations.Where(IsUsable).ToList() is [_, ..] usable ? Window(usable, station => station.Outer) : default;

    private static TerrainResult NothingCovered(TerrainStation station) =>
        new(Correction: 0, Area: 0, Gap: station.HasRing ? station.Inner : double.PositiveInfinity);

    private static (double Row, double Column) BlockOf(TerrainStation station) =>
        (Math.Floor(station.Row / BlockCells), Math.Floor(station.Column / BlockCells));

    /// <summary>A level and all coarser ones, without end.</summary>
    private static IEnumerable<HeightLevel> Pyramid(HeightLevel level)
    {
        while (true)
        {
            yield return level;
            level = level.Halved();
        }
    }

    /// <summary>The columns or rows of a DEM between two places, with one to spare, and widened to whole coarse squares.</summary>
    private static (int First, int Count) Span(double low, double high, int size)
    {
        var first = (int)Math.Clamp(low - 1, 0, size) / CoarseSide * CoarseSide;
        if (high < 0 || low > size)
        {
            return (first, 0);
        }

        var end = (int)Math.Min(size, CoarseSide * Math.Ceiling((high + 1) / CoarseSide));
        return (first, end - first);
    }

    private TerrainResult[] SumEach(IReadOnlyList<TerrainStation> stations, Workers workers, Action<double>? progress)
    {
        TerrainResult[] results = [.. stations.Select(NothingCovered)];
        var usable = Enumerable.Range(0, stations.Count).Where(i => IsUsable(stations[i])).ToList();
        if (usable is [])
        {
            return results;
        }

        var coarse = CoarseLevels(Window(usable.Select(i => stations[i]), station => station.Outer), workers);
        var blocks = usable.GroupBy(i => BlockOf(stations[i])).OrderBy(block => block.Key);
        var done = 0;
        foreach (var block in blocks.Select(block => block.ToArray()))
        {
            List<HeightLevel> levels = [.. FineLevelsAround(block.Select(i => stations[i])), .. coarse];
            workers.InOrder<(int Station, TerrainResult Result)>(
                block.Length,
                () => i => (block[i], Sum(levels, stations[block[i]])),
                item =>
                {
                    results[item.Station] = item.Result;
                    done++;
                    progress?.Invoke((double)done / usable.Count);
                }
            );
        }

        return results;
    }

    private bool IsUsable(TerrainStation station) =>
        station.HasRing && station.IsComplete && Window([station], one => one.Outer) is { Columns: > 0, Rows: > 0 };

    /// <summary>One station's result, in which the DEM's edge counts as a gap.</summary>
    private TerrainResult Sum(List<HeightLevel> levels, TerrainStation station)
    {
        var result = new TerrainSum(levels, station, Masses, FlatEarth).Compute();
        var edge = Math.Max(station.Inner, station.Margin(Columns, Rows));
        return edge < station.Outer ? result with { Gap = Math.Min(result.Gap, edge) } : result;
    }

    /// <summary>The cells within a distance of some stations, widened to whole coarse squares.</summary>
    private (int Column, int Row, int Columns, int Rows) Window(IEnumerable<TerrainStation> stations, Func<TerrainStation, double> distance)
    {
        var reaches = stations.Select(station => (station.Column, station.Row, Reach: station.Reach(distance(station)))).ToList();
        var columns = Span(reaches.Min(one => one.Column - one.Reach.Columns), reaches.Max(one => one.Column + one.Reach.Columns), Columns);
        var rows = Span(reaches.Min(one => one.Row - one.Reach.Rows), reaches.Max(one => one.Row + one.Reach.Rows), Rows);
        return (columns.First, rows.First, columns.Count, rows.Count);
    }

    /// <summary>The fine levels, as far from some stations as a coarse square may be opened.</summary>
    private IEnumerable<HeightLevel> FineLevelsAround(IEnumerable<TerrainStation> stations)
    {
        var window = Window(stations, station => Math.Min(station.Outer, (TerrainSum.Opening + 2) * CoarseSide * station.CellSide));
        var heights = window.Columns * window.Rows > 0 ? Read(window) : [];
        return Pyramid(HeightLevel.Of(window, heights)).Take(FineLevels);
    }

    /// <summary>The levels above the fine ones, up to a single square.</summary>
    private List<HeightLevel> CoarseLevels((int Column, int Row, int Columns, int Rows) window, Workers workers)
    {
        var firstRow = window.Row / CoarseSide;
        var columns = (window.Columns + CoarseSide - 1) / CoarseSide;
        var rows = (window.Rows + CoarseSide - 1) / CoarseSide;
        var patches = new Patch[columns * rows];
        var strips = RecordRange.Cut(window.Rows, StripRows);
        var oneReader = new Lock();
        HeightLevel Coarsen(int strip)
        {
            var part = window with { Row = window.Row + strips[strip].Start, Rows = strips[strip].Count };
            float[] heights;
            lock (oneReader)
            {
                heights = Read(part);
            }

            return Pyramid(HeightLevel.Of(part, heights)).ElementAt(FineLevels);
        }

        void Keep(HeightLevel strip) => strip.Patches.CopyTo(patches, (strip.Row - firstRow) * columns);
        workers.InOrder<HeightLevel>(strips.Length, () => Coarsen, Keep);

        List<HeightLevel> levels = [new(window.Column / CoarseSide, firstRow, columns, rows, patches)];
        while (levels[^1].Patches.Length > 1)
        {
            levels.Add(levels[^1].Halved());
        }

        return levels;
    }
}
