using System.Text.RegularExpressions;
using AeroGeo.Engine;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>The values of the new channels for some records: a <c>double[]</c> or a <c>string?[]</c> per channel.</summary>
internal delegate Array[] BlockSource(RecordRange records);

/// <summary>Writes a survey GeoPackage. New channels are computed block by block on all workers while earlier blocks are stored.</summary>
/// <remarks>
/// GDAL lays out the file, so that it is a GeoPackage as GDAL and QGIS expect it. The records then go in through SQLite,
/// several times faster, and a source survey's channels are copied within SQLite and never held in memory.
/// </remarks>
internal sealed class SurveyWriter(Track track, Crs crs, SurveyMetadata metadata, IReadOnlyList<NewChannel> channels)
{
    private const int BlockRecords = 256;
    private const int ThemeSamples = 20_000;

    private CarriedOver? carried;

    public Theme? Theme { get; init; }

    /// <summary>The most threads that make blocks. Each may be dozens of blocks ahead of the storing, which takes memory.</summary>
    public int MostThreads { get; init; } = int.MaxValue;

    /// <summary>The feature id of the record at each place of the track. The file keeps records in the order of these.</summary>
    public required Func<int, long> IdOf { get; init; }

    /// <summary>A writer for a tool's input plus new channels.</summary>
    /// <param name="family">
    /// Matches every name that the tool could write, so that no layer of an earlier, deeper model lingers. Such channels
    /// are dropped if a tool made them, and kept under another name if not.
    /// </param>
    /// <param name="kept">The records to write, in order; null for all.</param>
    public static SurveyWriter Extending(
        Survey survey,
        HistoryEntry step,
        IReporter report,
        IReadOnlyList<NewChannel> added,
        Regex? family = null,
        Theme? theme = null,
        SurveyMetadata? metadata = null,
        int[]? kept = null,
        Track? track = null
    )
    {
        metadata ??= survey.Metadata;
        track ??= survey.Track;
        var columns = ColumnsToCarry(survey, metadata, added, family, step.Tool, report);
        var described = columns
            .Select(column => (column.Name, Info: metadata.Of(column.Source.Name)))
            .Where(column => column.Info != new ChannelInfo())
            .ToDictionary();
        var carriedMetadata = metadata with { Channels = described, Sources = survey.Lineage.SourcesWithThisRun() };
        var extended = carriedMetadata.With(step, added, computed: true);
        var z = kept is null || survey.Z is null ? survey.Z : Array.ConvertAll(kept, record => survey.Z[record]);
        return new(kept is null ? track : track.Keeping(kept), survey.Crs, extended, added)
        {
            Theme = theme,
            IdOf = record => survey.Ids[kept?[record] ?? record],
            carried = new(survey.Table, columns, z),
        };
    }

    /// <summary>A writer for a survey as it is, with other metadata.</summary>
    public static SurveyWriter Copying(Survey survey, SurveyMetadata metadata, Theme? theme) =>
        new(survey.Track, survey.Crs, metadata, [])
        {
            Theme = theme,
            IdOf = record => survey.Ids[record],
            carried = new(survey.Table, survey.Channels.ConvertAll(field => new CarriedColumn(field, field.Name)), survey.Z),
        };

    /// <param name="stage">What the progress bar says meanwhile.</param>
    /// <param name="startWorker">Called once per thread.</param>
    public void Write(RunContext run, StagedOutput output, string stage, Func<BlockSource> startWorker)
    {
        var width = (carried?.Columns.Count ?? 0) + channels.Count;
        if (width > SurveyFormat.MostChannels)
        {
            throw new RefusalException(
                $"The output would have {width:N0} channels; a survey holds at most {SurveyFormat.MostChannels:N0}."
            );
        }

        var progress = run.Begin(stage);

        // Storing is one thread's work, so another sorts the index meanwhile.
        var arranged = run.Workers.Meanwhile(() => PackedRTree.Arrange(track.X, track.Y));
        var shape = carried?.Z is null ? Shape.Point : Shape.PointWithHeight;
        var samplesLayer = new NewLayer(SurveyFormat.Samples, shape, Indexed: true, metadata.ToJson());
        using var database = GeoPackageOutput.Create(output, crs, samplesLayer, new(SurveyFormat.Lines, Shape.Line));
        if (carried is not null)
        {
            database.AttachReadOnly(carried.Table.Path, SampleRows.SourceAlias);
        }

        database.Execute("BEGIN");
        var samples = new SampleRows(database, track, IdOf, carried, channels);
        var themeValues = WriteBlocks(samples, run, startWorker, progress, meanwhile: () =>
        {
            samples.Index(arranged());
            LineRows.WriteSummaries(database, track, crs);
        });
        samples.Finish();
        LayerStyles.Store(database, SurveyFormat.Lines, Qml.FlightLines());
        LayerStyles.Store(database, SurveyFormat.Samples, Theme?.Style(themeValues) ?? Qml.Points());
        database.Execute("COMMIT");
    }

    /// <summary>The input's channels, less those that this step replaces, each under a name that the new ones leave free.</summary>
    private static List<CarriedColumn> ColumnsToCarry(
        Survey survey,
        SurveyMetadata metadata,
        IReadOnlyList<NewChannel> added,
        Regex? family,
        string tool,
        IReporter report
    )
    {
        var claimed = survey
            .Names.Where(IsOfFamily)
            .Union(added.Select(channel => channel.Name), StringComparer.OrdinalIgnoreCase)
            .ToList();
        var stale = claimed.Select(survey.Find).OfType<string>().Where(IsStale).ToList();
        if (stale.Count > 0)
        {
            report.Note($"Replacing {Phrases.Count(stale.Count, "channel")} from an earlier {metadata.Of(stale[0]).MadeBy}");
        }

        var names = new FreeNames([.. SurveyFormat.ReservedNames, .. claimed], survey.Names);
        var staying = survey.Channels.FindAll(field => !stale.Contains(field.Name));
        return staying.ConvertAll(field => new CarriedColumn(field, names.For(field.Name, report)));

        bool IsOfFamily(string name) => family?.IsMatch(name) == true;

        // A channel that no tool made is the user's own, and is never replaced.
        bool IsStale(string name) =>
            metadata.Of(name).MadeBy is { } maker
            && (maker == tool || IsOfFamily(name) || added.Any(channel => channel.Replaces && channel.Name == name));
    }

    /// <returns>An even sample of the theme's channel.</returns>
    /// <param name="meanwhile">Writing that needs no channel; halfway through, one worker does it while the others compute.</param>
    private List<double> WriteBlocks(
        SampleRows samples,
        RunContext run,
        Func<BlockSource> startWorker,
        Action<double> progress,
        Action meanwhile
    )
    {
        var themeIndex = channels.ToList().FindIndex(channel => channel.Name == Theme?.Channel);
        var themeValues = new List<double>();
        var themeStep = (track.Count / ThemeSamples) + 1;
        var middleBlockStart = track.Count / 2 / BlockRecords * BlockRecords;
        using var insert = samples.PrepareInsert();
        var blocks = RecordRange.Cut(track.Count, BlockRecords);
        var workers = run.Workers with { Count = Math.Min(run.Workers.Count, MostThreads) };
        workers.InOrder(blocks.Length, StartWorker, block =>
        {
            if (block.Records.Start == middleBlockStart)
            {
                meanwhile();
            }

            samples.Insert(insert, block.Records, block.Values);
            if (themeIndex >= 0)
            {
                var values = (double[])block.Values[themeIndex];
                themeValues.AddRange(values.Where((_, i) => (block.Records.Start + i) % themeStep == 0));
            }

            progress((double)block.Records.End / track.Count);
        });
        return themeValues;

        Func<int, (RecordRange Records, Array[] Values)> StartWorker()
        {
            var compute = startWorker();
            return block => (blocks[block], compute(blocks[block]));
        }
    }
}
