using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Filtering;

/// <summary>The amplitude of the analytic signal, or total gradient: √((∂T/∂x)² + (∂T/∂y)² + (∂T/∂z)²) (Roest et al. 1992).</summary>
internal static class AnalyticSignal
{
    /// <summary>Grids a channel, and reads the grid's analytic signal back at each record, in the channel's unit per metre.</summary>
    /// <param name="track">In the gridder's coordinates.</param>
    public static double[] Along(Track track, double[] values, Gridder gridder, Workers workers)
    {
        var cells = gridder.Grid(track.X, track.Y, values, null, workers).Values;
        var signal = new Spectrum(gridder.Frame, cells, workers).TotalGradient();
        return Placement.Of(gridder.Frame).Sample(signal, track.X, track.Y, bilinear: true);
    }
}
