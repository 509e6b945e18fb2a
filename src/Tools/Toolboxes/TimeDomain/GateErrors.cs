using System.Numerics.Tensors;
using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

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
    private static readonly ChoiceParameter<Meaning> Kind = new(
        "error-kind",
        "Kind of errors",
        "How the error channels are meant: absolute, in the readings' unit; as a fraction, such as 0.03; in percent, such as 3; "
            + "or as a factor, such as 1.03. With auto, their unit or else their size decides."
    )
    {
        Default = "auto",
        Advanced = true,
    };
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

    private enum Meaning
    {
        Auto,
        Absolute,
        Fraction,
        Percent,
        Factor,
    }

    public static Parameter[] Options => [Errors, Kind, Relative, Floor];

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
        var stated = all.Select((readings, i) => ReadStated(survey, readings, PrefixFor(readings, given, i), run));
        return all.Zip(stated, model.Deviations).SelectMany(gates => gates);
    }

    /// <summary>The given prefix in a moment's place, unless it is named as another moment and one is named as this.</summary>
    private static string? PrefixFor(GateReadings readings, string[]? given, int place) =>
        given?.Prepend(given[place]).FirstOrDefault(prefix => GatePrefixes.IsOfMoment(prefix, readings.Channel), given[place]);

    /// <summary>A moment's error channels in V/(A·m⁴); null if the survey has none.</summary>
    private static double[][]? ReadStated(Survey survey, GateReadings readings, string? givenPrefix, ToolRun run)
    {
        if (FindChannels(survey, readings, givenPrefix) is not { } names)
        {
            return null;
        }

        var errors = survey.Read(names);
        var negatives = errors.Zip(readings.Values, CountNegative).Sum();
        run.WarnOf(negatives, "negative error", $"in {names[0]}… taken as not stated. Do those channels hold standard deviations?");
        double[] scales = [.. names.Select((name, gate) => AbsoluteScale(survey, name, readings, gate, run))];
        var kind = GivenKind(run.Arguments) ?? KindOfUnit(GateUnits.StatedFor(survey, names[0])) ?? Guess(errors, scales, readings, run);
        run.Report.Note($"{readings.Channel.Name()}: errors in {names[0]}…, {Describe(kind)}");
        foreach (var (gateErrors, gateReadings, scale) in errors.Zip(readings.Values, scales))
        {
            StatedErrors.MakeAbsolute(gateErrors, kind, gateReadings, scale);
            if (kind == StatedErrorKind.Absolute && readings.Corrections is { } corrections)
            {
                TensorPrimitives.Multiply(gateErrors, corrections, gateErrors);
            }
        }

        return errors;
    }

    private static int CountNegative(double[] errors, double[] readings) =>
        errors.Where((error, record) => error < 0 && double.IsFinite(readings[record])).Count();

    private static string Describe(StatedErrorKind kind) =>
        kind switch
        {
            StatedErrorKind.Absolute => "absolute",
            StatedErrorKind.Fraction => "relative, as a fraction",
            StatedErrorKind.Percent => "relative, in per cent",
            _ => "relative, as a factor",
        };

    private static StatedErrorKind? GivenKind(Arguments arguments) =>
        arguments.Get(Kind) switch
        {
            Meaning.Absolute => StatedErrorKind.Absolute,
            Meaning.Fraction => StatedErrorKind.Fraction,
            Meaning.Percent => StatedErrorKind.Percent,
            Meaning.Factor => StatedErrorKind.Factor,
            _ => null,
        };

    private static StatedErrorKind? KindOfUnit(string? unit)
    {
        if (unit == "%")
        {
            return StatedErrorKind.Percent;
        }

        return unit is null || StatedGateUnit.Parse(unit).Quantity == GateQuantity.Unknown ? null : StatedErrorKind.Absolute;
    }

    private static StatedErrorKind Guess(double[][] errors, double[] scales, GateReadings readings, ToolRun run)
    {
        double StoredSize(double[] gate, double scale)
        {
            var stored = gate.Select((value, record) => value / (scale * (readings.Corrections?[record] ?? 1)));
            return stored.Where(double.IsFinite).Select(Math.Abs).Median();
        }

        var (kind, isSure) = StatedErrors.KindOf(errors, [.. readings.Values.Zip(scales, StoredSize)]);
        if (!isSure)
        {
            run.Report.Warn($"The errors of {readings.Channel.Name()} are taken as {Describe(kind)}, but that is a guess. Give {Kind}.");
        }

        return kind;
    }

    /// <summary>The scale of a gate's absolute errors: that of its readings, unless the error channel states another unit.</summary>
    private static double AbsoluteScale(Survey survey, string name, GateReadings readings, int gate, ToolRun run)
    {
        var stated = GateUnits.StatedFor(survey, name);
        if (stated is null or "%" || stated == GateUnits.StatedFor(survey, readings.Names[gate]))
        {
            return readings.Units[gate].Scale;
        }

        var unit = StatedGateUnit.Parse(stated);
        if (unit.Quantity == (readings.AreVoltages ? GateQuantity.Voltage : GateQuantity.Normalised))
        {
            return unit.Factor;
        }

        run.WarnOnce($"The errors of {readings.Channel.Name()} are in {Phrases.Quote(stated)}, which is not converted. See {Kind}.");
        return readings.Units[gate].Scale;
    }

    /// <summary>The channels of the first prefix that has one for every gate's number.</summary>
    private static string[]? FindChannels(Survey survey, GateReadings readings, string? givenPrefix)
    {
        var dataPrefix = readings.Channel.Prefix!;
        var numberOf = GatePrefixes.Numbered(survey, dataPrefix).ToDictionary(channel => channel.Name, channel => channel.Number);
        int NumberOf(string name) => numberOf[survey.Lineage.Ancestry(name).First(numberOf.ContainsKey)];
        var prefixes = givenPrefix is null ? UsualPrefixes(readings.Channel.Name(), dataPrefix) : [givenPrefix];
        foreach (var prefix in prefixes.Where(prefix => prefix != dataPrefix))
        {
            var nameOf = GatePrefixes.Numbered(survey, prefix).ToLookup(channel => channel.Number, channel => channel.Name);
            if (readings.Names.All(name => nameOf.Contains(NumberOf(name))))
            {
                return Array.ConvertAll(readings.Names, name => nameOf[NumberOf(name)].First());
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
