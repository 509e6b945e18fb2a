using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>Tabulates what a system of any method reads over one layered earth, or over a layer of them.</summary>
/// <param name="Rows">The rows of text for some data, whose values may be missing, at a height.</param>
internal sealed record ForwardJob(IForwardModel Model, string Columns, Func<double[], double, IEnumerable<string>> Rows)
{
    public static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Responses",
        "The CSV file to write; if left out, the table is printed.",
        ".csv"
    );

    private static readonly SurveyInput Input = new(
        "Or a layer of models",
        "A layer of models (rho_01…, top_01…), in place of --resistivity.",
        required: false
    );
    private static readonly TextParameter Height = new(
        "height",
        "Height above ground",
        "The height above ground. With a layer of models it may name a channel, and is detected if left out."
    )
    {
        Unit = "m",
    };

    public static Parameter[] Options => [.. EarthOptions.All, Height, .. Input];

    public static string Cell(double value) => double.IsFinite(value) ? $"{RoundNumbers.Significant(value, 7)}" : "";

    /// <param name="jobFor">Is given the layer of models, if there is one.</param>
    public static void Run(ToolRun run, Func<Survey?, ForwardJob> jobFor)
    {
        Array.ForEach(EarthOptions.All, option => run.Arguments.AllowOneOf(option, Input.File));
        using var survey = run.Arguments.Has(Input.File) ? Input.Open(run) : null;
        var job = jobFor(survey);
        using TextWriter table = run.Arguments.Has(Output) ? new StreamWriter(run.Stage(Output).Path) : new StringWriter();
        table.NewLine = "\n";
        table.WriteLine(survey is null ? job.Columns : $"{job.Columns},fid,line");
        if (survey is null)
        {
            job.Write(
                table,
                EarthOptions.Read(run.Arguments),
                job.FixedHeight(run.Arguments) ?? throw new RefusalException($"Give {Height} as a number of metres."),
                ""
            );
        }
        else
        {
            job.WriteAll(table, survey, run);
        }

        if (table is StringWriter)
        {
            run.Report.Print($"{table}".TrimEnd());
        }
    }

    private void WriteAll(TextWriter table, Survey survey, ToolRun run)
    {
        var channel = run.Arguments.Find(Height)
            ?? survey.Find(survey.Metadata.Height)
            ?? Role.Height.In(survey.Names)
            ?? throw new RefusalException($"{survey.Name} has no channel with a usual name for the height above ground. Give {Height}.");
        var heights = FixedHeight(run.Arguments) is { } height
            ? [.. Enumerable.Repeat(height, survey.Count)]
            : survey.ReadMetres(survey.Require(channel, Height));
        var lines = survey.Track.Lines.SelectMany(line => Enumerable.Repeat(TextTable.Cell(line.Label.Name), line.Records.Count)).ToArray();
        var (progress, done, failed, layers) = (run.Begin("Computing"), 0.0, 0, ModelLayout.Of(survey));
        survey.Scan(
            layers.Channels,
            layers.Reader(
                (record, earth) =>
                {
                    failed += Write(table, earth, heights[record], $",{survey.Ids[record]},{lines[record]}") ? 0 : 1;
                    progress(++done / survey.Count);
                }
            )
        );
        run.WarnOf(failed, "record", "without a valid model or height left empty.");
    }

    private double? FixedHeight(Arguments arguments) =>
        !double.TryParse(arguments.Find(Height), System.Globalization.NumberStyles.Float, null, out var height) ? null
        : Model.TryFlyAt(height) ? height
        : throw new RefusalException(
            $"{Height} must be from {Model.Heights.Lowest:0.###} to {Model.Heights.Highest} m for this system, not {height}."
        );

    private bool Write(TextWriter table, LayeredEarth? earth, double height, string tail)
    {
        var data = Blocks.Empty(1, Model.DataCount)[0];
        if (earth is { } ground && Model.TryFlyAt(height))
        {
            Model.Predict(ground, data, []);
        }

        Rows(data, height).ToList().ForEach(row => table.WriteLine(row + tail));
        return !double.IsNaN(data[0]);
    }
}
