using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>Finds the channels of a survey that hold each coil pair's readings.</summary>
internal static partial class ReadingChannels
{
    /// <summary>A bird's frequencies drift by up to this share between its manual and a file's header.</summary>
    public const double SameFrequency = 0.02;

    /// <summary>The pair with the channels that the user named, and the factor that those were stored with.</summary>
    public static FdemCoil Named(Survey survey, FdemCoil coil, string inphase, string quadrature)
    {
        // A factor belongs to the channel that it was stated with; one stated with none holds for any.
        var stated = new[] { coil }
            .Concat(survey.Metadata.System?.Coils ?? [])
            .FirstOrDefault(other => other.Inphase?.Equals(inphase, StringComparison.OrdinalIgnoreCase) ?? other.Scale != 1);
        return coil with { Inphase = inphase, Quadrature = quadrature, Scale = stated?.Scale ?? 1 };
    }

    /// <summary>Tries the names that the system gives, those that the survey has for such a pair, names with the frequency, and BGR's numbering.</summary>
    /// <returns>Null if the survey has none of these.</returns>
    public static FdemCoil? Detect(Survey survey, FdemSystem system, FdemCoil coil, IReporter report)
    {
        var stored = survey.Metadata.System?.Coils.FirstOrDefault(other =>
            other.Geometry == coil.Geometry && Math.Abs((other.Frequency / coil.Frequency) - 1) < SameFrequency
        );
        var number = system.Coils.ToList().IndexOf(coil) + 1;
        var isNumbered =
            survey.Metadata.System is null
            && survey.Find($"REAL_{system.Coils.Count}") is not null
            && survey.Find($"REAL_{system.Coils.Count + 1}") is null;
        (string? Inphase, string? Quadrature)[] guesses =
        [
            (stored?.Inphase, stored?.Quadrature),
            stored is null && survey.Metadata.System?.Coils.Any(other => other.Inphase == coil.Inphase) == true
                ? default
                : (coil.Inphase, coil.Quadrature),
            ($"I{system.Suffix(coil)}", $"Q{system.Suffix(coil)}"),
            (WithFrequency(survey, coil, "i"), WithFrequency(survey, coil, "q")),
            isNumbered ? ($"REAL_{number}", $"QUAD_{number}") : default,
        ];
        if (
            guesses
                .Select(guess => (survey.Find(guess.Inphase), survey.Find(guess.Quadrature)))
                .FirstOrDefault(found => found is (not null, not null))
            is not
            ({ } i, { } q)
        )
        {
            return null;
        }

        if (isNumbered && coil is { Geometry: CoilGeometry.Vcx, Inphase: null, Scale: 1 })
        {
            report.Warn(
                $"{i} and {q} are taken as measured. If they are stored times 4, as in BGR's processed files, give the pair as {coil}:4."
            );
        }

        return Named(survey, coil, i, q);
    }

    private static string? WithFrequency(Survey survey, FdemCoil coil, string part) =>
        survey
            .Names.Where(name =>
                FrequencyName().Match(ChannelNames.Bare(name)) is { Success: true } match
                && match.Groups[part].Success
                && Math.Abs((double.Parse(match.Groups["hertz"].Value) / coil.Frequency) - 1) < SameFrequency
            )
            .ToList()
            is [var only]
            ? only
            : null;

    [GeneratedRegex(
        "^(?:c[px]|hcp|vc[xp])?(?:(?<i>i|ip|re|real|inphase)|(?<q>q|qd|im|imag|quad|quadrature))(?<hertz>[0-9]{2,6})(?:hz)?x?$"
    )]
    private static partial Regex FrequencyName();
}
