using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Aseg;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Formats.NetCdf;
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
        "The layout of an XYZ file. With bgr it gets BGR's header, channel names and dummy. "
            + "With workbench it holds layered models as Aarhus Workbench exports them."
    )
    {
        Default = "plain",
    };

    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Line file",
        "The file to write: Geosoft XYZ, CSV, ASEG-GDF2 (.dat, with its .dfn and .des), or NetCDF in the USGS's GS convention (.nc).",
        ".xyz",
        ".csv",
        ".dat",
        ".nc"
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
            Writes a survey as Geosoft XYZ, CSV, ASEG-GDF2 or NetCDF.

            No digit is lost. Text that a spreadsheet would run as a formula gets an apostrophe before it in XYZ and CSV. A small
            file ending in {ExportNote.Suffix} is written too, from which import-lines restores the CRS, units, system and history.
            """,
            [.. Input, Channels, Layout, Output]
        );

    public void Run(ToolRun run)
    {
        var format = FilePaths.Extension(run.Arguments.Get(Output));
        var layout = run.Arguments.Get(Layout);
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

        var stream = StreamOf(survey, format, run);
        var path = run.Stage(Output).Path;
        var writtenNames = format switch
        {
            ".xyz" => XyzWriter.Write(path, stream, layout),
            ".csv" => CsvWriter.Write(path, stream),
            ".nc" => GsWriter.Write(path, stream),
            _ => Gdf2Writer.Write(path, stream),
        };

        var note = NoteOf(survey, stream, writtenNames, run);
        if (note.Renamed.Count > 0)
        {
            var renamed = note.Renamed.Select(pair => $"{pair.Value} as {pair.Key}");
            run.Report.Note($"Written under other names: {Phrases.List(renamed, 12)}");
        }

        note.Write(path);
    }

    /// <summary>The records to write. Formats of fixed widths read them twice, first to measure the columns.</summary>
    private static RecordStream StreamOf(Survey survey, string format, ToolRun run)
    {
        var channels = ChannelsOf(survey, run.Arguments).ToList();
        WarnIfMaskIsLost(survey, channels, run);
        var stages = new Queue<string>(format == ".csv" ? ["Writing"] : ["Measuring", "Writing"]);
        return RecordStream.Of(survey, channels, withLabels: format != ".xyz").Reporting(() => run.Begin(stages.Dequeue()));
    }

    /// <summary>Every value is written as it is stored, so only the channel mask tells a reader which ones are not to be used.</summary>
    private static void WarnIfMaskIsLost(Survey survey, List<string> channels, ToolRun run)
    {
        if (run.Arguments.Get(RecordOptions.IgnoreMask) || channels.Contains(SurveyFormat.Mask, StringComparer.OrdinalIgnoreCase))
        {
            return;
        }

        var runs = channels.Aggregate(0L, (bits, channel) => bits | survey.Masks.RunsFor(channel, onlyIfNamed: false));
        var masked = survey.Masks.Runs.Count(flagged => (flagged & runs) != 0);
        run.WarnOf(masked, "masked record", $"written with nothing to mark them. Add {SurveyFormat.Mask} to {Channels}.");
    }

    private static IEnumerable<string> ChannelsOf(Survey survey, Arguments arguments)
    {
        if (arguments.Find(Channels) is not { } given)
        {
            return survey.Names;
        }

        return given.Where(name => !SurveyFormat.IsReserved(name)).Select(name => survey.Require(name, Channels)).Distinct();
    }

    /// <param name="writtenNames">The name that each of the stream's columns has in the file.</param>
    private static ExportNote NoteOf(Survey survey, RecordStream stream, List<string> writtenNames, ToolRun run)
    {
        var columns = writtenNames.Zip(stream.Columns, (name, column) => (Name: name, column.Channel, column.IsText)).ToList();
        var textColumns = columns.Where(column => column.IsText).Select(column => column.Name);
        var renamed = columns.Where(column => column.Name != column.Channel).ToDictionary(column => column.Name, column => column.Channel);
        var metadata = survey.Metadata.With(run.Step, [], computed: false);
        return new(survey.Crs.Code ?? survey.Crs.Wkt(), writtenNames, [.. textColumns], renamed, metadata);
    }
}
