using System.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>A profile as <see cref="VlfFilters"/> see it: read at even steps, with the results midway between those.</summary>
/// <param name="Step">Metres.</param>
/// <param name="Places">Where the results lie along the profile, in metres.</param>
internal sealed record VlfLine(StraightProfile Profile, double Step, double[] Places)
{
    private const int FewestReadings = 4;
    private const double FewestSteps = 3;
    private const double MostSteps = 1e6;

    /// <summary>A place may lie this share of a step beyond the last reading, so that rounding does not cost the end of a line.</summary>
    private const double Slack = 0.01;

    /// <summary>The tipper is interpolated only where a window of this many steps holds a reading.</summary>
    private const double StepsPerWindow = 5;

    /// <summary>The results are stated to this many decimals of a per cent.</summary>
    private const int Decimals = 4;

    /// <param name="tipper">The readings along the profile.</param>
    /// <param name="givenStep">Metres; null for the usual step of the readings.</param>
    /// <returns>Null for a line that is too short for the filters, or has absurdly many steps.</returns>
    public static VlfLine? Of(StraightProfile profile, ProfileCurve tipper, double? givenStep)
    {
        if (tipper.Places.Length < FewestReadings)
        {
            return null;
        }

        var step = givenStep ?? LineAxis.MedianStep(tipper.Places);
        var steps = tipper.Length / step;
        if (steps is not (>= FewestSteps and < MostSteps))
        {
            return null;
        }

        return new(profile, step, [.. Enumerable.Range(0, (int)(steps + Slack)).Select(i => tipper.Places[0] + ((i + 0.5) * step))]);
    }

    /// <summary>The positions of the lines' results, as a survey with a record for each.</summary>
    public static Track TrackOf(IReadOnlyList<VlfLine> lines)
    {
        var x = new List<double>();
        var y = new List<double>();
        var flightLines = new List<FlightLine>();
        foreach (var line in lines)
        {
            flightLines.Add(new(line.Profile.Label, new(x.Count, line.Places.Length)));
            x.AddRange(line.AtPlaces(line.Profile.Track.X));
            y.AddRange(line.AtPlaces(line.Profile.Track.Y));
        }

        return new([.. x], [.. y], flightLines);
    }

    /// <summary>Fraser's filter of the tipper's real or imaginary part, in per cent; NaN where it lacks a reading.</summary>
    public double[] Fraser(MeasuredTipper tipper, Func<Complex, double> part)
    {
        var percent = InPercent(tipper.Along(Profile), part);
        return Array.ConvertAll(Places, place => Math.Round(VlfFilters.Fraser(percent, place, Step), Decimals));
    }

    /// <summary>Karous and Hjelt's filter of the tipper's real or imaginary part, in per cent; NaN where it lacks a reading.</summary>
    /// <param name="level">The pseudo-depth in steps, from 1.</param>
    public double[] KarousHjelt(MeasuredTipper tipper, Func<Complex, double> part, int level)
    {
        var percent = InPercent(tipper.Along(Profile), part);
        return Array.ConvertAll(Places, place => Math.Round(VlfFilters.KarousHjelt(percent, place, level * Step), Decimals));
    }

    /// <summary>One part of the tipper at any place; NaN beyond the readings and deep within their gaps.</summary>
    private Func<double, double> InPercent(ProfileCurve tipper, Func<Complex, double> part)
    {
        var places = tipper.Places;
        if (places.Length == 0)
        {
            return _ => double.NaN;
        }

        var percent = Array.ConvertAll(tipper.Values, value => TipperNotation.PerCent * part(value));
        var first = places[0] - (Slack * Step);
        var last = places[^1] + (Slack * Step);
        var window = StepsPerWindow * Math.Max(Step, LineAxis.MedianStep(places));
        bool IsCovered(double place) => place >= first && place <= last && Runs.WindowAbout(places, place, window).Count > 0;
        return place => IsCovered(place) ? Interpolation.At(places, percent, place) : double.NaN;
    }

    /// <summary>A quantity that each of the survey's records has, interpolated to the places of the results.</summary>
    private double[] AtPlaces(double[] values)
    {
        var known = TimeSeries.Of(Profile.Records.Select(record => (Profile.PlaceOf(record), values[record])));
        return Interpolation.Linear(known.Times, known.Values, Places);
    }
}
