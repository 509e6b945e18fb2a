using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>Finds the channels of a survey that hold each coil pair's readings.</summary>
internal static partial class ReadingChannels
{
    /// <summary>A bird's frequencies drift by up to this share between its manual and a file's header.</summary>
    public const double SameFrequency = 0.02;

    public static readonly ChannelsParameter Inphase = new(
        "inphase",
        "In-phase channels",
        "The in-phase channels in ppm, in the order of the coil pairs; detected where the survey or their names tell."
    );
    public static readonly ChannelsParameter Quadrature = new(
        "quadrature",
        "Quadrature channels",
        "The quadrature channels in ppm, in the order of the coil pairs; detected where the survey or their names tell."
    );

    public static Parameter[] Options => [Inphase, Quadrature];

    /// <summary>Gives the pairs their channels, and refuses if a chosen one has none.</summary>
    /// <returns>The system and the chosen pairs, each with the channels that were found.</returns>
    public static (FdemSystem System, List<FdemCoil> Chosen) Locate(Survey survey, FdemSystem system, List<FdemCoil> chosen, ToolRun run)
    {
        var inphase = run.Arguments.Find(Inphase) ?? [];
        var quadrature = run.Arguments.Find(Quadrature) ?? [];
        var found =
            inphase.Length + quadrature.Length == 0
                ? system.Coils.ToDictionary(coil => coil, coil => Detect(survey, system, coil, run.Report))
                : AsNamed(survey, system, chosen, inphase, quadrature);

        var located = chosen.ConvertAll(coil => found.GetValueOrDefault(coil) ?? throw NotFound(survey, coil));
        return (system with { Coils = [.. system.Coils.Select(coil => found.GetValueOrDefault(coil) ?? coil)] }, located);
    }

    /// <summary>The user names channels either for all pairs of the system, or for the chosen ones.</summary>
    private static Dictionary<FdemCoil, FdemCoil?> AsNamed(
        Survey survey,
        FdemSystem system,
        List<FdemCoil> chosen,
        string[] inphase,
        string[] quadrature
    )
    {
        var coils = inphase.Length == system.Coils.Count ? system.Coils : chosen;
        var differentNames = inphase.Union(quadrature, StringComparer.OrdinalIgnoreCase).Count();
        if (inphase.Length != coils.Count || quadrature.Length != coils.Count || differentNames != 2 * coils.Count)
        {
            throw new RefusalException(
                $"{Inphase} and {Quadrature} name {inphase.Length} and {quadrature.Length} channels. "
                    + $"Give each a channel of its own for each of the {system.Coils.Count} coil pairs, "
                    + $"in the order {string.Join(',', system.Coils)}."
            );
        }

        var found = new Dictionary<FdemCoil, FdemCoil?>();
        foreach (var (pair, coil) in coils.Index())
        {
            var inphaseChannel = survey.Require(inphase[pair], Inphase);
            var quadratureChannel = survey.Require(quadrature[pair], Quadrature);
            found.Add(coil, WithChannels(survey, coil, inphaseChannel, quadratureChannel));
        }

        return found;
    }

    /// <returns>Null if the survey has none of the <see cref="LikelyNames"/>.</returns>
    private static FdemCoil? Detect(Survey survey, FdemSystem system, FdemCoil coil, IReporter report)
    {
        foreach (var names in LikelyNames(survey, system, coil))
        {
            if (survey.Find(names.Inphase) is not { } inphase || survey.Find(names.Quadrature) is not { } quadrature)
            {
                continue;
            }

            if (HasBgrNumbering(survey, system) && coil is { Geometry: CoilGeometry.Vcx, Inphase: null, Scale: 1 })
            {
                report.Warn(
                    $"{inphase} and {quadrature} are taken as measured. "
                        + $"If they are stored times 4, as in BGR's processed files, give the pair as {coil}:4."
                );
            }

            return WithChannels(survey, coil, inphase, quadrature);
        }

        return null;
    }

    /// <summary>The survey's names for such a pair, then the system's, then names with the frequency, then BGR's numbering.</summary>
    private static IEnumerable<(string? Inphase, string? Quadrature)> LikelyNames(Survey survey, FdemSystem system, FdemCoil coil)
    {
        var storedCoils = survey.Metadata.System?.Coils ?? [];
        var stored = storedCoils.FirstOrDefault(other => other.Geometry == coil.Geometry && HasFrequency(coil, other.Frequency));
        yield return (stored?.Inphase, stored?.Quadrature);

        var belongsToAnotherPair = stored is null && storedCoils.Any(other => other.Inphase == coil.Inphase);
        if (!belongsToAnotherPair)
        {
            yield return (coil.Inphase, coil.Quadrature);
        }

        yield return ($"I{system.SuffixOf(coil)}", $"Q{system.SuffixOf(coil)}");
        yield return (OnlyNameWithFrequency(survey, coil, "inphase"), OnlyNameWithFrequency(survey, coil, "quadrature"));
        if (HasBgrNumbering(survey, system))
        {
            var number = system.Coils.ToList().IndexOf(coil) + 1;
            yield return ($"REAL_{number}", $"QUAD_{number}");
        }
    }

    /// <summary>Whether a survey that states no system has REAL_1, REAL_2 and so on for just as many pairs as this one.</summary>
    private static bool HasBgrNumbering(Survey survey, FdemSystem system) =>
        survey.Metadata.System is null
        && survey.Find($"REAL_{system.Coils.Count}") is not null
        && survey.Find($"REAL_{system.Coils.Count + 1}") is null;

    private static bool HasFrequency(FdemCoil coil, double hertz) => Math.Abs((hertz / coil.Frequency) - 1) < SameFrequency;

    /// <param name="part">The name of a group in <see cref="NameWithFrequency"/>.</param>
    /// <returns>Null if no channel or several have such a name.</returns>
    private static string? OnlyNameWithFrequency(Survey survey, FdemCoil coil, string part)
    {
        bool Fits(string name)
        {
            var match = NameWithFrequency().Match(ChannelNames.Bare(name));
            return match.Success && match.Groups[part].Success && HasFrequency(coil, double.Parse(match.Groups["hertz"].Value));
        }

        var names = survey.Names.Where(Fits).ToList();
        return names.Count == 1 ? names[0] : null;
    }

    /// <summary>The pair with its channels, and the factor that those were stored with.</summary>
    private static FdemCoil WithChannels(Survey survey, FdemCoil coil, string inphase, string quadrature)
    {
        // A factor belongs to the channel that it was stated with; one stated with none holds for any.
        bool StatesScale(FdemCoil other) =>
            other.Inphase is null ? other.Scale != 1 : other.Inphase.Equals(inphase, StringComparison.OrdinalIgnoreCase);
        FdemCoil[] candidates = [coil, .. survey.Metadata.System?.Coils ?? []];
        return coil with { Inphase = inphase, Quadrature = quadrature, Scale = Array.Find(candidates, StatesScale)?.Scale ?? 1 };
    }

    private static RefusalException NotFound(Survey survey, FdemCoil coil)
    {
        var example = coil.Inphase is null ? "" : $", such as {coil.Inphase} and {coil.Quadrature}";
        return new(
            $"{survey.Name} has no channels that are known to hold {coil}{example}. "
                + $"Name them with {Inphase} and {Quadrature}; it has {Phrases.List(survey.Names)}."
        );
    }

    [GeneratedRegex(
        "^(?:c[px]|hcp|vc[xp])?(?:(?<inphase>i|ip|re|real|inphase)|(?<quadrature>q|qd|im|imag|quad|quadrature))"
            + "(?<hertz>[0-9]{2,6})(?:hz)?x?$"
    )]
    private static partial Regex NameWithFrequency();
}
