using System.Text.RegularExpressions;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The standard deviation of each reading: from the survey's channels, or from the system and a noise level.</summary>
internal static class GateErrors
{
    /// <summary>In V/m² at 1 ms: the order of a stacked sounding's noise.</summary>
    private const double UsualNoise = 1e-8;

    private static readonly TextsParameter Errors = new(
        "errors",
        "Error channels",
        "The prefixes of the standard deviations, absolute or relative, such as LM_DataSTD,HM_DataSTD; detected if they are usual ones."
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
        "Is added in quadrature, and falls with the root of time. Without error channels it is 10 nV/m² over the moment if left out."
    )
    {
        Unit = "V/(A·m⁴)",
        Minimum = 0,
        Maximum = 1e-6,
        Advanced = true,
    };

    public static Parameter[] Options => [Errors, Relative, Floor];

    public static IEnumerable<double[]> Of(Survey survey, List<GateReadings> all, ToolRun run)
    {
        var (arguments, given) = (run.Arguments, run.Arguments.Find(Errors));
        if (given is not null && given.Length != all.Count)
        {
            throw new RefusalException(
                $"{Errors} needs a prefix for each of {Phrases.List(all.Select(readings => readings.Channel.Prefix))}."
            );
        }

        return all.SelectMany(
            (readings, i) =>
            {
                var (channel, stated) = (readings.Channel, Stated(survey, readings, given?[i], run));
                var floor = arguments.Find(Floor)
                    ?? (stated is not null ? 0 : UsualNoise / (channel.Current * channel.TurnsArea is > 100 and var moment ? moment : 1e5));
                return channel.Gates.Select(
                    (gate, g) =>
                        readings
                            .Values[g]
                            .Select(
                                (value, record) =>
                                    double.Hypot(
                                        Math.Max(
                                            stated?[g][record] is > 0 and var own ? own : 0,
                                            Math.Abs(value) * (arguments.Find(Relative) ?? (stated?[g][record] > 0 ? 0 : gate.Error))
                                        ),
                                        floor / Math.Sqrt(Math.Max(gate.Centre(), 1e-6) / 1e-3)
                                    )
                            )
                            .ToArray()
                );
            }
        );
    }

    private static double[][]? Stated(Survey survey, GateReadings readings, string? given, ToolRun run)
    {
        var prefix = readings.Channel.Prefix!;
        var numbers = GateChannels.Numbered(survey, prefix).ToDictionary(item => item.Name, item => item.Number);
        string?[] Names(string start) =>
            GateChannels.Numbered(survey, start) is var numbered
                ? Array.ConvertAll(readings.Names, name => (string?)numbered.Find(item => item.Number == numbers[name]).Name)
                : [];
        string[] candidates = given is not null
            ? [given]
            :
            [
                $"{readings.Channel.Name()}_std",
                $"{prefix}STD",
                $"{prefix}_STD",
                Regex.Replace(prefix, "^DBDT_", "DBDT_STD_", RegexOptions.IgnoreCase),
                $"RelUnc_{prefix}",
            ];
        if (
            candidates
                .Where(start => start != prefix)
                .Select(Names)
                .FirstOrDefault(found => !found.Contains(null))
                ?.OfType<string>()
                .ToArray()
            is not { } names
        )
        {
            return given is null
                ? null
                : throw new RefusalException(
                    $"{survey.Name} lacks a channel that starts with {Phrases.Quote(given)} ({Errors}) for some gates of {prefix}."
                );
        }

        // Relative errors are some per cent, and unlike absolute ones they do not fall with time.
        var (errors, scale) = (survey.Read(names), Math.Abs(GateChannels.ScaleOf(survey, readings.Names[0], run.Arguments)));
        var medians = errors.Select(gate => gate.Where(error => error > 0).Median()).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var isRelative = medians.Min() > 1e-3 && medians.Median() < 3 && medians[0] < 4 * medians[^1];
        var asFactor = isRelative && medians.Min() >= 1 ? 1 : 0;
        run.Report.Note($"{readings.Channel.Name()}: {(isRelative ? "relative" : "absolute")} errors in {names[0]}…");
        return
        [
            .. errors.Select(
                (gate, g) =>
                    gate.Select((error, record) => isRelative ? (error - asFactor) * Math.Abs(readings.Values[g][record]) : error * scale)
                        .ToArray()
            ),
        ];
    }
}
