using AeroGeo.Tools.Platform.Gdal;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Longitudes along the top of a map's frame, and latitudes along its right side.</summary>
internal static class Graticule
{
    private const int Samples = 200;

    private static readonly double[] Steps = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 18_000, 36_000];

    public static void Draw(MapPanel map, Crs crs)
    {
        var (ground, page) = (map.Ground, map.Page);
        double[] Along(double from, double to) =>
            [.. Enumerable.Range(0, Samples + 1).Select(i => double.Lerp(from, to, (double)i / Samples))];
        foreach (
            var (share, text) in Crossings(
                crs.Transform(Along(ground.West, ground.East), Along(ground.North, ground.North), crs.Geographic()).X,
                map.Box.Width,
                "EW"
            )
        )
        {
            var x = map.Box.Left + (share * map.Box.Width);
            page.Line(x, map.Box.Top, x, map.Box.Top - 3);
            page.Text(text, x, map.Box.Top - 9, MapPanel.TickLettering, SKTextAlign.Center);
        }

        foreach (
            var (share, text) in Crossings(
                crs.Transform(Along(ground.East, ground.East), Along(ground.South, ground.North), crs.Geographic()).Y,
                map.Box.Height,
                "NS"
            )
        )
        {
            var y = map.Box.Bottom - (share * map.Box.Height);
            page.Line(map.Box.Right, y, map.Box.Right + 3, y);
            page.Text(text, map.Box.Right + 9, y, MapPanel.TickLettering, SKTextAlign.Center, upward: true);
        }
    }

    /// <summary>Where round angles lie along a side, as shares of it.</summary>
    public static IEnumerable<(float Share, string Text)> Crossings(double[] degrees, float points, string hemispheres)
    {
        var seconds = Array.ConvertAll(degrees, angle => 3600 * (degrees[0] + Math.IEEERemainder(angle - degrees[0], 360)));
        var (step, last) = (Steps.FirstOrDefault(step => step > 75 * (seconds.Max() - seconds.Min()) / points, 108_000), -1e9);
        for (var i = 1; i < seconds.Length; i++)
        {
            var round = step * Math.Floor(Math.Max(seconds[i - 1], seconds[i]) / step);
            var share = (i - 1 + ((round - seconds[i - 1]) / (seconds[i] - seconds[i - 1]))) / (seconds.Length - 1);
            if (round > Math.Min(seconds[i - 1], seconds[i]) && (share - last) * points > 55 && Math.Min(share, 1 - share) * points > 12)
            {
                var angle = Math.IEEERemainder(round, 360 * 3600);
                var whole = (int)Math.Abs(angle);
                yield return (
                    (float)(last = share),
                    $"{whole / 3600}°{(step < 3600 ? $"{whole / 60 % 60:00}′" : "")}{(step < 60 ? $"{whole % 60:00}″" : "")} {hemispheres[angle < 0 ? 1 : 0]}"
                );
            }
        }
    }
}
