using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>How one channel or gate is fitted over a survey: the medians of reading less prediction.</summary>
/// <param name="Soundings">The number of soundings from which the medians are.</param>
/// <param name="Deviations">The median in standard deviations.</param>
/// <param name="Percent">The median in per cent of the reading, or of the standard deviation where that is greater.</param>
internal readonly record struct DatumResidual(int Soundings, double Deviations, double Percent)
{
    /// <summary>The median of n normal values has the standard error 1.25 / √n; this is twice that numerator.</summary>
    private const double ChanceOfMedian = 2.5;

    /// <summary>Whether the median is over one standard deviation from zero, and by more than chance.</summary>
    public bool IsBiased => Math.Abs(Deviations) > 1 + (ChanceOfMedian / Math.Sqrt(Soundings));
}

/// <summary>Collects the residuals of soundings, datum by datum.</summary>
internal sealed class ResidualTally(ISoundings soundings)
{
    private readonly double[] readings = new double[soundings.Forward.DataCount];
    private readonly double[] errors = new double[soundings.Forward.DataCount];
    private readonly List<(double Deviations, double Percent)>[] residuals =
    [
        .. Enumerable.Range(0, soundings.Forward.DataCount).Select(_ => new List<(double, double)>()),
    ];

    private readonly List<double>[] relativeErrors = [.. Enumerable.Range(0, soundings.Forward.DataCount).Select(_ => new List<double>())];

    /// <summary>The median standard deviation of the best-known datum's readings, as a fraction of their size.</summary>
    public double RelativeError =>
        relativeErrors.Where(datum => datum.Count > 0).Select(datum => datum.Median()).DefaultIfEmpty(double.NaN).Min();

    /// <summary>NaN for a datum that no sounding has.</summary>
    public DatumResidual[] Residuals =>
        Array.ConvertAll(residuals, datum => new DatumResidual(
            datum.Count,
            datum.Select(residual => residual.Deviations).Median(),
            datum.Select(residual => residual.Percent).Median()
        ));

    /// <param name="predicted">In the order and unit of the data.</param>
    public void Add(int record, double[] predicted)
    {
        soundings.Read(record, readings, errors);
        for (var datum = 0; datum < readings.Length; datum++)
        {
            var residual = readings[datum] - predicted[datum];
            if (double.IsFinite(residual) && errors[datum] > 0)
            {
                relativeErrors[datum].Add(errors[datum] / Math.Abs(readings[datum]));
                residuals[datum].Add((residual / errors[datum], 100 * residual / Math.Max(Math.Abs(readings[datum]), errors[datum])));
            }
        }
    }

    /// <summary>A record's measured height above ground in metres.</summary>
    public double MeasuredHeight(int record) => soundings.Read(record, readings, errors);
}
