using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data.Styles;
using MathNet.Numerics.Statistics;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>Sections on one colour scale, and at one scale both ways, with their strips above them.</summary>
/// <param name="Colours">The colours of the resistivities; null for strips alone.</param>
internal sealed record SectionSheets(
    IReadOnlyList<CrossSection> Sections,
    IReadOnlyList<Strip> Strips,
    ColourScale? Colours,
    bool HasTopography
)
{
    /// <summary>A sensor higher than this many metres leaves the picture, rather than shrink the section.</summary>
    private const double HighestSensor = 150;

    /// <summary>The room above the ground or the sensor, as a share of the depth shown.</summary>
    private const double Headroom = 0.12;

    public string Title { get; init; } = "";

    public string Notes { get; init; } = "";

    /// <summary>The points that a section, or else its strips, may take; enough for A3.</summary>
    public SKSize Field { get; init; } = new(992, 300);

    /// <summary>50,000 for 1:50,000; null for a round scale at which the longest section fits.</summary>
    public double? Scale { get; init; }

    /// <summary>The vertical exaggeration; null for a round one at which the tallest section fits.</summary>
    public double? Exaggeration { get; init; }

    /// <summary>The metres shown below the lowest ground; null for a little more than the data see.</summary>
    public double? Depth { get; init; }

    /// <summary>The feature id of a sounding to point out.</summary>
    public long? Marked { get; init; }

    public IReadOnlyList<Sheet> Sheets()
    {
        var depth = Depth ?? DepthSeen();
        var elevations = Sections.Select(section => ElevationsOf(section, depth)).ToList();
        var denominator = Scale ?? MapKeys.RoundScale(Sections.Max(section => section.Length) / Field.Width * Sheet.PointsPerPaperMetre);
        var pointsPerMetre = Sheet.PointsPerPaperMetre / denominator;
        var tallest = elevations.Max(range => range.High - range.Low);
        var exaggeration = Exaggeration ?? RoundNumbers.AtMost(Field.Height / pointsPerMetre / tallest, quarters: true);
        var pages = Sections.Zip(elevations, (section, range) => new SectionPage(this, section, range, pointsPerMetre, exaggeration));
        return [.. pages.Select(page => page.ToSheet())];
    }

    private static (double Low, double High) ElevationsOf(CrossSection section, double depth)
    {
        static double Top(Station station) => station.Ground + (station.Height is > 0 and < HighestSensor ? station.Height : 0);
        var stations = section.Stations.FindAll(station => double.IsFinite(station.Ground));
        var lowest = stations.Select(station => station.Ground).DefaultIfEmpty().Min();
        var highest = stations.Select(Top).DefaultIfEmpty().Max();
        return (lowest - depth, highest + (Headroom * depth));
    }

    /// <summary>15 % more than the 95th percentile of the depths of investigation, or else of the last layers' tops.</summary>
    private double DepthSeen()
    {
        var depths = Sections
            .SelectMany(section => section.Stations)
            .Where(station => station.Earth is not null)
            .Select(station => double.IsNaN(station.Doi) ? station.Earth!.Value.Tops[^1] : station.Doi);
        return Math.Max(1, 1.15 * depths.DefaultIfEmpty().Percentile(95));
    }
}
