using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class MergeTool(StyleLibrary styles) : ITool
{
    private static readonly InputsParameter Input = new(
        "input",
        "Parts",
        "All parts, as a list or as a pattern such as part-*.gpkg.",
        pickMany: true
    )
    {
        Required = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Whole survey",
        "What the tool would have written without --shard."
    );

    public ToolDescription Description { get; } =
        new(
            "merge",
            "Merge the parts of a job",
            Toolbox.Lines,
            """
            Joins the parts that a tool wrote with --shard.
            It refuses parts that are missing, repeated, or made from other inputs or options.
            """,
            [Input, Output]
        );

    public void Run(ToolRun run)
    {
        var (parts, staged) = (Parts(run.Arguments.Get(Input)), run.Stage(Output));
        var (joined, progress) = (Path.Combine(Path.GetDirectoryName(staged.Path)!, ".joined.gpkg"), run.Begin("Joining"));
        File.Copy(parts[0].File.Path, joined);
        using (var database = Database.Open(joined, write: true))
        {
            // The triggers keep up an index that is made anew anyway.
            database.Execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
            database
                .Query("SELECT name FROM sqlite_master WHERE type = 'trigger'", row => row.Text(0)!)
                .ForEach(name => database.Execute($"DROP TRIGGER {Database.Name(name)}"));
            foreach (var (index, part) in parts.Index().Skip(1))
            {
                database.AttachReadOnly(part.File.Path, "part");
                List<string> Columns(string schema) =>
                    database.Query(
                        "SELECT name FROM pragma_table_info(?, ?)",
                        row => Database.Name(row.Text(0)!),
                        SurveyFormat.Samples,
                        schema
                    );
                Columns("part")
                    .Except(Columns("main"))
                    .ToList()
                    .ForEach(name => database.Execute($"ALTER TABLE main.{SurveyFormat.Samples} ADD {name} TEXT"));
                var names = string.Join(',', Columns("part"));
                database.Execute(
                    $"INSERT INTO main.{SurveyFormat.Samples} ({names}) SELECT {names} FROM part.{SurveyFormat.Samples}; DETACH part"
                );
                progress((index + 1.0) / parts.Count);
            }
        }

        using (var survey = Survey.Open(new(joined), run.Workers))
        {
            var (metadata, last) = (parts[0].Metadata, parts[0].Metadata.History[^1]);
            var whole = last with
            {
                Parameters = new Dictionary<string, string>(last.Parameters.Where(option => option.Key != Sharding.Option.Name))
                {
                    [Output.Name] = run.Arguments.Texts[Output.Name],
                },
            };
            var theme = survey.Find(metadata.Shard!.Theme) is { } channel
                ? new Theme(channel, _ =>
                    Theme.Of(channel, styles.ForChannel(channel, metadata.Of(channel).Unit)).Style([.. survey.Read(channel)])
                )
                : null;
            SurveyWriter
                .Copying(survey, metadata with { Shard = null, History = [.. metadata.History.SkipLast(1), whole] }, theme)
                .Write(run, staged, "Writing", () => _ => []);
            run.Report.Note($"{Phrases.Count(survey.Count, "record")} from {Phrases.Count(parts.Count, "part")}");
        }

        File.Delete(joined);
    }

    private static List<(InputFile File, SurveyMetadata Metadata)> Parts(InputFile[] files)
    {
        var parts = files
            .Select(file => (File: file, Metadata: SurveyMetadata.Parse(PointTable.Choose(file).Layer.Metadata, file.Path)))
            .ToList();
        if (parts.Find(part => part.Metadata is not { Shard: not null, History: [_, ..] }).File is { } plain)
        {
            throw new RefusalException($"{plain} was not made with {Sharding.Option}. To join line files, give them all to import-lines.");
        }

        var (first, count) = (parts[0], parts[0].Metadata.Shard!.Count);
        return parts.Find(part => (part.Metadata.Shard!.Job, part.Metadata.Shard.Count) != (first.Metadata.Shard!.Job, count)).File
                is { } other
                ? throw new RefusalException(
                    $"{other} and {first.File} are parts of different jobs: their inputs, options, releases or numbers of parts differ."
                )
            : parts.GroupBy(part => part.Metadata.Shard!.Index).FirstOrDefault(same => same.Count() > 1) is { } repeated
                ? throw new RefusalException(
                    $"Part {repeated.Key}/{count} is repeated, in {Phrases.List(repeated.Select(part => part.File))}."
                )
            : Enumerable.Range(1, count).Except(parts.Select(part => part.Metadata.Shard!.Index)).ToList() is [_, ..] missing
                ? throw new RefusalException(
                    $"Of {count} parts, these are missing: {Phrases.List(missing.Select(index => $"{index}/{count}"))}. Run the tool with each as {Sharding.Option}."
                )
            : [.. parts.OrderBy(part => part.Metadata.Shard!.Index)];
    }
}
