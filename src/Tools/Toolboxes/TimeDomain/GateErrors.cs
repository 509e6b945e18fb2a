using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The standard deviation of each reading: from the survey's channels, or from the system and a noise level.</summary>
internal static class GateErrors
{
    private static readonly TextsParameter Errors = new(
        "errors",
        "Error channels",
        "What the names of each moment's standard deviations start with, such as LM_DataSTD,HM_DataSTD; "
            + "detected if they are usual ones. The values may be absolute or relative."
    );
    private static readonly NumberParameter Relative = new(
        "relative-error",
        "Relative error",
        "The least error, as a fraction of each reading. Without error channels it is the system's if left out."
    )
    {
        Minimum = 0,
        Maximum = 1,
    };
    private static readonly NumberParameter Floor = new(
        "noise-floor",
        "Noise at 1 ms",
        "The background noise at 1 ms, which falls with the root of time and is added to each error in quadrature. "
            + "Without error channels it is 10 nV/m² over the moment if left out."
    )
    {
        Unit = "V/(A·m⁴)",
        Minimum = 0,
        Maximum = 1e-6,
        Advanced = true,
    };

    public static Parameter[] Options => [Errors, Relative, Floor];

    /// <returns>For each gate of each moment in turn, a standard deviation per record.</returns>
    public static IEnumerable<double[]> Of(Survey survey, List<GateReadings> all, ToolRun run)
    {
        var given = run.Arguments.Find(Errors);
        if (given is not null && given.Length != all.Count)
        {
            throw new RefusalException(
                $"{Errors} needs a prefix for each of {Phrases.List(all.Select(readings => readings.Channel.Prefix))}."
            );
        }

        var model = new GateErrorModel(run.Arguments.Find(Relative), run.Arguments.Find(Floor));
        return all.SelectMany((readings, i) => model.Deviations(readings, ReadStated(survey, readings, given?[i], run)));
    }

    /// <summary>A moment's error channels in V/(A·m⁴); null if the survey has none.</summary>
    private static double[][]? ReadStated(Survey survey, GateReadings readings, string? givenPrefix, ToolRun run)
    {
        if (FindChannels(survey, readings, givenPrefix) is not { } names)
        {
            return null;
        }

        var errors = survey.Read(names);
        var kind = StatedErrors.KindOf(errors);
        var scale = GateChannels.ScaleOf(survey, readings.Names[0], run.Arguments);
        run.Report.Note($"{readings.Channel.Name()}: {(kind == StatedErrorKind.Absolute ? "absolute" : "relative")} errors in {names[0]}…");
        foreach (var (gateErrors, gateReadings) in errors.Zip(readings.Values))
        {
            StatedErrors.MakeAbsolute(gateErrors, kind, gateReadings, scale);
        }

        return errors;
    }

    /// <summary>The channels of the first prefix that has one for every gate's number.</summary>
    private static string[]? FindChannels(Survey survey, GateReadings readings, string? givenPrefix)
    {
        var dataPrefix = readings.Channel.Prefix!;
        var numberOf = GatePrefixes.Numbered(survey, dataPrefix).ToDictionary(channel => channel.Name, channel => channel.Number);
        var prefixes = givenPrefix is null ? UsualPrefixes(readings.Channel.Name(), dataPrefix) : [givenPrefix];
        foreach (var prefix in prefixes.Where(prefix => prefix != dataPrefix))
        {
            var nameOf = GatePrefixes.Numbered(survey, prefix).ToLookup(channel => channel.Number, channel => channel.Name);
            if (readings.Names.All(name => nameOf.Contains(numberOf[name])))
            {
                return Array.ConvertAll(readings.Names, name => nameOf[numberOf[name]].First());
            }
        }

        if (givenPrefix is not null)
        {
            throw new RefusalException(
                $"{survey.Name} lacks a channel that starts with {Phrases.Quote(givenPrefix)} ({Errors}) for some gates of {dataPrefix}."
            );
        }

        return null;
    }

    private static string[] UsualPrefixes(string moment, string dataPrefix) =>
        [
            $"{moment}_std",
            $"{dataPrefix}STD",
            $"{dataPrefix}_STD",
            Regex.Replace(dataPrefix, "^DBDT_", "DBDT_STD_", RegexOptions.IgnoreCase),
            $"RelUnc_{dataPrefix}",
        ];
}
