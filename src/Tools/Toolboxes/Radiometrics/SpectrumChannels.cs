using System.Text.RegularExpressions;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Finds and reads a spectrum that a survey holds as numbered channels.</summary>
internal static partial class SpectrumChannels
{
    private const int FewestChannels = 128;

    /// <summary>The spectra may take this share of the computer's memory.</summary>
    private const double MemoryShare = 0.7;
    private const double GigabytesPerCount = sizeof(float) * 1e-9;

    /// <summary>A value from this size on is a dummy, not a count.</summary>
    private const float LeastDummy = 1e12f;

    /// <summary>The channels with the prefix that an option gives; else the longest series that no tool made.</summary>
    public static List<string> Choose(Survey survey, Arguments arguments, TextParameter option)
    {
        var given = arguments.Find(option);
        var prefixes = given is null ? RepeatedPrefixes(survey) : [given, PrefixOf(given)];
        var names = prefixes.Select(prefix => ChannelNames.Series(survey.Names, prefix)).MaxBy(series => series.Count);
        if (names is null || names.Count < FewestChannels)
        {
            var wanted = given is null ? "spectrum" : $"spectrum {Phrases.Quote(given)} ({option})";
            throw new RefusalException(
                $"{survey.Name} has no {wanted}: no {FewestChannels} or more channels numbered from 0 or 1, as in spc_001. "
                    + "If it has only windows, go on to gamma-concentrations."
            );
        }

        return names;
    }

    /// <summary>A spectrum with a masked, missing or negative count is left empty; its last channel is in no window, and may lack one.</summary>
    public static Spectra Read(Survey survey, List<string> names, ToolRun run)
    {
        if ((double)sizeof(float) * survey.Count * names.Count > MemoryShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new RefusalException(
                $"The spectra of {survey.Name} take {GigabytesPerCount * survey.Count * names.Count:0.#} GB, "
                    + "which is too much for this computer. Work on some flights at a time."
            );
        }

        var spectra = new Spectra(survey.Count, names.Count);
        var exclusions = names.Select(name => survey.Exclusions.Of(name)).OfType<bool[]>().Distinct().ToList();
        survey.ScanInParallel(
            names,
            () =>
                (record, row) =>
                {
                    var isWhole = !exclusions.Exists(isLeftOut => isLeftOut[record]);
                    var counts = spectra[record];
                    for (var channel = 0; channel < counts.Length; channel++)
                    {
                        counts[channel] = (float)row.Number(channel);
                        isWhole &= counts[channel] is >= 0 and < LeastDummy || channel + 1 == counts.Length;
                    }

                    if (!isWhole)
                    {
                        counts.Fill(float.NaN);
                    }
                },
            run.Begin("Reading the spectra")
        );
        return spectra;
    }

    /// <summary>The names without their numbers that several channels share, among those that no tool made.</summary>
    private static IEnumerable<string> RepeatedPrefixes(Survey survey)
    {
        var imported = survey.Names.Where(name => survey.Metadata.Of(name).MadeBy is null);
        return imported.CountBy(PrefixOf).Where(prefix => prefix.Value > 1).Select(prefix => prefix.Key);
    }

    private static string PrefixOf(string name) => Number().Replace(name, "");

    [GeneratedRegex(@"[_\[]?[0-9]+\]?$")]
    private static partial Regex Number();
}
