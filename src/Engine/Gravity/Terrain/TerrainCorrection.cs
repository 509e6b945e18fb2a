namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>Terrain corrections from a DEM of any size.</summary>
/// <remarks>
/// The DEM passes once in strips, of which only the coarse levels are kept. Its single cells are then read again for one block
/// of stations at a time, so memory grows by a quarter of a byte per cell.
/// </remarks>
/// <param name="Read">The heights in a window of the DEM, NaN where it has none.</param>
internal sealed record TerrainCorrection(
    int Columns,
    int Rows,
    Func<(int Column, int Row, int Columns, int Rows), float[]> Read,
    Reductions Masses,
    bool FlatEarth
)
{
    private const int FineLevels = 3;
    private const int Coarse = 1 << FineLevels;
    private const int StripRows = 8 * Coarse;
    private const int BlockCells = 1024;

    /// <returns>For a station without a position or height, or with an empty ring, nothing covered.</returns>
    public TerrainResult[] At(IReadOnlyList<TerrainStation> stations, Workers workers, Action<double>? progress = null)
    {
        var results = stations
            .Select(station => new TerrainResult(0, 0, station.Outer > station.Inner ? station.Inner : double.PositiveInfinity))
            .ToArray();
        var usable = Enumerable
            .Range(0, stations.Count)
            .Where(i =>
                stations[i] is var station
                && station.Outer > station.Inner
                && double.IsFinite(
                    station.Column
                        + station.Row
                        + station.Cell.Width
                        + station.Cell.Height
                        + station.Height
                        + station.Ground.Floor
                        + station.Ground.Surface
                )
                && Window([station], station => station.Outer) is { Columns: > 0, Rows: > 0 }
            )
            .ToList();
        if (usable is [])
        {
            return results;
        }

        var (coarse, done) = (CoarseLevels(Window(usable.Select(i => stations[i]), station => station.Outer), workers), 0);
        foreach (
            var block in usable
                .GroupBy(i => (Math.Floor(stations[i].Row / BlockCells), Math.Floor(stations[i].Column / BlockCells)))
                .OrderBy(block => block.Key)
                .Select(block => block.ToArray())
        )
        {
            var near = Window(block.Select(i => stations[i]), station =>
                Math.Min(station.Outer, (TerrainSum.Opening + 2) * Coarse * Math.Max(station.Cell.Width, Math.Abs(station.Cell.Height)))
            );
            List<HeightLevel> levels =
            [
                .. Pyramid(HeightLevel.Of(near, near.Columns * near.Rows > 0 ? Read(near) : [])).Take(FineLevels),
                .. coarse,
            ];
            workers.InOrder<(int Station, TerrainResult Result)>(
                block.Length,
                () => i => (block[i], new TerrainSum(levels, stations[block[i]], Masses, FlatEarth).Compute()),
                item =>
                {
                    var station = stations[item.Station];
                    var edge = Math.Max(station.Inner, station.Margin(Columns, Rows));
                    results[item.Station] = edge < station.Outer ? item.Result with { Gap = Math.Min(item.Result.Gap, edge) } : item.Result;
                    progress?.Invoke((double)++done / usable.Count);
                }
            );
        }

        return results;
    }

    private static IEnumerable<HeightLevel> Pyramid(HeightLevel level)
    {
        for (; ; level = level.Halved())
        {
            yield return level;
        }
    }

    /// <summary>The cells within a distance of some stations, widened to whole coarse squares.</summary>
    private (int Column, int Row, int Columns, int Rows) Window(IEnumerable<TerrainStation> stations, Func<TerrainStation, double> distance)
    {
        var reaches = stations.Select(station => (station.Column, station.Row, Reach: station.Reach(distance(station)))).ToList();
        static (int First, int Count) Span(double low, double high, int size)
        {
            var first = (int)Math.Clamp(low - 1, 0, size) / Coarse * Coarse;
            return (first, high < 0 || low > size ? 0 : (int)Math.Min(size, Coarse * Math.Ceiling((high + 1) / Coarse)) - first);
        }

        var columns = Span(reaches.Min(one => one.Column - one.Reach.Columns), reaches.Max(one => one.Column + one.Reach.Columns), Columns);
        var rows = Span(reaches.Min(one => one.Row - one.Reach.Rows), reaches.Max(one => one.Row + one.Reach.Rows), Rows);
        return (columns.First, rows.First, columns.Count, rows.Count);
    }

    private List<HeightLevel> CoarseLevels((int Column, int Row, int Columns, int Rows) window, Workers workers)
    {
        int columns = (window.Columns + Coarse - 1) / Coarse,
            rows = (window.Rows + Coarse - 1) / Coarse;
        var (patches, strips, gate) = (new Patch[columns * rows], RecordRange.Cut(window.Rows, StripRows), new Lock());
        workers.InOrder<HeightLevel>(
            strips.Length,
            () =>
                strip =>
                {
                    var part = window with { Row = window.Row + strips[strip].Start, Rows = strips[strip].Count };
                    float[] heights;
                    lock (gate)
                    {
                        heights = Read(part);
                    }

                    return Pyramid(HeightLevel.Of(part, heights)).ElementAt(FineLevels);
                },
            strip => strip.Patches.CopyTo(patches, (strip.Row - (window.Row / Coarse)) * columns)
        );

        List<HeightLevel> levels = [new(window.Column / Coarse, window.Row / Coarse, columns, rows, patches)];
        while (levels[^1].Patches.Length > 1)
        {
            levels.Add(levels[^1].Halved());
        }

        return levels;
    }
}
