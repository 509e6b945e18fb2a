using AeroGeo.Tools.Platform.Gdal;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Longitudes along the top of a map's frame, and latitudes along its right side.</summary>
internal static class Graticule
{
    private const int Samples = 200;
    private const int SecondsPerDegree = 3600;
    private const int SecondsPerMinute = 60;

    // Distances on the page, in points.
    private const double UsualSpacing = 75;
    private const double LeastSpacing = 55;
    private const double LeastFromCorner = 12;

    // Intervals between ticks, in seconds of arc.
    private const double WidestStep = 30 * SecondsPerDegree;
    private static readonly double[] Steps = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 18_000, 36_000];

    public static void Draw(MapPanel map, Crs crs)
    {
        var ground = map.Ground;
        var box = map.Box;
        var longitudes = crs.Transform(Along(ground.West, ground.East), Along(ground.North, ground.North), crs.Geographic()).X;
        foreach (var (share, text) in Crossings(longitudes, box.Width, "EW"))
        {
            var x = box.Left + (share * box.Width);
            map.Page.Line(x, box.Top, x, box.Top - 3);
            map.Page.Text(text, x, box.Top - 9, MapPanel.TickLettering, SKTextAlign.Center);
        }

        var latitudes = crs.Transform(Along(ground.East, ground.East), Along(ground.South, ground.North), crs.Geographic()).Y;
        foreach (var (share, text) in Crossings(latitudes, box.Height, "NS"))
        {
            var y = box.Bottom - (share * box.Height);
            map.Page.Line(box.Right, y, box.Right + 3, y);
            map.Page.Text(text, box.Right + 9, y, MapPanel.TickLettering, SKTextAlign.Center, upward: true);
        }
    }

    private static double[] Along(double from, double to) =>
        [.. Enumerable.Range(0, Samples + 1).Select(i => double.Lerp(from, to, (double)i / Samples))];

    /// <summary>Where round angles lie along a side, as shares of it.</summary>
    /// <param name="length">The side's length in points.</param>
    /// <param name="hemispheres">The letters for positive and for negative angles.</param>
    private static IEnumerable<(float Share, string Text)> Crossings(double[] degrees, float length, string hemispheres)
    {
        // Longitudes run on across the date line.
        var seconds = Array.ConvertAll(degrees, angle => SecondsPerDegree * (degrees[0] + Math.IEEERemainder(angle - degrees[0], 360)));
        var leastStep = UsualSpacing * (seconds.Max() - seconds.Min()) / length;
        var step = Steps.FirstOrDefault(step => step > leastStep, WidestStep);
        var lastShare = -1e9;
        for (var i = 1; i < seconds.Length; i++)
        {
            var round = step * Math.Floor(Math.Max(seconds[i - 1], seconds[i]) / step);
            var share = (i - 1 + ((round - seconds[i - 1]) / (seconds[i] - seconds[i - 1]))) / (seconds.Length - 1);
            var isCrossed = round > Math.Min(seconds[i - 1], seconds[i]);
            if (isCrossed && (share - lastShare) * length > LeastSpacing && Math.Min(share, 1 - share) * length > LeastFromCorner)
            {
                lastShare = share;
                yield return ((float)share, Format(round, step, hemispheres));
            }
        }
    }

    /// <summary>An angle in seconds of arc as "7°10′ E", with minutes and seconds only where the step needs them.</summary>
    private static string Format(double angle, double step, string hemispheres)
    {
        var signed = Math.IEEERemainder(angle, 360 * SecondsPerDegree);
        var whole = (int)Math.Abs(signed);
        var minutes = step < SecondsPerDegree ? $"{whole / SecondsPerMinute % 60:00}′" : "";
        var seconds = step < SecondsPerMinute ? $"{whole % SecondsPerMinute:00}″" : "";
        return $"{whole / SecondsPerDegree}°{minutes}{seconds} {hemispheres[signed < 0 ? 1 : 0]}";
    }
}
