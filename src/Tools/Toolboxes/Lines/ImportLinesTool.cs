using System.Text.Json.Nodes;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class ImportLinesTool : IPreviewingTool
{
    private static readonly InputsParameter Input = new(
        "input",
        "Line file",
        "The line file; or several, as a list or as a pattern such as *.xyz.",
        pickMany: false
    )
    {
        Required = true,
    };
    private static readonly InputsParameter More = new(
        "more-inputs",
        "More line files",
        "Further line files, which become part of the same survey.",
        pickMany: true
    );
    private static readonly OutputParameter Output = OutputParameter.Survey("Survey", "The survey GeoPackage to write.");
    private static readonly CrsParameter Crs = new(
        "crs",
        "CRS of the file",
        "The CRS of the coordinates, such as EPSG:25832. Needed unless the file states it."
    );
    private static readonly CrsParameter TargetCrs = new(
        "target-crs",
        "Reproject to",
        "The CRS of the survey, if it is to differ from the file's."
    );
    private static readonly TextParameter X = new(
        "x",
        "Easting or longitude column",
        "The column of eastings or longitudes; detected if it has a usual name."
    );
    private static readonly TextParameter Y = new(
        "y",
        "Northing or latitude column",
        "The column of northings or latitudes; detected if it has a usual name."
    );
    private static readonly TextParameter Line = new("line", "Line column", "The column of line names; detected if it has a usual name.");
    private static readonly NumbersParameter Dummy = new(
        "dummy",
        "Dummy values",
        "Numbers that mean 'no value', besides the one in the file's header."
    );
    private static readonly TextParameter Flight = new(
        "flight",
        "Flight column",
        "The column of flight numbers; detected if it has a usual name."
    )
    {
        Advanced = true,
    };
    private static readonly TextParameter Time = new(
        "time",
        "Time column",
        "The column of UTC times, with or without the date; detected if it has a usual name."
    )
    {
        Advanced = true,
    };
    private static readonly TextParameter Date = new("date", "Date column", "The column of dates; detected if it has a usual name.")
    {
        Advanced = true,
    };

    private static readonly ChoiceParameter<TimeFormat> TimeFormat = new(
        "time-format",
        "Time format",
        "How the numbers of the time column are read: as seconds, hhmmss, hours, days or Unix time."
    )
    {
        Default = "auto",
        Advanced = true,
    };

    private static readonly ChoiceParameter<DateOrder> DateOrder = new(
        "date-order",
        "Date order",
        "The order of day, month and year, which settles dates such as 03/04/2014."
    )
    {
        Default = "auto",
        Advanced = true,
    };

    private static readonly ChoiceParameter<DecimalMark> Decimal = new(
        "decimal",
        "Decimal mark",
        "The file's decimal mark, which settles numbers such as 1,234."
    )
    {
        Default = "auto",
        Advanced = true,
    };

    private static readonly EncodingParameter Encoding = new(
        "encoding",
        "Encoding",
        "The code page of a file that is neither Unicode nor Windows-1252."
    )
    {
        Advanced = true,
    };

    private static readonly TextParameter Part = new(
        "part",
        "Sheet, layer or member",
        "The sheet of a workbook, the layer of a file with several, or the member of a zip file."
    )
    {
        Advanced = true,
    };
    private static readonly TextsParameter Skip = new(
        "skip",
        "Columns to leave out",
        "The names of columns that are not to be imported; * stands for any letters."
    )
    {
        Advanced = true,
    };

    private static readonly ChoiceParameter<Splitting> Split = new(
        "split",
        "Split flights into lines",
        "Whether flights are split into lines by their heading: always (heading), never (none), or if the file names no lines (auto)."
    )
    {
        Default = "auto",
        Advanced = true,
    };

    private static readonly InputParameter Timetable = new(
        Content.File,
        "line-times",
        "Time table of the lines",
        "A table with the columns line, start and end, or SkyTEM's .lin file, by which to split flights."
    )
    {
        Advanced = true,
    };

    private static readonly FlagParameter DetectTies = new(
        "detect-ties",
        "Find ties by direction",
        "Marks lines that cross the others as tie lines, unless the file marks its own."
    )
    {
        Default = "true",
        Advanced = true,
    };

    public ToolDescription Description { get; } =
        new(
            "import-lines",
            "Import flight lines",
            Toolbox.Lines,
            """
            Turns a contractor's line file into a survey GeoPackage.

            It reads Geosoft databases and XYZ, ASEG-GDF2, NetCDF, Aarhus Workbench XYZ, delimited text, Excel workbooks, any point
            layer of GDAL, EDI tippers, and the files of MagArrow, SENSYS and GEM magnetometers, also inside gzip, xz and zip files.
            Several files become one survey.

            Every column becomes a channel under its own name. The coordinates, lines, ties, flights and times are detected,
            and the log says what was found. Headers give the CRS, dummy values, units and the EM system where they state them.
            On the command line, --preview shows what would be detected, and writes nothing.
            """,
            [
                Input,
                More,
                Crs,
                TargetCrs,
                X,
                Y,
                Line,
                Dummy,
                Flight,
                Time,
                Date,
                TimeFormat,
                DateOrder,
                Decimal,
                Encoding,
                Part,
                Skip,
                Split,
                Timetable,
                DetectTies,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        run.Arguments.AllowOneOf(Line, Timetable);
        var survey = Import(run);
        if (survey.Metadata.System is { } system)
        {
            run.Report.Note($"System: {system}");
        }

        run.Report.Note($"{Phrases.Count(survey.Track.Count, "record")} on {Phrases.Count(survey.Track.Lines.Count, "line")}");
        run.WarnOf(survey.Track.X.Count(double.IsNaN), "record", "without a usable position kept without geometry.");
        survey.Write(run, Output);
    }

    public (string Text, JsonObject Json) Preview(Arguments arguments, RunContext run)
    {
        var input = InputsOf(arguments)[0];
        input.Check();
        var preview = ImportPreview.Of(input with { Layer = input.Layer ?? arguments.Find(Part) }, OptionsOf(arguments), run);
        return (preview.AsText(), preview.AsJson());
    }

    private static ImportedSurvey Import(ToolRun run)
    {
        var table = PreparedTable.Join(ReadAll(run), run.Report);
        return ImportedSurvey.From(table, run.Arguments.Get(DetectTies), run.Report);
    }

    /// <summary>A table for each file, and for each member of an archive; all in the target CRS, or else in that of the first.</summary>
    private static List<PreparedTable> ReadAll(ToolRun run)
    {
        var options = OptionsOf(run.Arguments);
        using var archives = new Archives(run.Report, run.Workers.Cancellation);
        var part = run.Arguments.Find(Part);
        var files = InputsOf(run.Arguments).SelectMany(input => archives.Open(input with { Layer = input.Layer ?? part })).ToList();
        var tables = new List<PreparedTable>();
        foreach (var file in files)
        {
            var targetCrs = options.TargetCrs ?? tables.FirstOrDefault()?.Positions.Crs;
            var stem = files.Count > 1 ? file.Stem : "";
            tables.Add(PreparedTable.Of(LineFiles.Read(file, options, run), targetCrs, stem, options, run.Report));
        }

        return tables;
    }

    private static InputFile[] InputsOf(Arguments arguments)
    {
        InputFile[] inputs = [.. arguments.Get(Input), .. arguments.Find(More) ?? []];
        var byFile = inputs.GroupBy(input => (FilePaths.Resolve(input.Path), input.Layer));
        if (byFile.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new RefusalException($"{repeated.First()} is given twice, which would double its records.");
        }

        return inputs;
    }

    private static ImportOptions OptionsOf(Arguments arguments) =>
        new()
        {
            Crs = arguments.Find(Crs),
            TargetCrs = arguments.Find(TargetCrs),
            X = arguments.Find(X),
            Y = arguments.Find(Y),
            Line = arguments.Find(Line),
            Flight = arguments.Find(Flight),
            Time = arguments.Find(Time),
            Date = arguments.Find(Date),
            TimeFormat = arguments.Get(TimeFormat),
            DateOrder = arguments.Get(DateOrder),
            Decimal = arguments.Get(Decimal),
            Dummies = arguments.Find(Dummy) ?? [],
            Encoding = arguments.Find(Encoding),
            Skipped = arguments.Find(Skip) ?? [],
            Split = arguments.Get(Split),
            LineTimes = arguments.Find(Timetable) is { } file ? new(file.Path) : null,
        };
}
