using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>What a water mask says of a place.</summary>
internal enum Cover
{
    Unknown,
    Land,
    Water,
}

/// <summary>Tells how high the water stands on each cell of a DEM, which heights alone do not say. The rule is our own.</summary>
/// <remarks>
/// Ground below the water level is under water, unless a mask calls it land or land stations stand in its basin. A closed basin is
/// then dry, but for the lakes of the mask. One that may run into the sea keeps the water that lies below its lowest station.
/// </remarks>
/// <param name="Level">The height of the sea, or of the lake that is surveyed, in metres.</param>
/// <param name="Mask">Says what covers some positions in the DEM's coordinates; null if there is no mask.</param>
internal sealed record WaterSurfaces(Placement Cells, HeightReader Floors, Basins Basins, double Level, Func<Track, Cover[]>? Mask)
{
    /// <summary>The height of the water on each cell of a window, or of the ground where that is dry.</summary>
    public float[] Read((int Column, int Row, int Columns, int Rows) window)
    {
        float[] surfaces = [.. Floors(window)];
        int[] low = [.. Enumerable.Range(0, surfaces.Length).Where(cell => surfaces[cell] < Level)];
        (int Column, int Row) PlaceOf(int cell) => (window.Column + (cell % window.Columns), window.Row + (cell / window.Columns));
        var places = Array.ConvertAll(low, PlaceOf);
        var covers = Mask is null || low is [] ? new Cover[low.Length] : Mask(Centres(places));
        for (var i = 0; i < low.Length; i++)
        {
            var level = WaterLevel(covers[i], Basins.At(places[i].Column, places[i].Row));
            surfaces[low[i]] = (float)Math.Max(surfaces[low[i]], level);
        }

        return surfaces;
    }

    /// <returns>Negative infinity where there is no water.</returns>
    private double WaterLevel(Cover cover, Basin? basin) =>
        (cover, basin) switch
        {
            (Cover.Land, _) or (Cover.Unknown, { IsClosed: true }) => double.NegativeInfinity,
            (Cover.Water, { IsClosed: true }) or (Cover.Unknown, { IsClosed: false }) => basin.LowestDry,
            _ => Level,
        };

    private Track Centres((int Column, int Row)[] places)
    {
        var centres = Array.ConvertAll(places, place => Cells.At(place.Column + 0.5, place.Row + 0.5));
        return new(Array.ConvertAll(centres, centre => centre.X), Array.ConvertAll(centres, centre => centre.Y), []);
    }
}
