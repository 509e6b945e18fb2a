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

    /// <summary>The channels with the prefix that an option gives; else the longest series that no tool made.</summary>
    public static List<string> Choose(Survey survey, Arguments arguments, TextParameter option)
    {
        var given = arguments.Find(option);
        var prefixes = given is null
            ? survey
                .Names.Where(name => survey.Metadata.Of(name).MadeBy is null)
                .Select(PrefixOf)
                .CountBy(prefix => prefix)
                .Where(group => group.Value > 1)
                .Select(group => group.Key)
            : [given, PrefixOf(given)];
        return
            prefixes.Select(prefix => ChannelNames.Series(survey.Names, prefix)).MaxBy(series => series.Count)
                is { Count: >= FewestChannels } names
            ? names
            : throw new RefusalException(
                $"{survey.Name} has no spectrum{(given is null ? "" : $" {Phrases.Quote(given)} ({option})")}: no {FewestChannels} or more channels numbered from 0 or 1, as in spc_001. If it has only windows, go on to gamma-concentrations."
            );
    }

    /// <summary>A spectrum with a missing or negative count is left empty. The last channel, which no window uses, may lack one.</summary>
    public static Spectra Read(Survey survey, List<string> names, ToolRun run)
    {
        if (4.0 * survey.Count * names.Count > 0.7 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new RefusalException(
                $"The spectra of {survey.Name} take {4e-9 * survey.Count * names.Count:0.#} GB, which is too much for this computer. Work on some flights at a time."
            );
        }

        var spectra = new Spectra(survey.Count, names.Count);
        survey.ScanInParallel(
            names,
            () =>
                (record, row) =>
                {
                    var isWhole = true;
                    var counts = spectra[record];
                    for (var channel = 0; channel < counts.Length; channel++)
                    {
                        counts[channel] = (float)row.Number(channel);
                        isWhole &= counts[channel] is >= 0 and < 1e12f || channel + 1 == counts.Length;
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

    private static string PrefixOf(string name) => Number().Replace(name, "");

    [GeneratedRegex(@"[_\[]?[0-9]+\]?$")]
    private static partial Regex Number();
}
