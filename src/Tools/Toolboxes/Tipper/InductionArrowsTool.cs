using System.Numerics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Tipper;

internal sealed class InductionArrowsTool : ITool
{
    /// <summary>The arrow for scale is as long as this percentile of all arrows.</summary>
    private const int ScalePercentile = 98;

    private const double LeastScale = 1e-3;

    /// <summary>Unless a length is given, this many arrows for scale span the map's diagonal.</summary>
    private const double ArrowsPerDiagonal = 20;

    /// <summary>The arrow for scale lies this many of its lengths south of the others.</summary>
    private const double ScaleOffset = 1.5;

    private static readonly ChoiceParameter<ArrowConvention> Convention = new(
        "convention",
        "Convention",
        "Which way the real arrows point: toward resistive ground by Schmucker and by Wiese, and toward conductors by Parkinson."
    )
    {
        Default = "schmucker",
    };
    private static readonly NumberParameter Length = new(
        "length",
        "Length of a tipper of 1",
        "The length on the map of the arrow for a tipper of 1; if left out, the longer arrows span a twentieth of the map's diagonal."
    )
    {
        Unit = "m",
        Minimum = 1e-3,
        Maximum = 1e8,
    };
    private static readonly NumberParameter Spacing = new(
        "spacing",
        "Least distance between arrows",
        "The least distance from one arrow to the next along a line, which thins dense lines."
    )
    {
        Unit = "m",
        Default = "0",
        Minimum = 0,
    };
    private static readonly OutputParameter Output = new(
        Content.Layer,
        "output",
        "Arrows",
        $"A GeoPackage with the styled line layer {ArrowLayer.Name}.",
        ".gpkg"
    )
    {
        Required = true,
        Layer = ArrowLayer.Name,
    };

    public ToolDescription Description { get; } =
        new(
            "induction-arrows",
            "Draw induction arrows",
            Toolbox.Tipper,
            """
            Draws the real and the imaginary tipper of each frequency as arrows, with one for scale.
            Each frequency and part is a class of the legend, to switch on and off. Without Ty the arrows lie along the line.
            """,
            [.. TipperChannels.Input, TipperChannels.Frequency, .. TipperChannels.Options, Convention, Length, Spacing, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = TipperChannels.Open(run);
        var channels = TipperChannels.Read(survey, run, needsProfiles: false);
        var features = ArrowsOf(channels, run.Arguments);
        double[] x = [.. features.Select(feature => feature.Arrow.Foot.Real)];
        double[] y = [.. features.Select(feature => feature.Arrow.Foot.Imaginary)];
        var extent = Extent.Around(x, y) ?? throw new RefusalException($"{survey.Name} has no record with a position and a tipper.");

        var longTipper = features.Select(feature => feature.Arrow.Vector.Magnitude).Percentile(ScalePercentile);
        var scaleTipper = RoundNumbers.Significant(Math.Max(longTipper, LeastScale), 1);
        var metresPerUnit = run.Arguments.Find(Length) ?? UsualLength(extent, scaleTipper);
        run.Report.Note($"{Phrases.Count(features.Count, "arrow")}; a tipper of {scaleTipper} is {scaleTipper * metresPerUnit:G4} m long");

        features.Add(ScaleArrow(extent, scaleTipper, metresPerUnit));
        new ArrowLayer(features, metresPerUnit, channels.Crs).Write(survey, run, Output);
    }

    private static List<ArrowFeature> ArrowsOf(TipperChannels channels, Arguments arguments)
    {
        var features = new List<ArrowFeature>();
        foreach (var line in channels.Track.Lines.Where(line => line.Label.Type != LineType.Other))
        {
            foreach (var (hertz, tipper) in channels.Frequencies(arguments).Zip(channels.Tippers))
            {
                var arrows = InductionArrow.Along(tipper, channels.Track, line, arguments.Get(Convention), arguments.Get(Spacing));
                foreach (var (real, imaginary) in arrows)
                {
                    features.Add(new(line.Label, $"Real, {hertz} Hz", "real", hertz, real));
                    features.Add(new(line.Label, $"Imaginary, {hertz} Hz", "imaginary", hertz, imaginary));
                }
            }
        }

        return features;
    }

    /// <summary>The metres for a tipper of 1 at which the arrow for scale suits the map, and is a metre long at least.</summary>
    private static double UsualLength(Extent extent, double scaleTipper)
    {
        var scaleMetres = Math.Max(double.Hypot(extent.Width, extent.Height) / ArrowsPerDiagonal, 1);
        return RoundNumbers.Significant(scaleMetres / scaleTipper, 2);
    }

    private static ArrowFeature ScaleArrow(Extent extent, double tipper, double metresPerUnit)
    {
        var foot = new Complex(extent.West, extent.South - (ScaleOffset * tipper * metresPerUnit));
        return new(new("scale", LineType.Other), $"Scale: {tipper}", "scale", double.NaN, new InductionArrow(foot, tipper));
    }
}
