using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Bgr;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

internal enum XyzLayout
{
    Plain,
    Bgr,
    Workbench,
}

/// <summary>Writes Geosoft XYZ in aligned columns: plain, with * for no value, or with BGR's header, channel names and dummy.</summary>
internal static class XyzWriter
{
    /// <returns>The names of the columns as written.</returns>
    public static List<string> Write(string path, RecordStream stream, XyzLayout layout, params string[] remarks)
    {
        var formats = ColumnFormat.Of(stream);
        double? dummy = layout == XyzLayout.Bgr ? ColumnFormat.DummyBelow(formats.Min(format => format.Lowest), 2) : null;
        var system = layout == XyzLayout.Bgr ? stream.Metadata.System : null;
        var names = BgrHeader.ChannelNames(system, stream.Columns.ConvertAll(column => column.Channel));
        var widths = formats
            .Select((format, i) => 1 + Math.Max(Math.Max(format.Width, $"{dummy}".Length), Cell(names[i]).Length))
            .ToArray();

        using var file = TextTable.Create(path);
        var header = dummy is null ? [] : BgrHeader.Compose(stream.Crs, system, dummy.Value, stream.Metadata.SourceHeader);
        foreach (var comment in header.Concat(remarks).Append($"Coordinates: {stream.Crs}"))
        {
            file.WriteLine($"/{TextTable.OneLine(comment)}");
        }

        file.WriteLine("/" + string.Concat(names.Select((name, i) => Cell(name).PadLeft(widths[i]))));
        var dateColumn = stream.Columns.FindIndex(column => column is { Channel: SurveyFormat.Date, IsText: true });
        var markers = new Markers(file);
        stream.Scan(record =>
        {
            markers.Before(record.Line, dateColumn < 0 ? null : record.Texts[dateColumn]);
            file.Write(' ');
            for (var i = 0; i < formats.Length; i++)
            {
                if (stream.Columns[i].IsText)
                {
                    file.Write(' ' + (record.Texts[i] is { } text ? Cell(text) : "*").PadLeft(widths[i] - 1));
                }
                else if (double.IsFinite(record.Numbers[i]))
                {
                    formats[i].Write(file, record.Numbers[i], widths[i]);
                }
                else
                {
                    file.Write((dummy is null ? "*" : $"{dummy}").PadLeft(widths[i]));
                }
            }

            file.WriteLine();
        });
        return names;
    }

    private static string Cell(string text) => TextTable.Cell(text, quoteBlanks: true);

    /// <summary>Writes the rows that start a flight, a date and a line, whenever one of them changes.</summary>
    private sealed class Markers(TextWriter file)
    {
        private LineLabel? line;
        private string? date;

        public void Before(LineLabel next, string? nextDate)
        {
            if (next.Flight != line?.Flight)
            {
                file.WriteLine($"//Flight {TextTable.OneLine(next.Flight ?? "*")}");
            }

            if (next != line && nextDate != date && nextDate is not null)
            {
                date = nextDate;
                file.WriteLine($"//Date {TextTable.OneLine(date).Replace('-', '/')}");
            }

            if (next != line)
            {
                line = next;
                var kind = line.Type switch
                {
                    LineType.Traverse => "Line",
                    LineType.Tie => "Tie",
                    _ => "Random",
                };
                file.WriteLine($"{kind} {Cell(line.Name)}");
            }
        }
    }
}
