namespace AeroGeo.Engine.Gravity;

/// <summary>Applies corrections record by record. A missing value on either side leaves NaN.</summary>
internal static class Anomalies
{
    public static double[] Sum(double[] values, double[] corrections) =>
        [.. values.Zip(corrections, (value, correction) => value + correction)];

    public static double[] Difference(double[] values, double[] corrections) =>
        [.. values.Zip(corrections, (value, correction) => value - correction)];
}
