using System.Text.RegularExpressions;
using AeroGeo.Engine;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>The new channel by which QGIS colours a survey's points.</summary>
/// <param name="Style">Makes the QML from a sample of its values.</param>
internal sealed record Theme(string Channel, Func<List<double>, string> Style)
{
    public static Theme Of(string channel, Quantity quantity) =>
        new(channel, values => Qml.Points(channel, ColourScale.Fit(quantity, values)));
}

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

    private Survey? source;
    private double[]? z;
    private List<(Field Field, string Name)> copied = [];

    public Theme? Theme { get; init; }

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
        (metadata, track) = (metadata ?? survey.Metadata, track ?? survey.Track);
        var claimed = survey
            .Names.Where(name => family?.IsMatch(name) == true)
            .Union(added.Select(channel => channel.Name), StringComparer.OrdinalIgnoreCase)
            .ToList();
        var stale = claimed
            .Select(survey.Find)
            .OfType<string>()
            .Where(name =>
                metadata.Of(name).MadeBy == step.Tool
                || (
                    metadata.Of(name).MadeBy is not null
                    && (family?.IsMatch(name) == true || added.Any(channel => channel.Replaces && channel.Name == name))
                )
            )
            .ToList();
        if (stale.Count > 0)
        {
            report.Note($"Replacing {Phrases.Count(stale.Count, "channel")} from an earlier {metadata.Of(stale[0]).MadeBy}");
        }

        var names = new FreeNames([.. SurveyFormat.ReservedNames, .. claimed], survey.Names);
        var copied = survey
            .Channels.Where(field => !stale.Contains(field.Name))
            .Select(field => (Field: field, Name: names.For(field.Name, report)))
            .ToList();
        var known = copied
            .Select(item => (item.Name, Info: metadata.Of(item.Field.Name)))
            .Where(item => item.Info != new ChannelInfo())
            .ToDictionary();
        return new(
            kept is null ? track : track.Keeping(kept),
            survey.Crs,
            (metadata with { Channels = known }).With(step, added, computed: true),
            added
        )
        {
            Theme = theme,
            IdOf = record => survey.Ids[kept?[record] ?? record],
            z = kept is null || survey.Z is null ? survey.Z : Array.ConvertAll(kept, record => survey.Z[record]),
            source = survey,
            copied = copied,
        };
    }

    /// <summary>A writer for a survey as it is, with other metadata.</summary>
    public static SurveyWriter Copying(Survey survey, SurveyMetadata metadata, Theme? theme) =>
        new(survey.Track, survey.Crs, metadata, [])
        {
            Theme = theme,
            IdOf = record => survey.Ids[record],
            z = survey.Z,
            source = survey,
            copied = survey.Channels.ConvertAll(field => (field, field.Name)),
        };

    /// <param name="startWorker">Called once per thread.</param>
    public void Write(RunContext run, StagedOutput output, string stage, Func<BlockSource> startWorker)
    {
        if (copied.Count + channels.Count > SurveyFormat.MostChannels)
        {
            throw new RefusalException(
                $"The output would have {copied.Count + channels.Count:N0} channels; a survey holds at most {SurveyFormat.MostChannels:N0}."
            );
        }

        var progress = run.Begin(stage);

        // Storing is one thread's work, so another sorts the index meanwhile.
        var arranged = run.Workers.Meanwhile(() => PackedRTree.Arrange(track.X, track.Y));
        using var database = GeoPackageOutput.Create(
            output,
            crs,
            new(SurveyFormat.Samples, z is null ? Shape.Point : Shape.PointWithHeight, Indexed: true, metadata.ToJson()),
            new(SurveyFormat.Lines, Shape.Line)
        );
        if (source is not null)
        {
            database.AttachReadOnly(source.Table.Path, SampleRows.SourceAlias);
        }

        database.Execute("BEGIN");
        var samples = new SampleRows(database, track, IdOf, z, source, copied, channels);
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
        using var insert = samples.PrepareInsert();
        var blocks = RecordRange.Cut(track.Count, BlockRecords);
        run.Workers.InOrder(blocks.Length, StartWorker, block =>
        {
            if (block.Records.Start == track.Count / 2 / BlockRecords * BlockRecords)
            {
                meanwhile();
            }

            samples.Insert(insert, block.Records, block.Values);
            if (themeIndex >= 0)
            {
                themeValues.AddRange(
                    ((double[])block.Values[themeIndex]).Where(
                        (_, i) => (block.Records.Start + i) % ((track.Count / ThemeSamples) + 1) == 0
                    )
                );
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
