using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>The outcome of <c>check-survey</c> as a table with a row per line, and its verdict on each limit.</summary>
internal sealed class CheckTable
{
    private const double MetresPerKilometre = 1000;
    private const int SignificantDigits = 4;

    private static readonly Statistic Minimum = new("min", ArrayStatistics.Minimum);
    private static readonly Statistic Median = new("median", values => values.Median());
    private static readonly Statistic Maximum = new("max", ArrayStatistics.Maximum);

    private readonly LimitCheck[] checks;

    public CheckTable(LimitCheck[] checks, IEnumerable<CheckedLine> lines)
    {
        this.checks = checks;
        Rows = [.. lines.Select(line => (line, ValuesOf(line)))];
    }

    public IEnumerable<LimitCheck> LimitedChecks => checks.Where(check => check.HasLimit);

    /// <summary>The columns that follow a line's label.</summary>
    public Field[] Fields =>
        [
            new("records", "INTEGER"),
            new("length_km", "REAL"),
            .. checks.SelectMany(StatisticsOf, (check, statistic) => new Field($"{check.Name}_{statistic.Name}", "REAL")),
            new("failing_km", "REAL"),
            new("fails", "TEXT"),
        ];

    /// <summary>Each line, with its values for the <see cref="Fields"/>.</summary>
    public (CheckedLine Checked, object?[] Values)[] Rows { get; }

    private IEnumerable<int> CheckedRecords =>
        Rows.Select(row => row.Checked.Line).Where(line => line.Label.Type != LineType.Other).SelectMany(line => line.Records.All);

    /// <summary>The records that cannot fail a check, since they lack its measure.</summary>
    /// <remarks>Ties and the outermost traverse never have a spacing, so that counts only if no record has one.</remarks>
    public int CountUnmeasured(LimitCheck check)
    {
        var isExpected = check.Name == ContractLimits.SpacingName && CheckedRecords.Any(record => double.IsFinite(check.Values[record]));
        return isExpected ? 0 : CheckedRecords.Count(record => !double.IsFinite(check.Values[record]));
    }

    /// <summary>A measure or limit as it is shown.</summary>
    public static double Rounded(double value) => RoundNumbers.Significant(value, SignificantDigits);

    public string ToText()
    {
        var perLine = TextTable.Align(Cells(), textColumns: 3);
        var perCheck = TextTable.Align([["Check", "Limits", "Result"], .. LimitedChecks.Select(VerdictOn)], textColumns: 3);
        return $"{perLine}\n\n{perCheck}\n\n{Totals()}";
    }

    public string ToCsv() => string.Concat(Cells().Select(row => string.Join(',', row.Select(cell => TextTable.Cell(cell))) + "\n"));

    private static Statistic[] StatisticsOf(LimitCheck check) =>
        check.Name switch
        {
            ContractLimits.Gap or ContractLimits.Tilt => [Maximum],
            ContractLimits.Noise => [Median, Maximum],
            _ => [Minimum, Median, Maximum],
        };

    private static double Kilometres(double metres) => Math.Round(metres / MetresPerKilometre, 3);

    private static string LimitsOf(LimitCheck check) =>
        check switch
        {
            { Lowest: { } lowest, Highest: { } highest } => $"{Rounded(lowest)} to {Rounded(highest)}",
            { Lowest: { } lowest } => $"at least {Rounded(lowest)}",
            _ => $"at most {Rounded(check.Highest!.Value)}",
        };

    private object?[] ValuesOf(CheckedLine line)
    {
        var records = line.Line.Records;
        List<object?> values = [records.Count, Kilometres(line.Length)];
        foreach (var check in checks)
        {
            foreach (var statistic in StatisticsOf(check))
            {
                var known = Array.FindAll(check.Values[records.Start..records.End], double.IsFinite);
                values.Add(Rounded(statistic.Of(known)));
            }
        }

        values.Add(Kilometres(line.FailingLength));
        values.Add(string.Join(' ', line.Failures.Select(failure => failure.Check.Name).Distinct()));
        return [.. values];
    }

    private IEnumerable<string[]> Cells()
    {
        yield return [SurveyFormat.Line, SurveyFormat.LineType, SurveyFormat.Flight, .. Fields.Select(column => column.Name)];
        foreach (var (line, values) in Rows)
        {
            var label = line.Line.Label;
            var texts = values.Select(value => value is double.NaN ? "" : $"{value}");
            yield return [label.Name, SurveyFormat.Word(label.Type), label.Flight ?? "", .. texts];
        }
    }

    private string[] VerdictOn(LimitCheck check)
    {
        var failures = Rows.SelectMany(row => row.Checked.Failures).Where(failure => failure.Check.Name == check.Name).ToList();
        var kilometres = failures.Sum(failure => failure.Length) / MetresPerKilometre;
        var result = failures.Count == 0 ? "passes" : $"fails on {kilometres:N2} km, in {failures.Count:N0} places";
        var unmeasured = CountUnmeasured(check);
        if (!CheckedRecords.Any(record => double.IsFinite(check.Values[record])))
        {
            result = "not measured";
        }
        else if (unmeasured > 0)
        {
            result += $"; not measured at {Phrases.Count(unmeasured, "record")}";
        }

        return [check.Name, LimitsOf(check), result];
    }

    private string Totals()
    {
        var all = Array.ConvertAll(Rows, row => row.Checked);
        var flown = all.GroupBy(line => line.Line.Label.Type)
            .Select(type => $"{type.Sum(line => line.Length) / MetresPerKilometre:N1} km {SurveyFormat.Word(type.Key)}");
        var failingKilometres = all.Sum(line => line.FailingLength) / MetresPerKilometre;
        var failingLines = Phrases.Count(all.Count(line => line.Failures.Count > 0), "line");
        return $"Flown: {Phrases.List(flown)}. Beyond a limit: {failingKilometres:N2} km on {failingLines}.";
    }

    private sealed record Statistic(string Name, Func<double[], double> Of);
}
