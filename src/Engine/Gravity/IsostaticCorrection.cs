using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Gravity;

/// <summary>How the topography is carried.</summary>
internal enum Compensation
{
    /// <summary>By a root of crust under each load.</summary>
    Airy,

    /// <summary>By columns of different density that reach down to one level.</summary>
    Pratt,

    /// <summary>By a root that an elastic plate spreads.</summary>
    Flexure,
}

/// <summary>What a model of isostasy gives at each station. Values are NaN without a height, or without a DEM under the station.</summary>
/// <param name="Attraction">The attraction of the compensating masses in mGal, which is subtracted from the Bouguer anomaly.</param>
/// <param name="MohoDepths">Metres below sea level; null for Pratt's model.</param>
/// <param name="NearEdge">How many stations have a value, but less than the wanted margin of DEM around them.</param>
internal sealed record IsostaticResult(double[] Attraction, double[]? MohoDepths, int NearEdge);

/// <summary>The isostatic correction at stations, from a DEM.</summary>
/// <param name="Depth">The metres from sea level down to the normal Moho, or to Pratt's level; null for 30 km or 100 km.</param>
/// <param name="Contrast">The mantle's density less the crust's, in kg/m³.</param>
/// <param name="ElasticThickness">The plate's effective thickness in metres, which only flexure uses.</param>
internal sealed record IsostaticCorrection(Compensation Model, Reductions Masses, double? Depth, double Contrast, double ElasticThickness)
{
    /// <summary>Stations that are fewer metres than this from the DEM's edge miss some of their compensation.</summary>
    public const double WantedMargin = 100_000;

    /// <summary>The compensating masses lie deep, so the DEM is averaged down to this many cells a side.</summary>
    private const int MostCells = 400;

    private const double UsualMohoDepth = 30_000;
    private const double UsualPrattDepth = 100_000;

    /// <summary>The top of the water or of the dry ground on each cell of the DEM; null if the sea covers all below its level.</summary>
    public float[]? Surfaces { get; init; }

    /// <param name="dem">Heights above sea level, with the sea floor.</param>
    /// <param name="stations">Positions in the DEM's coordinates.</param>
    /// <param name="heights">The stations' heights above sea level. Those below it are taken as at sea level.</param>
    public IsostaticResult Run(GridFrame demFrame, float[] dem, Track stations, double[] heights, Workers workers)
    {
        var coarsening = (Math.Max(demFrame.Columns, demFrame.Rows) + MostCells - 1) / MostCells;
        var (frame, load) = demFrame.Averaged(Masses.RockEquivalent(dem, Surfaces), coarsening);
        var depth = Depth ?? (Model == Compensation.Pratt ? UsualPrattDepth : UsualMohoDepth);
        var isostasy = new Isostasy(frame, Masses.Density, depth, Contrast, workers);
        var root = Model == Compensation.Pratt ? null : isostasy.Root(load, Model == Compensation.Flexure ? ElasticThickness : 0);

        var highest = heights.Where(double.IsFinite).Append(1).Max();
        double[] levels = [0, highest / 2, highest];
        var fields = root is null ? isostasy.OfColumns(load, levels) : isostasy.OfRoot(root, levels);

        double[] AtStations(float[] cells) => Placement.Of(frame).Sample(cells, stations.X, stations.Y, bilinear: true);
        var attraction = BetweenLevels(Array.ConvertAll(fields, AtStations), heights, highest);
        var mohoDepths = root is null ? null : Array.ConvertAll(AtStations(root), thickness => depth + thickness);
        var nearEdge = Enumerable
            .Range(0, stations.Count)
            .Count(i => double.IsFinite(attraction[i]) && Margin(frame, stations.X[i], stations.Y[i]) < WantedMargin);
        return new(attraction, mohoDepths, nearEdge);
    }

    /// <summary>Lagrange's parabola through each station's values at sea level, halfway up and at the highest station's height.</summary>
    private static double[] BetweenLevels(double[][] fields, double[] heights, double highest)
    {
        var values = new double[heights.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var level = 2 * Math.Max(heights[i], 0) / highest;
            values[i] =
                ((level - 1) * (level - 2) / 2 * fields[0][i])
                - (level * (level - 2) * fields[1][i])
                + (level * (level - 1) / 2 * fields[2][i]);
        }

        return values;
    }

    private static double Margin(GridFrame frame, double x, double y)
    {
        var (column, row) = frame.Locate(x, y);
        return frame.Cell * Math.Min(Math.Min(column, frame.Columns - column), Math.Min(row, frame.Rows - row));
    }
}
