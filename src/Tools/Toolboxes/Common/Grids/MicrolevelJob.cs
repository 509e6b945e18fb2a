using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>The options of microlevelling (decorrugation), and what is detected where they are left out.</summary>
internal static class MicrolevelJob
{
    private const int FewestTraverses = 3;
    private const int SpacingsPerCutOff = 6;
    private const int SpacingsPerSmoothing = 15;

    public static readonly FlagParameter Log = new(
        "log",
        "Level the logarithm",
        "Levels the channel's logarithm, so that the errors are factors, as suits resistivity."
    );

    public static readonly NumberParameter CutOff = new(
        "cut-off",
        "Cut-off across the lines",
        $"The wavelength across the lines below which features count as stripes; {SpacingsPerCutOff} line spacings if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    public static readonly NumberParameter Smoothing = new(
        "smoothing",
        "Smoothing along the lines",
        $"The length along the lines above which a stripe counts as a level error; {SpacingsPerSmoothing} line spacings if left out."
    )
    {
        Unit = "m",
        Minimum = 1,
    };

    public static readonly NumberParameter Direction = new(
        "direction",
        "Line direction",
        "The direction of the traverses, clockwise from grid north; detected if left out."
    )
    {
        Unit = "°",
        Minimum = -360,
        Maximum = 360,
        Advanced = true,
    };

    /// <summary>The levelling that the options ask for; the usual one in a tool without them.</summary>
    /// <param name="cutOffOption">A tool's own option for the cut-off, if it has another default.</param>
    /// <param name="spacings">The default of the cut-off, in line spacings.</param>
    public static Microlevelling For(
        Survey survey,
        GridJob job,
        double[] values,
        ToolRun run,
        NumberParameter? cutOffOption = null,
        double spacings = SpacingsPerCutOff
    )
    {
        var arguments = run.Arguments;
        var spacing = SpacingOfTraverses(survey, job.Track, values, arguments);
        var cutOff = arguments.Find(cutOffOption ?? CutOff) ?? RoundNumbers.Significant(spacings * spacing, 2);
        if (cutOff < 2 * spacing)
        {
            throw new RefusalException(
                $"{CutOff} {cutOff} m is shorter than any stripe of lines {spacing:0} m apart. Give at least twice their spacing."
            );
        }

        var smoothing = arguments.Find(Smoothing) ?? RoundNumbers.Significant(SpacingsPerSmoothing * spacing, 2);
        var azimuth = arguments.Find(Direction) ?? Microlevelling.AzimuthOf(job.Track);
        run.WarnOf(
            Microlevelling.CountAskew(job.Track, azimuth),
            "traverse",
            $"not along {azimuth}° will keep much of their error. Level blocks of different directions apart."
        );

        run.Begin("Levelling");
        return new(job.Gridder, azimuth, cutOff, smoothing);
    }

    /// <summary>Names the traverses whose error is too great for microlevelling.</summary>
    public static void WarnOfLargeErrors(StripeErrors found, string channel, ToolRun run) =>
        run.WarnOf(
            found.BeyondLimit.Count,
            "traverse",
            $"with an error in {channel} beyond the amplitude limit will keep a part of it, and pass a part to the neighbours: "
                + $"{Phrases.List(found.BeyondLimit.Select(line => line.Label.Name))}. Run level-ties first."
        );

    /// <summary>The line spacing in metres. A survey with too few parallel traverses that have values is refused.</summary>
    private static double SpacingOfTraverses(Survey survey, Track track, double[] values, Arguments arguments)
    {
        var traverses = track.Lines.Count(line =>
            line.Label.Type == LineType.Traverse && track.PlacedRecords(line).Any(record => double.IsFinite(values[record]))
        );
        if (traverses < FewestTraverses || LineSpacing.Of(track) is not { } spacing)
        {
            var wanted = arguments.Get(Log) ? "positive values" : "values";
            throw new RefusalException($"Microlevelling needs three or more parallel traverses with {wanted}, and {survey.Name} has not.");
        }

        return spacing;
    }
}
