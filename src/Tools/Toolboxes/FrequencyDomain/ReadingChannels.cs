
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>Finds the channels of a survey that hold each coil pair's readings.</summary>
internal static class ReadingChannels
{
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
            inphase.Length + quadrature.Length == 0 ? Detect(survey, system, run) : AsNamed(survey, system, chosen, inphase, quadrature);

        var located = chosen.ConvertAll(coil => found.GetValueOrDefault(coil) ?? throw NotFound(survey, coil));
        located.ForEach(coil => WarnOfContraryNames(survey, coil, run));
        if (system.IsNominal)
        {
            run.Report.Warn(
                $"Each {system.Name} bird has frequencies and separations of its own, and those of the preset may be some per cent off. "
                    + "Give the contractor's with --coils."
            );
        }

        return (system with { Coils = [.. system.Coils.Select(coil => found.GetValueOrDefault(coil) ?? coil)] }, located);
    }

    /// <summary>Each pair with the newest copies of its channels; null for one that has none.</summary>
    private static Dictionary<FdemCoil, FdemCoil?> Detect(Survey survey, FdemSystem system, ToolRun run)
    {
        var found = system.Coils.ToDictionary(coil => coil, coil => Detect(survey, system, coil, run.Report));
        string[] originals = [.. found.Values.OfType<FdemCoil>().SelectMany(coil => new[] { coil.Inphase!, coil.Quadrature! }).Distinct()];
        var newest = originals.Zip(survey.Newest(originals)).ToDictionary();
        FdemCoil Newest(FdemCoil coil) => coil with { Inphase = newest[coil.Inphase!], Quadrature = newest[coil.Quadrature!] };
        return found.ToDictionary(pair => pair.Key, pair => pair.Value is null ? null : Newest(pair.Value));
    }

    /// <summary>Warns of a channel whose name has another frequency or the other part, as when a list is in the wrong order.</summary>
    private static void WarnOfContraryNames(Survey survey, FdemCoil coil, ToolRun run)
    {
        foreach (var (channel, isInphase) in new[] { (coil.Inphase!, true), (coil.Quadrature!, false) })
        {
            var name = ReadingName.Parse(survey.Lineage.Ancestry(channel).Last());
            if (name is not null && (name.IsInphase != isInphase || name.DistanceTo(coil) > ReadingName.NominalFrequency))
            {
                run.Report.Warn($"{channel} is taken as the {(isInphase ? "in-phase" : "quadrature")} of {coil}, against its name.");
            }
        }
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

            var located = WithChannels(survey, coil, inphase, quadrature);
            var isTrueFrequency = system.IsNominal && ReadingName.Parse(inphase) is { IsRound: false };
            return isTrueFrequency ? located with { Frequency = ReadingName.Parse(inphase)!.Hertz } : located;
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
        yield return OnlyNames(survey, name => name.DistanceTo(coil) < ReadingName.SameFrequency);
        yield return OnlyNames(survey, name => IsNominalName(name, system, coil));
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

    private static bool HasFrequency(FdemCoil coil, double hertz) => Math.Abs((hertz / coil.Frequency) - 1) < ReadingName.SameFrequency;

    /// <summary>Whether a name is near a pair's frequency and nearer to no other's, where one of the two is nominal.</summary>
    private static bool IsNominalName(ReadingName name, FdemSystem system, FdemCoil coil) =>
        (name.IsRound || system.IsNominal)
        && name.DistanceTo(coil) < ReadingName.NominalFrequency
        && system.Coils.Where(name.AllowsGeometryOf).MinBy(name.DistanceTo) == coil;

    /// <summary>For each part, the one original channel whose name fits; null if none or several do.</summary>
    private static (string? Inphase, string? Quadrature) OnlyNames(Survey survey, Func<ReadingName, bool> fits)
    {
        var names = survey.Names.Select(ReadingName.Parse).OfType<ReadingName>().Where(fits).ToList();
        string? Only(bool isInphase) => names.FindAll(name => name.IsInphase == isInphase) is [var only] ? only.Channel : null;
        return (Only(isInphase: true), Only(isInphase: false));
    }

    /// <summary>The pair with its channels, and the factor that those were stored with.</summary>
    private static FdemCoil WithChannels(Survey survey, FdemCoil coil, string inphase, string quadrature)
    {
        // A factor belongs to the channel that it was stated with; one stated with none holds for any.
        bool StatesScale(FdemCoil other) =>
            other.Inphase is null ? other.Scale != 1 : OriginalOf(other.Inphase) == OriginalOf(inphase);
        string? OriginalOf(string channel) => survey.Find(channel) is { } name ? survey.Lineage.Ancestry(name).Last() : null;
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
}
