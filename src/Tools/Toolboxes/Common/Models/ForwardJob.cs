using System.Globalization;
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
/// <param name="Columns">The header of the table.</param>
/// <param name="Rows">Gives the table's rows for a sounding's data and height. The data are NaN if they could not be computed.</param>
internal sealed record ForwardJob(IForwardModel Model, string Columns, Func<double[], double, IEnumerable<string>> Rows)
{
    private const int SignificantDigits = 7;

    public static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Responses",
        "The CSV file for the table of responses; if left out, the table is printed.",
        ".csv"
    );

    private static readonly SurveyInput Input = new(
        "Or a layer of models",
        "A layer of models (rho_01…, top_01…), in place of --resistivity.",
        required: false
    )
    {
        NeedsLines = false,
    };
    private static readonly TextParameter Height = new(
        "height",
        "Height above ground",
        "The system's height above ground. With a layer of models it may name a channel, and is detected if left out."
    )
    {
        Unit = "m",
    };

    public static Parameter[] Options => [.. EarthOptions.All, Height, .. Input];

    /// <summary>A number as the table holds it; empty if it is missing.</summary>
    public static string Cell(double value) => double.IsFinite(value) ? $"{RoundNumbers.Significant(value, SignificantDigits)}" : "";

    /// <param name="jobFor">Makes the job, given the layer of models if there is one.</param>
    public static void Run(ToolRun run, Func<Survey?, ForwardJob> jobFor)
    {
        foreach (var option in EarthOptions.All)
        {
            run.Arguments.AllowOneOf(option, Input.File);
        }

        using var survey = run.Arguments.Has(Input.File) ? Input.Open(run) : null;
        var job = jobFor(survey);
        using TextWriter table = run.Arguments.Has(Output) ? new StreamWriter(run.Stage(Output).Path) : new StringWriter();
        table.NewLine = "\n";
        if (survey is null)
        {
            job.WriteOneEarth(table, run.Arguments);
        }
        else
        {
            job.WriteAllModels(table, survey, run);
        }

        if (table is StringWriter)
        {
            run.Report.Print($"{table}".TrimEnd());
        }
    }

    private void WriteOneEarth(TextWriter table, Arguments arguments)
    {
        var earth = EarthOptions.Read(arguments);
        var height = FixedHeight(arguments) ?? throw new RefusalException($"Give {Height} as a number of metres.");
        table.WriteLine(Columns);
        WriteRows(table, Respond(earth, height), height, furtherCells: "");
    }

    private void WriteAllModels(TextWriter table, Survey survey, ToolRun run)
    {
        var heights = HeightsOf(survey, run.Arguments);
        var lines = survey.Track.Lines.SelectMany(line => Enumerable.Repeat(TextTable.Cell(line.Label.Name), line.Records.Count)).ToArray();
        var progress = run.Begin("Computing");
        var layout = ModelLayout.Of(survey);
        var done = 0;
        var failed = 0;

        void WriteModel(int record, LayeredEarth? earth)
        {
            var data = Respond(earth, heights[record]);
            WriteRows(table, data, heights[record], $",{survey.Ids[record]},{lines[record]}");
            failed += double.IsNaN(data[0]) ? 1 : 0;
            done++;
            progress((double)done / survey.Count);
        }

        table.WriteLine($"{Columns},fid,line");
        survey.Scan(layout.Channels, layout.Reader(WriteModel));
        if (failed == survey.Count)
        {
            throw new RefusalException($"{survey.Name} has no record with a valid model and a height.");
        }

        run.WarnOf(failed, "record", "without a valid model or height left empty.");
    }

    /// <summary>Each record's height in metres: the one number that is given, or a channel's values.</summary>
    private double[] HeightsOf(Survey survey, Arguments arguments)
    {
        var channel = arguments.Find(Height)
            ?? survey.Detect(Roles.Height, survey.Metadata.Height, Height)
            ?? throw new RefusalException($"{survey.Name} has no channel with a usual name for the height above ground. Give {Height}.");
        if (FixedHeight(arguments) is { } height)
        {
            return [.. Enumerable.Repeat(height, survey.Count)];
        }

        return survey.ReadMetres(survey.Require(channel, Height));
    }

    /// <returns>Null unless the height is given as a number.</returns>
    private double? FixedHeight(Arguments arguments)
    {
        if (!double.TryParse(arguments.Find(Height), NumberStyles.Float, null, out var height))
        {
            return null;
        }

        if (!Model.TryFlyAt(height))
        {
            throw new RefusalException(
                $"{Height} must be from {Model.Heights.Lowest:0.###} to {Model.Heights.Highest} m for this system, not {height}."
            );
        }

        return height;
    }

    /// <returns>The system's data; all NaN without an earth, or at a height out of reach.</returns>
    private double[] Respond(LayeredEarth? earth, double height)
    {
        var data = new double[Model.DataCount];
        Array.Fill(data, double.NaN);
        if (earth is { } ground && Model.TryFlyAt(height))
        {
            Model.Predict(ground, data, jacobian: []);
        }

        return data;
    }

    private void WriteRows(TextWriter table, double[] data, double height, string furtherCells)
    {
        foreach (var row in Rows(data, height))
        {
            table.WriteLine(row + furtherCells);
        }
    }
}
