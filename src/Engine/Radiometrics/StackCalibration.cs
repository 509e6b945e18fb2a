using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>The aircraft and cosmic backgrounds from a stack of passes high over water (Ullmann et al. 2017, section 5.5.5).</summary>
/// <remarks>Each window's mean rate is regressed on the cosmic channel's: N = a + b · C, in cps.</remarks>
/// <param name="Cosmic">The mean cosmic rate of each pass.</param>
/// <param name="Fits">A fit for each of the four windows, and a fifth for the upward detector if every pass has its counts.</param>
internal sealed record StackCalibration(List<double> Cosmic, List<WindowFit> Fits)
{
    /// <summary>The highest pass must have this many times the cosmic rate of the lowest. The limit is our own.</summary>
    private const double LeastCosmicRise = 1.2;

    public Background Background
    {
        get
        {
            var aircraft = Windows.Of(window => Fits[window].Line.Intercept);
            var cosmic = Windows.Of(window => Fits[window].Line.Slope);
            var upward = Fits.ElementAtOrDefault(Windows.Count)?.Line;
            return new(aircraft, cosmic, upward is { } line ? (line.Intercept, line.Slope) : null);
        }
    }

    /// <param name="track">Each line is one pass at one height.</param>
    /// <returns>Null unless there are passes whose cosmic rates differ enough.</returns>
    public static StackCalibration? Of(Track track, CountRates counts)
    {
        var passes = CalibrationPass.RecordsOf(track, record => double.IsFinite(counts.Rates[record].Sum + counts.Cosmic[record]));
        var cosmic = passes.ConvertAll(pass => pass.Average(record => counts.Cosmic[record]));
        if (passes.Count < 2 || !(cosmic.Max() > LeastCosmicRise * cosmic.Min()))
        {
            return null;
        }

        var fits = Enumerable.Range(0, Windows.Count).Select(window => Fit(record => counts.Rates[record][window])).ToList();
        if (counts.Upward is { } upward && passes.TrueForAll(pass => pass.Any(record => double.IsFinite(upward[record]))))
        {
            fits.Add(Fit(record => upward[record]));
        }

        return new(cosmic, fits);

        WindowFit Fit(Func<int, double> rateOfRecord)
        {
            var means = passes.ConvertAll(pass => pass.Select(rateOfRecord).Where(double.IsFinite).Average());
            return new(means, StraightLine.Through(cosmic, means));
        }
    }
}
