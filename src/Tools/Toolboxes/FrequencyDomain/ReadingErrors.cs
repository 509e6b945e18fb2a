using System.Numerics.Tensors;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>The standard deviations of frequency-domain readings: from the options, the survey's channels or the system.</summary>
/// <param name="Models">The noise model of each pair.</param>
/// <param name="Stated">For each reading's channel, a standard deviation in ppm per record; null if the survey states none.</param>
internal sealed record ReadingErrors(DataError[] Models, double[][]? Stated)
{
    private static readonly NumbersParameter RelativeError = new(
        "relative-error",
        "Relative error",
        "The standard deviation of a reading as a fraction of its size: one value, or one per frequency fitted. "
            + $"If left out it is the system's, or else {FdemSoundings.UsualError.Relative}."
    )
    {
        Minimum = 0,
        Maximum = 1,
    };

    private static readonly NumbersParameter NoiseFloor = new(
        "noise-floor",
        "Noise floor",
        "The standard deviation of a reading near zero, added in quadrature to the relative error: one value, or one per frequency "
            + $"fitted. If left out it is the system's, or else {FdemSoundings.UsualError.Floor} ppm."
    )
    {
        Unit = Units.PartsPerMillion,
        Minimum = 0,
        Maximum = 1e5,
    };

    private static readonly ChannelsParameter Channels = new(
        "errors",
        "Error channels",
        "The channels with each reading's standard deviation, in the readings' unit or in % of them: in-phase and then quadrature "
            + "for each frequency fitted. Where one has no positive value, the relative error and the noise floor hold."
    )
    {
        Advanced = true,
    };

    public static Parameter[] Options => [RelativeError, NoiseFloor, Channels];

    /// <summary>The noise that a pair's system states, or else that of a helicopter bird.</summary>
    public static DataError UsualFor(FdemCoil coil) =>
        new(coil.RelativeError ?? FdemSoundings.UsualError.Relative, coil.NoiseFloor ?? FdemSoundings.UsualError.Floor);

    public static ReadingErrors Read(Survey survey, SurveySoundings soundings, ToolRun run)
    {
        var usual = soundings.Coils.ConvertAll(UsualFor);
        var relative = run.Arguments.Each(RelativeError, usual.Count, "frequencies fitted", pair => usual[pair].Relative);
        var floors = run.Arguments.Each(NoiseFloor, usual.Count, "frequencies fitted", pair => usual[pair].Floor);
        DataError[] models = [.. relative.Zip(floors, (share, floor) => new DataError(share, floor))];
        if (models.Any(error => error is { Relative: 0, Floor: 0 }))
        {
            throw new RefusalException($"{RelativeError} and {NoiseFloor} cannot both be 0: no reading is exact.");
        }

        var stated = run.Arguments.Find(Channels) is { } names ? ReadStated(survey, soundings, names) : null;
        var source = stated is null ? "" : $"from the channels of {Channels}; elsewhere ";
        run.Report.Note($"Noise: {source}{Phrases.List(relative.Distinct())} of the reading, and {Phrases.List(floors.Distinct())} ppm");
        return new(models, stated);
    }

    private static double[][] ReadStated(Survey survey, SurveySoundings soundings, string[] given)
    {
        string[] measured = [.. soundings.Channels];
        if (given.Length != measured.Length)
        {
            throw new RefusalException($"{Channels} names {given.Length} channels. Give one for each of {Phrases.List(measured)}.");
        }

        var names = Array.ConvertAll(given, name => survey.Require(name, Channels));
        var errors = survey.Read(names);
        for (var channel = 0; channel < errors.Length; channel++)
        {
            var unit = survey.UnitOf(names[channel]);
            if (unit == Units.Percent && survey.UnitOf(measured[channel]) != Units.Percent)
            {
                errors[channel] = [.. errors[channel].Zip(soundings.Readings[channel], (share, value) => Math.Abs(value) * share / 100)];
                continue;
            }

            var perPpm = unit is null || unit == survey.UnitOf(measured[channel])
                ? soundings.StoredPerPpm[channel]
                : soundings.Coils[channel / 2].Scale / survey.FactorTo(names[channel], Units.PartsPerMillion);
            TensorPrimitives.Divide(errors[channel], Math.Abs(perPpm), errors[channel]);
        }

        return errors;
    }
}
