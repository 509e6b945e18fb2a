namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The error of a reading: a fraction of its size, and a floor in its unit, added in quadrature.</summary>
internal readonly record struct DataError(double Relative, double Floor)
{
    public double DeviationOf(double reading) => Math.Sqrt((Relative * Relative * reading * reading) + (Floor * Floor));
}
