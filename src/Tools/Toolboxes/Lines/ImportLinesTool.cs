using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats;
using AeroGeo.Tools.Formats.Text;
using AeroGeo.Tools.Import;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class ImportLinesTool : ITool
{
    private static readonly InputParameter Input = new(Content.File, "input", "Line file", "A Geosoft XYZ file or delimited text.") { Required = true };
    private static readonly OutputParameter Output = OutputParameter.Survey("Survey", "The survey GeoPackage to write.");
    private static readonly CrsParameter Crs = new("crs", "CRS of the file", "The CRS of the coordinates, such as EPSG:25832. Needed unless the file states it.");
    private static readonly CrsParameter TargetCrs = new("target-crs", "Reproject to", "The CRS of the survey, if it is to differ from the file's.");
    private static readonly TextParameter X = new("x", "Easting or longitude column", "The column of eastings or longitudes; detected if it has a usual name.");
    private static readonly TextParameter Y = new("y", "Northing or latitude column", "The column of northings or latitudes; detected likewise.");
    private static readonly TextParameter Line = new("line", "Line column", "The column of line names; detected likewise.");
    private static readonly NumbersParameter Dummy = new("dummy", "Dummy values", "Numbers that mean 'no value', besides the one in the file's header.");
    private static readonly TextParameter Flight = new("flight", "Flight column", "The column of flight numbers; detected likewise.") { Advanced = true };
    private static readonly TextParameter Time = new("time", "Time column", "The column of UTC times, with or without the date; detected likewise.") { Advanced = true };
    private static readonly TextParameter Date = new("date", "Date column", "The column of dates; detected likewise.") { Advanced = true };

    private static readonly ChoiceParameter<TimeFormat> TimeFormat = new("time-format", "Time format", "What the numbers of the time column mean.")
    { Default = "auto", Advanced = true };

    private static readonly ChoiceParameter<DateOrder> DateOrder = new("date-order", "Date order", "Settles dates such as 03/04/2014.")
    { Default = "auto", Advanced = true };

    private static readonly ChoiceParameter<DecimalMark> Decimal = new("decimal", "Decimal mark", "Settles numbers such as 1,234.")
    { Default = "auto", Advanced = true };

    private static readonly EncodingParameter Encoding = new("encoding", "Encoding", "The code page of a file that is neither Unicode nor Windows-1252.") { Advanced = true };

    public ToolDescription Description { get; } = new(
        "import-lines",
        "Import flight lines",
        Toolbox.Lines,
        """
        Turns a contractor's line file into a survey GeoPackage.

        Every column becomes a channel under its own name. The delimiter, the coordinates, lines, flights and times are
        detected, and the log says what was found. A BGR header also gives the CRS, the dummy value and the EM system.
        """,
        [Input, Crs, TargetCrs, X, Y, Line, Dummy, Flight, Time, Date, TimeFormat, DateOrder, Decimal, Encoding, Output]);

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        var options = new ImportOptions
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
        };
        var path = arguments.Get(Input).Path;
        using var lines = new TextLines(path, File.OpenRead(path), arguments.Find(Encoding));
        var table = TextTableReader.Read(lines, options, run.Report, run.Begin("Reading"));
        BgrHeader.Apply(table, run.Report);

        var survey = ImportedSurvey.From(table, options, run.Report);
        if (survey.Metadata.System is { } system)
        {
            run.Report.Note($"System: {system}");
        }

        run.Report.Note($"{Phrases.Count(survey.Track.Count, "record")} on {Phrases.Count(survey.Track.Lines.Count, "line")}");
        run.WarnOf(survey.Track.X.Count(double.IsNaN), "record", "without a usable position kept without geometry.");
        survey.Write(run, Output);
    }
}
