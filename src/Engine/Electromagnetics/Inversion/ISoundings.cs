namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>A survey's soundings as an inversion reads them. An instance holds scratch space: use one per thread.</summary>
internal interface ISoundings
{
    /// <summary>The system that measured the soundings.</summary>
    IForwardModel Forward { get; }

    /// <summary>Whether the data span decades, and are better fitted by their logarithms.</summary>
    bool SpanDecades { get; }

    /// <summary>Gives a record's data, NaN where missing, and their standard deviations.</summary>
    /// <returns>The record's height above ground in metres; NaN if the record cannot be used.</returns>
    double Read(int record, Span<double> readings, Span<double> deviations);

    /// <summary>Makes a start model from the data alone. The forward model may be left at any height.</summary>
    /// <param name="tops">The depth in metres of each layer's top.</param>
    /// <param name="model">Takes ln ρ of each layer.</param>
    /// <returns>The thickness in metres of a resistive cover that the data suggest.</returns>
    double Guess(ReadOnlySpan<double> readings, ReadOnlySpan<double> deviations, double height, double[] tops, Span<double> model);
}
