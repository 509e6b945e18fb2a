using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Gravity;

/// <summary>What the anomaly on a profile stands on.</summary>
internal enum ProfileBackground
{
    Zero,

    /// <summary>The straight line between the profile's ends.</summary>
    Ends,
}

/// <summary>The greatest anomaly of a line, and the position of its middle.</summary>
internal sealed record LinePeak(string Line, double X, double Y, HalfWidth Width)
{
    private const int FewestValues = 5;

    /// <summary>The peak of each line that has one which falls to half its height.</summary>
    /// <param name="track">Positions in metres.</param>
    /// <param name="anomaly">The residual anomaly at each record, in mGal.</param>
    public static List<LinePeak> OfEachLine(Track track, double[] anomaly, ProfileBackground background) =>
        [.. track.Lines.Select(line => Of(track, line, anomaly, background)).OfType<LinePeak>()];

    private static LinePeak? Of(Track track, FlightLine line, double[] anomaly, ProfileBackground background)
    {
        var (records, places) = track.Profile(line, anomaly);
        if (records.Length < FewestValues)
        {
            return null;
        }

        double[] OnProfile(double[] channel) => Array.ConvertAll(records, record => channel[record]);
        var values = background == ProfileBackground.Ends ? AboveEnds(places, OnProfile(anomaly)) : OnProfile(anomaly);
        if (HalfWidth.Of(places, values) is not { } width)
        {
            return null;
        }

        double AtMiddle(double[] coordinates) => Interpolation.Linear(places, OnProfile(coordinates), [width.Place])[0];
        return new(line.Label.Name, AtMiddle(track.X), AtMiddle(track.Y), width);
    }

    private static double[] AboveEnds(double[] places, double[] values)
    {
        var length = places[^1] - places[0];
        return [.. values.Select((value, i) => value - double.Lerp(values[0], values[^1], (places[i] - places[0]) / length))];
    }
}
