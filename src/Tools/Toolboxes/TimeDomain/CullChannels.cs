using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>Culls as channels that a user can edit: cull_LM has the first gate that is not used, and reason_LM why.</summary>
/// <remarks>auto_LM keeps what the filters chose, so that a later run can tell an edit, and leave it standing.</remarks>
internal static class CullChannels
{
    private static readonly string[] Words =
    [
        "kept",
        "sign",
        "slope",
        "other-moment",
        "tilt",
        "infrastructure",
        "noise",
        "few-gates",
        "user",
    ];

    public static void Apply(Survey survey, GateReadings readings)
    {
        if (survey.Find($"cull_{readings.Channel.Name()}") is { } channel)
        {
            Apply(readings, Array.ConvertAll(survey.Read(channel), Edited));
        }
    }

    public static void Apply(GateReadings readings, Cull[] culls)
    {
        foreach (var (gate, values) in readings.Channel.Gates.Zip(readings.Values))
        {
            for (var record = 0; record < values.Length; record++)
            {
                values[record] = culls[record].Keeps(gate.Number) ? values[record] : double.NaN;
            }
        }
    }

    /// <summary>The edits in the file that an output is about to replace, by line and time.</summary>
    public static Dictionary<(string Line, long Time), Cull> EditsIn(ToolRun run, OutputParameter output, string moment)
    {
        if (run.Arguments.Find(output) is not { } path || !File.Exists(path) || !GeoPackageHas(path, $"auto_{moment}"))
        {
            return [];
        }

        using var earlier = Survey.Open(new(path), run.Workers);
        return Keys(earlier.Track, TemProcessTool.Clock(earlier))
            .Zip(Edits(earlier, moment))
            .Where(item => item.Second is not null)
            .DistinctBy(item => item.First)
            .ToDictionary(item => item.First, item => item.Second!.Value);
    }

    /// <summary>What the user has set in each record; null where nothing.</summary>
    public static Cull?[] Edits(Survey survey, string moment)
    {
        var edits = new Cull?[survey.Count];
        if (
            new[] { $"cull_{moment}", $"auto_{moment}", $"reason_{moment}" }.Select(survey.Find).OfType<string>().ToList()
            is [_, _, _] channels
        )
        {
            survey.Scan(channels, (record, row) =>
                edits[record] =
                    Edited(row.Number(0)).From != Edited(row.Number(1)).From || row.Text(2) == Words[^1] ? Edited(row.Number(0)) : null
            );
        }

        return edits;
    }

    public static IEnumerable<(string Line, long Time)> Keys(Track track, double[] times) =>
        track.Lines.SelectMany(line => line.Records.All, (line, record) => (line.Label.Name, (long)Math.Round(1000 * times[record])));

    /// <param name="present">Whether a record has this moment.</param>
    public static Column[] Columns(string moment, Cull[] automatic, Cull[] final, Func<int, bool> present)
    {
        Column Gates(string kind, string description, Cull[] culls)
        {
            var column = Column.Of($"{kind}_{moment}", null, culls.Select((cull, record) => present(record) ? cull.From : double.NaN));
            column.Description = description;
            return column;
        }

        return
        [
            Gates("cull", "The first gate that is not used, or 0; edit this", final),
            Column.Of($"reason_{moment}", final.Select((cull, record) => present(record) ? Words[(int)cull.Reason] : null)),
            Gates("auto", "What the filters chose", automatic),
        ];
    }

    public static string Summary(IEnumerable<Cull> culls) =>
        Phrases.List(
            culls.CountBy(cull => cull.Reason).OrderBy(reason => reason.Key).Select(reason => $"{Words[(int)reason.Key]} {reason.Value:N0}")
        );

    public static Theme Theme(string moment) => new($"cull_{moment}", _ => Qml.Kinds($"reason_{moment}", Words));

    private static Cull Edited(double gate) => new(gate > 0 ? (int)Math.Min(gate, 999) : 0, CullReason.User);

    private static bool GeoPackageHas(string path, string column)
    {
        try
        {
            using var table = new PointTable(new(path));
            return table.Fields.Exists(field => field.Name == column);
        }
        catch (RefusalException)
        {
            return false;
        }
    }
}
