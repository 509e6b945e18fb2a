using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Aseg;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Formats.Workbench;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class ExportLinesTool : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly ChannelsParameter Channels = new("channels", "Channels", "The channels to write; all if left out.")
    {
        Numeric = false,
    };
    private static readonly ChoiceParameter<XyzLayout> Layout = new(
        "layout",
        "Layout of an XYZ file",
        "With bgr, an XYZ file gets BGR's header, channel names and dummy. With workbench it holds layered models as Aarhus Workbench exports them."
    )
    {
        Default = "plain",
    };

    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Line file",
        "The file to write: Geosoft XYZ, CSV, or ASEG-GDF2 (.dat, with its .dfn and .des).",
        ".xyz",
        ".csv",
        ".dat"
    )
    {
        Required = true,
    };

    public ToolDescription Description { get; } =
        new(
            "export-lines",
            "Export flight lines",
            Toolbox.Lines,
            $"""
            Writes a survey as Geosoft XYZ, CSV or ASEG-GDF2.

            No digit is lost. Text that a spreadsheet would run as a formula gets an apostrophe before it in XYZ and CSV. A small
            file ending in {ExportNote.Suffix} is written too, from which import-lines restores the CRS, units, system and history.
            """,
            [.. Input, Channels, Layout, Output]
        );

    public void Run(ToolRun run)
    {
        var (format, layout) = (FilePaths.Extension(run.Arguments.Get(Output)), run.Arguments.Get(Layout));
        if (layout != XyzLayout.Plain && format != ".xyz")
        {
            throw new RefusalException($"{Layout} is for XYZ files. Give the output the extension .xyz.");
        }

        using var survey = Input.Open(run);
        if (layout == XyzLayout.Workbench)
        {
            WorkbenchWriter.Write(run.Stage(Output).Path, survey);
            return;
        }

        var channels = run.Arguments.Find(Channels)
            ?.Where(name => !SurveyFormat.IsReserved(name))
            .Select(name => survey.Require(name, Channels))
            .Distinct()
            ?? survey.Names;
        var stages = new Queue<string>(format == ".csv" ? ["Writing"] : ["Measuring", "Writing"]);
        var stream = RecordStream.Of(survey, channels, withLabels: format != ".xyz").Reporting(() => run.Begin(stages.Dequeue()));
        var path = run.Stage(Output).Path;
        var names = format switch
        {
            ".xyz" => XyzWriter.Write(path, stream, layout),
            ".csv" => CsvWriter.Write(path, stream),
            _ => Gdf2Writer.Write(path, stream),
        };

        var columns = names.Zip(stream.Columns, (name, column) => (Name: name, column.Channel, column.IsText)).ToList();
        var renamed = columns.Where(column => column.Name != column.Channel).ToDictionary(column => column.Name, column => column.Channel);
        if (renamed.Count > 0)
        {
            run.Report.Note($"Written under other names: {Phrases.List(renamed.Select(pair => $"{pair.Value} as {pair.Key}"), 12)}");
        }

        new ExportNote(
            survey.Crs.Code ?? survey.Crs.Wkt(),
            names,
            [.. columns.Where(column => column.IsText).Select(column => column.Name)],
            renamed,
            survey.Metadata.With(run.Step, [], false)
        ).Write(path);
    }
}
