using System.Numerics.Tensors;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>A survey's frequency-domain readings and heights, with the options that say where they are.</summary>
/// <param name="System">The whole system, with the channels that were found.</param>
/// <param name="Coils">The pairs in use.</param>
/// <param name="Readings">In-phase and quadrature of each pair in use, in ppm as measured.</param>
/// <param name="Heights">Metres above ground; NaN where missing or beyond the limits.</param>
internal sealed record SurveySoundings(FdemSystem System, List<FdemCoil> Coils, double[][] Readings, double[] Heights, string HeightChannel)
{
    /// <summary>The greatest height in metres for a system that states none.</summary>
    private const double UsualMaxHeight = 200;

    /// <summary>A pair's scale that is this near to undoing a channel's unit is meant as that unit, perhaps with BGR's factor 4.</summary>
    private const double MostScaleBesideUnit = 10;

    private static readonly ChannelParameter Height = new(
        "height",
        "Height above ground",
        "The channel with the coils' height above ground in m; detected if it has a usual name."
    );
    private static readonly NumberParameter MaxHeight = new(
        "max-height",
        "Greatest height",
        "The greatest height above ground at which a sounding is used; those flown higher get NULL. "
            + $"If left out it is the system's, or else {UsualMaxHeight} m."
    )
    {
        Unit = "m",
        Minimum = 1,
        Maximum = CoilPair.HighestHeight,
        Advanced = true,
    };

    /// <summary>The options of a tool that calls <see cref="Read"/>.</summary>
    public static Parameter[] Options =>
        [
            FdemSystemOptions.System,
            FdemSystemOptions.Coils,
            .. ReadingChannels.Options,
            Height,
            MaxHeight,
            FdemSystemOptions.DisplacementCurrents,
        ];

    /// <summary>The options of a tool that calls <see cref="ReadAll"/>.</summary>
    public static Parameter[] OptionsForAllHeights => [.. Options.Except([MaxHeight])];

    /// <summary>For each of <see cref="Channels"/>, what it holds for a reading of 1 ppm, by its unit and its pair's scale.</summary>
    public required double[] StoredPerPpm { get; init; }

    /// <summary>The names of <see cref="Readings"/>.</summary>
    public IEnumerable<string> Channels => ChannelsOf(Coils);

    /// <summary>The pairs that are not coaxial; all of them if the system has no others.</summary>
    public static IEnumerable<FdemCoil> WithoutCoaxial(FdemSystem system)
    {
        var others = system.Coils.Where(coil => coil.Geometry != CoilGeometry.Vcx).ToList();
        return others.Count > 0 ? others : system.Coils;
    }

    public static string HeightChannelOf(Survey survey, Arguments arguments) =>
        survey.Choose(arguments, Height, survey.Metadata.Height, Roles.Height)
        ?? throw new RefusalException(
            $"{survey.Name} has no channel with a usual name for the height above ground. "
                + $"Name it with {Height}; it has {Phrases.List(survey.Names)}."
        );

    /// <summary>All pairs at all heights, for a tool that makes new readings of them.</summary>
    public static SurveySoundings ReadAll(Survey survey, ToolRun run)
    {
        var system = SystemOf(survey, run.Arguments);
        var soundings = ReadPairs(survey, run, system, system.Coils);
        var ancestors = soundings.Channels.SelectMany(survey.Lineage.Ancestry);
        if (ancestors.FirstOrDefault(name => survey.Metadata.Of(name).MadeBy == run.Step.Tool) is { } processed)
        {
            throw new RefusalException(
                $"{processed} in {survey.Name} has been through {run.Step.Tool} already. "
                    + $"Use the survey from before, or name its channels with {ReadingChannels.Inphase} and {ReadingChannels.Quadrature}."
            );
        }

        if (!soundings.Readings.Any(channel => channel.Any(double.IsFinite)))
        {
            throw new RefusalException($"{survey.Name} has no reading that is not left out in {Phrases.List(soundings.Channels, 4)}.");
        }

        return soundings;
    }

    /// <summary>Some pairs, at the heights at which they can be modelled.</summary>
    /// <param name="frequencies">The option by which the user chooses pairs.</param>
    /// <param name="usual">The pairs to use if that option is not given.</param>
    public static SurveySoundings Read(
        Survey survey,
        ToolRun run,
        NumbersParameter frequencies,
        Func<FdemSystem, IEnumerable<FdemCoil>> usual
    )
    {
        var system = SystemOf(survey, run.Arguments);
        var chosen = run.Arguments.Find(frequencies)?.SelectMany(hertz => PairsAt(system, hertz, frequencies)) ?? usual(system);
        var soundings = ReadPairs(survey, run, system, chosen).WithinHeightLimits(survey, run);
        ZeroReadings.LeaveOut(soundings.Channels, soundings.Readings, run);
        SoundingChecks.CheckSignAndHeight(soundings, survey, run);
        return soundings;
    }

    /// <summary>The survey's metadata with what was found here, so that the next tool need not be told again.</summary>
    public SurveyMetadata Remembered(Survey survey) => survey.Metadata with { System = System, Height = HeightChannel };

    /// <summary>The readings of one of <see cref="Coils"/>, not copied.</summary>
    public PairReadings ReadingsOf(int pair) => new(Readings[2 * pair], Readings[(2 * pair) + 1]);

    public void Replace(int pair, PairReadings readings)
    {
        Readings[2 * pair] = readings.Inphase;
        Readings[(2 * pair) + 1] = readings.Quadrature;
    }

    /// <summary>The factor by which the system stores one of <see cref="Channels"/>, whatever its unit.</summary>
    public double ScaleOf(int channel) => Coils[channel / 2].Scale;

    private static IEnumerable<string> ChannelsOf(List<FdemCoil> coils) =>
        coils.SelectMany(coil => new[] { coil.Inphase!, coil.Quadrature! });

    private static FdemSystem SystemOf(Survey survey, Arguments arguments) =>
        FdemSystemOptions.Given(arguments)
        ?? survey.Metadata.System
        ?? throw FdemSystemOptions.Missing($"{survey.Name} does not say which system measured it");

    /// <summary>The pairs whose frequency is nearest to one that the user named; there may be one of each geometry.</summary>
    private static List<FdemCoil> PairsAt(FdemSystem system, double hertz, Parameter option)
    {
        var nearest = system.Coils.GroupBy(coil => Math.Abs((coil.Frequency / hertz) - 1)).MinBy(group => group.Key);
        if (nearest is not { Key: < ReadingName.SameFrequency })
        {
            throw new RefusalException(
                $"{option} names {hertz} Hz, but the system has {Phrases.List(system.Coils.Select(coil => coil.Frequency))} Hz."
            );
        }

        return [.. nearest];
    }

    private static SurveySoundings ReadPairs(Survey survey, ToolRun run, FdemSystem system, IEnumerable<FdemCoil> chosen)
    {
        var (located, coils) = ReadingChannels.Locate(survey, system, [.. chosen.Distinct()], run);
        var height = HeightChannelOf(survey, run.Arguments);
        foreach (var coil in coils)
        {
            run.Report.Note($"{coil}: {coil.Inphase}, {coil.Quadrature}{(coil.Scale == 1 ? "" : $", divided by {coil.Scale}")}");
        }

        run.Report.Note($"Height: {height}");
        string[] channels = [.. ChannelsOf(coils)];
        double[] storedPerPpm = [.. channels.Select((name, channel) => StoredPerPpmOf(survey, name, coils[channel / 2].Scale))];
        survey.ReadAhead([.. channels, height, SoundingChecks.GroundChannel(survey)]);
        var readings = survey.Read(channels);
        foreach (var (values, factor) in readings.Zip(storedPerPpm))
        {
            TensorPrimitives.Divide(values, factor, values);
        }

        return new(located, coils, readings, survey.ReadSensorHeight(height), height) { StoredPerPpm = storedPerPpm };
    }

    /// <summary>A scale of 0.001 for a channel in ppt says the same as its unit, and the two must not both be applied.</summary>
    private static double StoredPerPpmOf(Survey survey, string channel, double scale)
    {
        var ppmPerUnit = survey.FactorTo(channel, Units.PartsPerMillion);
        var scaleStatesUnit = ppmPerUnit > 1 && Math.Abs(scale) * ppmPerUnit < MostScaleBesideUnit;
        return scaleStatesUnit ? scale : scale / ppmPerUnit;
    }

    /// <summary>Takes the height from the records that cannot be modelled, and from the masked ones. Refuses if none is left.</summary>
    private SurveySoundings WithinHeightLimits(Survey survey, ToolRun run)
    {
        var lowest = Coils.Max(coil => coil.Pair.LowestHeight);
        var highest = run.Arguments.Find(MaxHeight) ?? System.MaxHeight ?? UsualMaxHeight;
        bool IsWithin(double height) => height >= lowest && height <= highest;

        var isMasked = survey.Exclusions.OfAll(Channels);
        var unmasked = Heights.Where((_, record) => !isMasked[record]).ToList();
        if (unmasked.Count > 0 && !unmasked.Exists(IsWithin))
        {
            throw new RefusalException($"{survey.Name} has no height from {lowest:0.##} to {highest} m: {WhyNoHeight(unmasked, highest)}");
        }

        run.WarnOf(unmasked.Count(height => height > highest), "record", $"flown above {highest} m ({MaxHeight}) left NULL.");
        var tooLowOrMissing = unmasked.Count(height => !(height >= lowest));
        run.WarnOf(tooLowOrMissing, "record", $"with {HeightChannel} missing or under {lowest:0.##} m left NULL.");
        return this with { Heights = [.. Heights.Select((height, record) => IsWithin(height) && !isMasked[record] ? height : double.NaN)] };
    }

    private string WhyNoHeight(List<double> heights, double highest) =>
        heights.Where(double.IsFinite).Median() switch
        {
            double.NaN => $"{HeightChannel} has no number. Name another channel with {Height}.",
            var usual when usual > highest => $"{HeightChannel} is about {usual:0}. "
                + $"If that is in feet or above sea level, name another with {Height}; else raise {MaxHeight}.",
            var usual => $"{HeightChannel} is about {usual:0.##}. Coils nearer to the ground than a tenth of their separation, "
                + "as in a Slingram survey, are not modelled.",
        };
}
