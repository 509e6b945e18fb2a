using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;
using AeroGeo.Engine.Levelling;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>Names the likely cause where a survey's readings, heights and system do not go together.</summary>
internal static class SoundingChecks
{
    /// <summary>The ground may seem to lie above the surface by this many metres, or by this share of the height if that is more.</summary>
    private const double AirMetres = 8;
    private const double AirShare = 0.25;

    /// <summary>A thin conductor on resistive ground lifts the apparent surface too, but its readings fit within their errors.</summary>
    private const double GoodMisfit = 1;

    /// <summary>Beyond this share of the height a lift is warned of even so: heights in feet make 0.7.</summary>
    private const double MostLiftShare = 0.5;

    /// <summary>A bird swings up and down by more than this share of its height.</summary>
    private const double LeastSwing = 0.1;

    /// <summary>The speed in m/s that stands in for a survey's missing times, in the search for a lag.</summary>
    private const double UsualSpeed = 30;

    /// <summary>A slope of the apparent depth below this, and known to within that, is taken for −1. Dry hills give a positive one.</summary>
    private const double SeaLevelSlope = -0.6;
    private const double SureSlope = 0.1;

    /// <summary>A line strays beyond this share of the distance to the ground. Readings fall with its cube: a gain of 15 %.</summary>
    private const double StrayShare = 0.05;

    /// <summary>In readings under this many ppm, the usual level errors of a few ppm count for more than such a gain.</summary>
    private const double LeastComparedSignal = 30;

    /// <summary>Refuses soundings that are all of the wrong sign, and warns if they put the ground far from where it is.</summary>
    public static void CheckSignAndHeight(SurveySoundings soundings, Survey survey, ToolRun run)
    {
        var sample = SampleOf(soundings, soundings.Coils);
        if (sample.IsEmpty)
        {
            throw new RefusalException($"{survey.Name} has no record with both a usable height and a reading that is not left out.");
        }

        var negative = soundings.Coils.Where((_, pair) => sample.IsNegative(pair)).ToList();
        if (negative is [var first, ..])
        {
            var remedy = sample.HasNegativeInphase(soundings.Coils.IndexOf(negative[^1]))
                ? $"If both parts are stored with the other sign, give each such pair the factor -1, as in --coils {first}:-1."
                : "The in-phase is positive, so multiply the quadrature channels alone by -1, as with QGIS's field calculator.";
            var cause = $"The quadrature of {Phrases.List(negative)} is negative throughout, but is positive over all ground. {remedy}";
            if (negative.Count == soundings.Coils.Count)
            {
                throw new RefusalException(cause);
            }

            run.Report.Warn(cause);
        }

        WarnOfApparentDepths(sample, soundings, run);
        WarnOfConstantHeight(sample, soundings, run);
        WarnOfLaggedHeight(soundings, survey, run);
        WarnOfCoaxialFactor(sample, soundings.Coils, run);
        WarnIfAboveSeaLevel(sample, soundings, survey, run);
        WarnOfStrayLines(sample, soundings.Coils, survey, run);
    }

    /// <summary>For a tool that levels, and so would hide a line's wrong gain or height.</summary>
    public static void WarnOfStrayLines(SurveySoundings soundings, Survey survey, ToolRun run)
    {
        var usable = soundings with { Heights = ReadingLevelling.UsableHeights(soundings.Heights) };
        WarnOfStrayLines(SampleOf(usable, soundings.Coils), soundings.Coils, survey, run);
    }

    /// <summary>The channel with the ground's elevation that the checks read; null if the survey has none.</summary>
    public static string? GroundChannel(Survey survey) => survey.Find(survey.Metadata.Elevation) ?? Roles.Elevation.In(survey.Names);

    /// <summary>For a tool that fits no model, and so would not notice readings that contradict each other.</summary>
    public static void WarnUnlessLayered(SurveySoundings soundings, ToolRun run)
    {
        var misfit = LayeredMisfit(soundings);
        if (misfit > RecordOptions.UsualMaxMisfit)
        {
            run.Report.Warn(
                $"No layered ground gives these readings: a sample fits to {misfit:0.#} standard deviations. "
                    + "Check the system, the order and unit of the channels, the height, and the levelling."
            );
        }
    }

    private static double LayeredMisfit(SurveySoundings soundings)
    {
        var coils = SurveySoundings.WithoutCoaxial(soundings.System with { Coils = soundings.Coils }).ToList();
        return SampleOf(soundings, coils).Misfit(coils.ConvertAll(ReadingErrors.UsualFor));
    }

    private static int HighestPair(SurveySoundings soundings) => soundings.Coils.IndexOf(soundings.Coils.MaxBy(coil => coil.Frequency)!);

    private static void WarnOfConstantHeight(SoundingSample sample, SurveySoundings soundings, ToolRun run)
    {
        var usual = sample.Height;
        if (soundings.Heights.Any(height => double.IsFinite(height) && height != usual))
        {
            return;
        }

        var spread = sample.SpreadOfApparentDepth(HighestPair(soundings));
        if (spread > LeastSwing * usual)
        {
            run.Report.Warn(
                $"{soundings.HeightChannel} is {usual:0.#} m throughout, but the readings' distance to the ground varies by {spread:0} m. "
                    + "A nominal height puts the bird's swings into the top layers: use the measured one, or fit it with --height-error."
            );
        }
    }

    private static void WarnOfLaggedHeight(SurveySoundings soundings, Survey survey, ToolRun run)
    {
        var time = survey.ReadTime();
        if (ReadingLag.Of(survey.Track, soundings.ReadingsOf(HighestPair(soundings)), soundings.Heights, time ?? Flown()) is { } lag)
        {
            var amount = time is null ? $"{Math.Abs(lag) * UsualSpeed:0} m" : $"{Math.Abs(lag):0.0} s";
            run.Report.Warn(
                $"The readings show each swing about {amount} {(lag > 0 ? "later" : "earlier")} than {soundings.HeightChannel} does. "
                    + "That lag puts the bird's swings into the top layers: shift the height or the readings along the lines."
            );
        }

        double[] Flown()
        {
            var track = MetricCrs.Project(survey.Track, survey.Crs).Track;
            return Array.ConvertAll(track.PerLine(track.DistancesAlong), metres => metres / UsualSpeed);
        }
    }

    private static SoundingSample SampleOf(SurveySoundings soundings, List<FdemCoil> coils)
    {
        var readings = coils.Select(coil => soundings.ReadingsOf(soundings.Coils.IndexOf(coil)));
        var forward = new FdemForwardModel(coils.Select(coil => coil.Pair), displacementCurrents: true, materials: null);
        return new(forward, [.. readings.SelectMany(pair => new[] { pair.Inphase, pair.Quadrature })], soundings.Heights);
    }

    /// <summary>On low ground such heights pass for true ones, but lift the apparent surface by just the ground's elevation.</summary>
    private static void WarnIfAboveSeaLevel(SoundingSample sample, SurveySoundings soundings, Survey survey, ToolRun run)
    {
        if (GroundChannel(survey) is not { } ground)
        {
            return;
        }

        var elevations = HeightChecks.StoredMetres(survey, ground);
        if (sample.ApparentDepthAgainst(HighestPair(soundings), elevations) is { Slope: < SeaLevelSlope, SlopeError: < SureSlope })
        {
            run.Report.Warn(
                $"The apparent depth falls as {ground} rises, about metre for metre. {soundings.HeightChannel} may be above sea level."
            );
        }
    }

    /// <summary>A wrong gain or height hardly changes the apparent resistivity, but moves the apparent surface.</summary>
    private static void WarnOfStrayLines(SoundingSample sample, List<FdemCoil> coils, Survey survey, ToolRun run)
    {
        var strays = new StrayLines(survey);
        foreach (var (pair, coil) in coils.Index().OrderByDescending(entry => entry.Item.Frequency))
        {
            strays.Compare(
                record => sample.ApparentDepthAt(pair, record, LeastComparedSignal),
                limit: StrayShare * (sample.Height + Math.Max(sample.ApparentDepth(pair), 0)),
                describe: metres => $"{metres:+0.0;-0.0} m at {coil.Frequency} Hz"
            );
        }

        strays.Warn(run, "apparent depth", "the gain, zero levels and height");
    }

    /// <summary>Coaxial coils see the same ground as coplanar ones; readings that are stored times 4 bring it a third nearer.</summary>
    private static void WarnOfCoaxialFactor(SoundingSample sample, List<FdemCoil> coils, ToolRun run)
    {
        var coplanar = coils.FindAll(coil => coil.Geometry != CoilGeometry.Vcx);
        foreach (var coaxial in coils.Except(coplanar))
        {
            var neighbours = coplanar.OrderBy(coil => Math.Abs(Math.Log(coil.Frequency / coaxial.Frequency))).Take(2);
            var expected = neighbours.Select(coil => sample.ApparentDepth(coils.IndexOf(coil))).DefaultIfEmpty(double.NaN).Min();
            var nearer = expected - sample.ApparentDepth(coils.IndexOf(coaxial));
            if (nearer > Math.Max(AirMetres, AirShare * sample.Height))
            {
                run.Report.Warn(
                    $"{coaxial} puts the ground {nearer:0} m nearer than its neighbours do. If it is stored times 4, give it as {coaxial}:4."
                );
            }
        }
    }

    /// <summary>Whether a layered ground below the measured height explains an apparent surface in the air.</summary>
    private static bool IsThinConductor(double apparentDepth, SoundingSample sample, SurveySoundings soundings) =>
        -apparentDepth < MostLiftShare * sample.Height && LayeredMisfit(soundings) < GoodMisfit;

    /// <summary>The highest frequency sees the surface, and so is the least moved by the layers below it.</summary>
    private static void WarnOfApparentDepths(SoundingSample sample, SurveySoundings soundings, ToolRun run)
    {
        var byFrequency = Enumerable.Range(0, soundings.Coils.Count).OrderByDescending(pair => soundings.Coils[pair].Frequency);
        var depths = byFrequency.Select(sample.ApparentDepth).Where(double.IsFinite).ToList();
        if (depths is [])
        {
            return;
        }

        var height = soundings.HeightChannel;
        run.Report.Note($"Median apparent depth at the highest frequency: {depths[0]:0.0} m");
        if (depths[0] < -Math.Max(AirMetres, AirShare * sample.Height) && !IsThinConductor(depths[0], sample, soundings))
        {
            run.Report.Warn(
                $"The apparent depth is typically {depths[0]:0} m at the highest frequency, which puts the ground in the air. "
                    + $"{height} may be the aircraft's height or in feet, or the readings too large for this system."
            );
        }

        if (depths.Min() > Math.Max(AirMetres, sample.Height))
        {
            run.Report.Warn(
                $"The apparent depth is typically {depths.Min():0} m or more at every frequency. Unless a resistive cover is that thick, "
                    + $"{height} is too small, or the readings are too weak for this system: in ppt or per cent, perhaps."
            );
        }
    }
}
