using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>Culls as channels that a user can edit: cull_LM has the first gate that is not used, and reason_LM why.</summary>
/// <remarks>auto_LM keeps what the filters chose, so that a later run can tell an edit, and leave it standing.</remarks>
internal static class CullChannels
{
    private const int HighestGate = 999;

    /// <summary>The stored word for each <see cref="CullReason"/>, in its order.</summary>
    private static readonly string[] Reasons =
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

    public static string WordFor(CullReason reason) => Reasons[(int)reason];

    /// <summary>A cull from whatever number a user may have entered.</summary>
    public static Cull FromUser(double gate) => new(gate > 0 ? (int)Math.Min(gate, HighestGate) : 0, CullReason.User);

    /// <summary>Removes the readings that the survey's cull channel marks, if it has one.</summary>
    public static void Apply(Survey survey, GateReadings readings)
    {
        if (survey.Find($"cull_{readings.Channel.Name()}") is { } channel)
        {
            readings.Remove(Array.ConvertAll(survey.Read(channel), FromUser));
        }
    }

    /// <param name="present">Whether a record has this moment.</param>
    public static Column[] Columns(string moment, Cull[] automatic, Cull[] final, Func<int, bool> present)
    {
        Column Gates(string name, string description, Cull[] culls)
        {
            var column = Column.Of(name, null, culls.Select((cull, record) => present(record) ? cull.FromGate : double.NaN));
            column.Description = description;
            return column;
        }

        return
        [
            Gates($"cull_{moment}", "The first gate that is not used, or 0; edit this", final),
            Column.Of($"reason_{moment}", final.Select((cull, record) => present(record) ? WordFor(cull.Reason) : null)),
            Gates($"auto_{moment}", "What the filters chose", automatic),
        ];
    }

    /// <summary>How many culls have each reason, for the log.</summary>
    public static string Summary(IEnumerable<Cull> culls) =>
        Phrases.List(
            culls.CountBy(cull => cull.Reason).OrderBy(reason => reason.Key).Select(reason => $"{WordFor(reason.Key)} {reason.Value:N0}")
        );

    public static Theme Theme(string moment) => new($"cull_{moment}", _ => Qml.Kinds($"reason_{moment}", Reasons));
}
