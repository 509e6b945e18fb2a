namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>A survey's soundings as an inversion reads them. An instance holds scratch space: use one per thread.</summary>
internal interface ISoundings
{
    IForwardModel Forward { get; }

    /// <summary>Whether the data span decades, and are better fitted by their logarithms.</summary>
    bool SpanDecades { get; }

    /// <summary>Gives a record's data, NaN where missing, and their standard deviations.</summary>
    /// <returns>Its height above ground; NaN if it cannot be used.</returns>
    double Read(int record, Span<double> readings, Span<double> deviations);

    /// <summary>A first guess of ln ρ in each layer. The forward model may be left at any height.</summary>
    /// <returns>The thickness of a resistive cover that the data suggest.</returns>
    double Guess(ReadOnlySpan<double> readings, ReadOnlySpan<double> deviations, double height, double[] tops, Span<double> model);
}
