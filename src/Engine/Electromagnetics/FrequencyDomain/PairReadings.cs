using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>What one coil pair read at each record, in ppm of the primary field; NaN where a part is missing.</summary>
internal readonly record struct PairReadings(double[] Inphase, double[] Quadrature)
{
    public int Count => Inphase.Length;

    /// <summary>A record's reading as in-phase + i·quadrature.</summary>
    public Complex this[int record] => new(Inphase[record], Quadrature[record]);

    public static PairReadings Of(Complex[] readings) =>
        new(Array.ConvertAll(readings, reading => reading.Real), Array.ConvertAll(readings, reading => reading.Imaginary));

    /// <summary>A copy of the readings of some records.</summary>
    public PairReadings Within(RecordRange records) => new(Inphase[records.Start..records.End], Quadrature[records.Start..records.End]);

    public Complex[] ToComplex() => [.. Inphase.Zip(Quadrature, (inphase, quadrature) => new Complex(inphase, quadrature))];
}
