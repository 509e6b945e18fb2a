namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The noise model of a reading: a relative error and a noise floor, added in quadrature.</summary>
/// <param name="Relative">A fraction of the reading's size.</param>
/// <param name="Floor">The error of a reading near zero, in the reading's unit.</param>
internal readonly record struct DataError(double Relative, double Floor)
{
    /// <summary>The standard deviation σ = √((relative · reading)² + floor²), in the reading's unit.</summary>
    public double DeviationOf(double reading) => Math.Sqrt((Relative * Relative * reading * reading) + (Floor * Floor));
}
