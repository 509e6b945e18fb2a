namespace AeroGeo.Engine.Signals;

/// <summary>A maximum of a scalogram, with its place and scale in metres, and its size as a share of the greatest.</summary>
internal readonly record struct ScalogramMaximum(double Place, double Scale, double Size);

/// <summary>The scalogram of a profile whose values need not be evenly spaced.</summary>
/// <param name="Places">The even places, in metres, at which the profile was resampled.</param>
/// <param name="GreatestSize">The greatest of all sizes; never 0.</param>
internal sealed record ProfileScalogram(double[] Places, Scalogram Scalogram, double GreatestSize)
{
    public const int FewestValues = 8;

    private const int MostPlaces = 100_000;
    private const int ScaleCount = 200;
    private const int MostMaxima = 10;

    /// <summary>Maxima up to this share of the greatest size are not listed.</summary>
    private const double LeastShare = 0.1;

    /// <summary>Resamples the profile at its usual step, and transforms it at even scales up to a greatest one.</summary>
    /// <param name="places">Metres along the profile, ascending.</param>
    public static ProfileScalogram Of(double[] places, double[] values, double greatestScale, Wavelet wavelet)
    {
        var length = places[^1] - places[0];
        var count = (int)Math.Clamp(Math.Round(length / LineAxis.MedianStep(places)) + 1, FewestValues, MostPlaces);
        double[] even = [.. Enumerable.Range(0, count).Select(i => double.Lerp(places[0], places[^1], i / (count - 1.0)))];
        double[] scales = [.. Enumerable.Range(1, ScaleCount).Select(i => greatestScale * i / ScaleCount)];
        var scalogram = Scalogram.Of(Interpolation.Linear(places, values, even), even[1] - even[0], scales, wavelet);
        return new(even, scalogram, Math.Max(scalogram.Sizes.Max(row => row.Max()), double.Epsilon));
    }

    /// <summary>A cell's size as a share of the greatest.</summary>
    public double ShareAt(int scale, int place) => Scalogram.Sizes[scale][place] / GreatestSize;

    /// <summary>
    /// The greatest maxima, but for those within one scale of the profile's ends, where the transform is not to be trusted.
    /// </summary>
    public List<ScalogramMaximum> GreatestMaxima() =>
        [
            .. Scalogram
                .Maxima()
                .Select(cell => new ScalogramMaximum(Places[cell.Place], Scalogram.Scales[cell.Scale], ShareAt(cell.Scale, cell.Place)))
                .Where(top => top.Size > LeastShare && top.Scale < Math.Min(top.Place - Places[0], Places[^1] - top.Place))
                .Take(MostMaxima),
        ];
}
