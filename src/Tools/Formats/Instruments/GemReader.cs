using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Instruments;

/// <summary>Reads the text dumps of GEM Systems' GSM-19, as a rover, a gradiometer, a VLF receiver or a base station.</summary>
internal sealed class GemReader(string file, ReadOptions options)
{
    private const int MostRowsToNames = 40;

    /// <summary>Each of the two digits of the signal quality runs from 0 to 9; a reading is poor if either is below this.</summary>
    private const int LeastQuality = 5;

    private static readonly string[] BaseNames = ["time", "nT", "sq"];

    private readonly List<string> header = [];
    private readonly List<string> listed = [];
    private readonly List<Section> sections = [];

    /// <summary>The length of the last word in the latest row, by the number of its words.</summary>
    private readonly Dictionary<int, int> lastLengths = [];
    private Section section = new(0, null, LineType.Traverse, null, null);
    private string[]? names;
    private GemRecords? records;

    public static bool Claims(SourceFile file, ReadOptions options)
    {
        using var lines = new TextLines(file.Name, File.OpenRead(file.Path), options.Encoding);
        var hasBanner = false;
        while (options.Exported is null && lines.Number < MostRowsToNames && lines.NextRow(out var line))
        {
            var row = TextLines.Decode(line);
            hasBanner |= GemHeader.IsBanner(row);
            var givesNames = GemHeader.NamesIn(row) is not null || GemHeader.ListedName(row) is not null || GemHeader.StartsBase(row);
            if (GemHeader.HasOwnNames(row) || (hasBanner && givesNames))
            {
                return true;
            }
        }

        return false;
    }

    public static SourceTable Read(SourceFile file, ReadOptions options, IReporter report, Action<double> progress)
    {
        var reader = new GemReader(file.Name, options);
        using var lines = new TextLines(file.Name, File.OpenRead(file.Path), options.Encoding);
        while (lines.Number <= options.EnoughRecords && lines.NextRow(out var line))
        {
            reader.Take(TextLines.Decode(line).Trim(' ', '\t', ',', ';', '\u001a'), lines.Number, lines.Terminated);
            progress(lines.FractionRead);
        }

        return reader.Table(report);
    }

    private static void ClearWithoutFix(SourceTable table)
    {
        if (table.Find("sat") is not { } satellites)
        {
            return;
        }

        string[] ofGps = ["x", "y", "lat", "lon", "easting", "northing", "elevation", "elev", "time"];
        foreach (var column in table.Columns.FindAll(column => ofGps.Contains(column.Name, StringComparer.OrdinalIgnoreCase)))
        {
            table.Refill(column, column.ToNumbers().Select((value, i) => value == 0 && satellites.Number(i) == 0 ? double.NaN : value));
        }
    }

    private static void WarnOfPoorReadings(SourceTable table, IReporter report)
    {
        var poor = table.Find("sq")?.ToNumbers().Count(quality => quality / 10 < LeastQuality || quality % 10 < LeastQuality);
        if (poor > 0)
        {
            var readings = Phrases.Count(poor.Value, "reading");
            report.Warn($"{table.Name}: {readings} with a poor signal, a digit of sq below {LeastQuality}, kept.");
        }
    }

    private void Take(string row, int number, bool terminated)
    {
        if (row is [(>= '0' and <= '9') or '-' or '*', ..])
        {
            TakeRecord(row, number, terminated);
        }
        else if (LineMarker.Line(System.Text.Encoding.UTF8.GetBytes(row.TrimStart('/').Replace(',', ' '))) is var (name, type))
        {
            section = section with { Line = name, Type = type };
        }
        else if (row != "")
        {
            TakeHeading(row);
        }
    }

    private void TakeHeading(string row)
    {
        if (records is not null && GemHeader.HoursAheadOfUtc([row]) is { } hours && hours != (GemHeader.HoursAheadOfUtc(header) ?? hours))
        {
            throw new RefusalException($"{file} goes on with a dump whose clock is in another zone, {row.Trim('/')}. Make a file of each.");
        }

        header.Add(row);
        section = section with { Date = GemHeader.DateIn(row) ?? section.Date };
        names = GemHeader.NamesIn(row) ?? (GemHeader.StartsBase(row) ? BaseNames : names);
        if (GemHeader.ListedName(row) is { } name)
        {
            listed.Add(name);
            names = [.. listed];
        }
    }

    private void TakeRecord(string row, int number, bool terminated)
    {
        listed.Clear();
        if (names is null)
        {
            throw new RefusalException($"{file} does not name its columns above row {number}. Add a row such as '/X Y nT sq cor-nT time'.");
        }

        records ??= new(names, options.Dummies);
        if (!names.SequenceEqual(records.Names))
        {
            throw new RefusalException($"{file} goes on in row {number} with a dump that has other columns. Make a file of each.");
        }

        if (sections is not [.., var last] || last with { Start = section.Start } != section)
        {
            sections.Add(section with { Start = records.Count });
        }

        char[] gaps = row.AsSpan().ContainsAny(';', '\t') ? [' ', '\t', ';'] : [' ', ','];
        List<string> words = [.. row.Split(gaps, StringSplitOptions.RemoveEmptyEntries)];
        var isShorter = words[^1].Length < lastLengths.GetValueOrDefault(words.Count) && words[^1] != "*";
        lastLengths[words.Count] = words[^1].Length;

        // The instrument pads its numbers with zeros, which a spreadsheet takes off.
        if (!terminated && isShorter && !row.AsSpan().ContainsAny(",;\t"))
        {
            throw LastValue.Truncated(file, number);
        }

        if (!records.TryAdd(words))
        {
            var remedy = terminated ? "Mend or remove that row." : "The file is truncated: get a whole copy, or remove that row.";
            throw new RefusalException($"{file}, row {number} does not fit the columns {string.Join(' ', names)}. {remedy}");
        }
    }

    private SourceTable Table(IReporter report)
    {
        if (records is null)
        {
            throw new RefusalException($"{file} has the header of a GEM GSM-19, but no readings.");
        }

        var raw = new SourceTable(file, records.Columns.FindAll(column => options.Keeps(column.Name)));
        ClearWithoutFix(raw);
        bool IsWithin(Column? column, double most) => column?.ToNumbers().All(value => !(Math.Abs(value) > most)) == true;
        var hasGps = raw.Find("sat") is not null;

        // With a GPS that gives degrees, X is the latitude.
        var xIsLatitude = hasGps && IsWithin(raw.Find("X"), 90) && IsWithin(raw.Find("Y"), 180);
        var hours = GemHeader.HoursAheadOfUtc(header) ?? 0;
        var table = new SourceTable(file, raw.Columns)
        {
            Format = "GEM GSM-19",
            Header = header,
            Geometry = xIsLatitude ? (raw.Find("Y")!, raw.Find("X")!) : null,
            Crs = hasGps ? GemHeader.CrsOf(header, xIsLatitude || raw.Find("lat") is not null) : null,

            // Oasis montaj turns the instrument's times into decimal hours.
            TimeFormat = IsWithin(raw.Find("time"), 24) ? TimeFormat.Auto : TimeFormat.Hhmmss,
            ClockZone = hours == 0 ? null : $"UTC{hours:+00.##;-00.##}",
            IsGpsLog = hasGps,
        };
        table.Sections.AddRange(sections);
        report.Note($"{file}: a dump of a GEM GSM-19, with {Phrases.List(table.Names)}");
        if (table.ClockZone is { } zone)
        {
            report.Note($"{file}: the instrument's clock was set to {zone}, and its times are kept so");
        }

        WarnOfPoorReadings(table, report);
        return table;
    }
}
