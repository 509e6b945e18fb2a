using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class MergeTool(StyleLibrary styles) : ITool
{
    private static readonly InputsParameter Input = new(
        "input",
        "Parts",
        "All the parts that a tool wrote with --shard, as a list or as a pattern such as part-*.gpkg.",
        pickMany: true
    )
    {
        Required = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Whole survey",
        "The whole survey, as the tool that made the parts would have written it without --shard."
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
        var parts = JobPart.ReadAll(run.Arguments.Get(Input));
        var staged = run.Stage(Output);
        var joinedPath = Path.Combine(Path.GetDirectoryName(staged.Path)!, ".joined.gpkg");
        PartJoiner.Join(parts, joinedPath, run.Begin("Joining"));
        using (var survey = Survey.Open(new(joinedPath), run.Workers))
        {
            var writer = SurveyWriter.Copying(survey, MetadataOfWhole(parts[0].Metadata, run.Arguments), ThemeOf(survey, parts[0]));
            writer.Write(run, staged, "Writing", () => _ => []);
            run.Report.Note($"{Phrases.Count(survey.Count, "record")} from {Phrases.Count(parts.Count, "part")}");
        }

        File.Delete(joinedPath);
    }

    /// <summary>A part's metadata, as if its last step had run without --shard and had written this run's output.</summary>
    private static SurveyMetadata MetadataOfWhole(SurveyMetadata part, Arguments arguments)
    {
        var step = part.History[^1];
        var options = new Dictionary<string, string>(step.Parameters.Where(option => option.Key != Sharding.Option.Name))
        {
            [Output.Name] = arguments.Texts[Output.Name],
        };
        return part with { Shard = null, History = [.. part.History.SkipLast(1), step with { Parameters = options }] };
    }

    /// <summary>Colours the points by the channel that colours a part, with classes from the values of the whole survey.</summary>
    private Theme? ThemeOf(Survey whole, JobPart part)
    {
        if (whole.Find(part.Shard.Theme) is not { } channel)
        {
            return null;
        }

        var unit = part.Metadata.Of(channel).Unit;
        return new(channel, _ => Theme.Of(channel, styles.ForChannel(channel, unit)).Style([.. whole.ReadStored(channel)]));
    }
}
