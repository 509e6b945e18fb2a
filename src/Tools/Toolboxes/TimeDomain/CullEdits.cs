using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>Finds what a user has changed in one moment's <see cref="CullChannels"/>, so that it stands in a later run.</summary>
internal sealed class CullEdits(string moment, ToolRun run)
{
    /// <summary>Culls with the edits in the input survey, which has them if it is a flagged one.</summary>
    public Cull[] KeepFromInput(Survey survey, Cull[] automatic) => [.. automatic.Zip(EditsIn(survey), (cull, edit) => edit ?? cull)];

    /// <summary>Culls with the edits in the file that an output is about to replace. Refuses if one of those has no record now.</summary>
    /// <param name="track">The records of the new output.</param>
    /// <param name="times">Their times in seconds.</param>
    public Cull[] KeepFromOutput(OutputParameter output, Track track, double[] times, Cull[] culls)
    {
        var edits = EditsIn(output);
        var keys = Keys(track, times).ToList();
        var lost = edits.Keys.Except(keys).Count();
        if (lost > 0)
        {
            throw new RefusalException(
                $"{run.Arguments.Get(output)} has {Phrases.Count(lost, "edit")} of cull_{moment} at times that this run lacks, "
                    + $"which would be lost. Give {output} another name."
            );
        }

        return [.. keys.Zip(culls, (key, cull) => edits.GetValueOrDefault(key, cull))];
    }

    private static IEnumerable<RecordKey> Keys(Track track, double[] times) =>
        track.Lines.SelectMany(
            line => line.Records.All,
            (line, record) => new RecordKey(line.Label.Name, (long)Math.Round(TimeSpan.MillisecondsPerSecond * times[record]))
        );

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

    private Dictionary<RecordKey, Cull> EditsIn(OutputParameter output)
    {
        var edits = new Dictionary<RecordKey, Cull>();
        if (run.Arguments.Find(output) is not { } path || !File.Exists(path) || !GeoPackageHas(path, $"auto_{moment}"))
        {
            return edits;
        }

        using var earlier = Survey.Open(new(path), run.Workers);
        foreach (var (key, edit) in Keys(earlier.Track, FlightClock.Of(earlier)).Zip(EditsIn(earlier)))
        {
            if (edit is not null)
            {
                edits.TryAdd(key, edit.Value);
            }
        }

        return edits;
    }

    /// <summary>What the user has set in each record; null where nothing.</summary>
    private Cull?[] EditsIn(Survey survey)
    {
        var edits = new Cull?[survey.Count];
        if (
            survey.Find($"cull_{moment}") is not { } culls
            || survey.Find($"auto_{moment}") is not { } automatic
            || survey.Find($"reason_{moment}") is not { } reasons
        )
        {
            return edits;
        }

        survey.Scan([culls, automatic, reasons], (record, row) =>
        {
            var cull = CullChannels.FromUser(row.Number(0));
            var isEdited = cull != CullChannels.FromUser(row.Number(1)) || row.Text(2) == CullChannels.WordFor(CullReason.User);
            edits[record] = isEdited ? cull : null;
        });
        return edits;
    }

    /// <summary>What tells a record from all others in two runs.</summary>
    private readonly record struct RecordKey(string Line, long Milliseconds);
}
