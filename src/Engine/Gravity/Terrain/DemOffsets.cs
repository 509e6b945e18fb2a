using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>Tells which differences between some heights and a DEM the DEM's coarseness cannot explain. The limits are our own.</summary>
/// <param name="Offsets">Each height less that of its cell, in metres.</param>
/// <param name="Reliefs">The highest less the lowest of the nine cells around each height, in metres.</param>
internal sealed record DemOffsets(double[] Offsets, double[] Reliefs)
{
    /// <summary>A DEM from a satellite may be off by this many metres in one place.</summary>
    private const double LocalError = 20;

    /// <summary>A whole DEM may be off by this many metres, as over trees.</summary>
    private const double Bias = 10;

    /// <summary>Stations keep to roads and valleys, and so may be off by half a cell's rise, which is this share of the relief.</summary>
    private const double ShareOfRelief = 0.25;

    /// <summary>The median offset if it points to another unit or datum; else null.</summary>
    public double? CommonShift()
    {
        int[] usable = [.. Enumerable.Range(0, Offsets.Length).Where(i => double.IsFinite(Offsets[i] + Reliefs[i]))];
        var shift = usable.Select(i => Offsets[i]).Median();
        var relief = usable.Select(i => Reliefs[i]).Median();
        return Math.Abs(shift) > Bias + (ShareOfRelief * relief) ? shift : null;
    }

    /// <summary>Whether one height is farther from its cell than any ground nearby.</summary>
    public bool IsStray(int place) => Math.Abs(Offsets[place]) > LocalError + Reliefs[place];
}
