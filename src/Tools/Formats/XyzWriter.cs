using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Import;

namespace AeroGeo.Tools.Formats;

/// <summary>Writes channels of numbers as Geosoft XYZ.</summary>
internal static class XyzWriter
{
    private const int Width = 9;

    public static void Write(string path, ImportedSurvey survey, IEnumerable<string> comments, Action<double> progress)
    {
        using var file = new StreamWriter(path, append: false, encoding: null, bufferSize: 1 << 16) { NewLine = "\n" };
        comments.ToList().ForEach(comment => file.WriteLine($"/{comment}"));
        file.WriteLine("/" + string.Join(' ', survey.Channels.Select(channel => channel.Name).Prepend("Y").Prepend("X").Select(name => name.PadLeft(Width))));
        string? flight = null;
        foreach (var (label, records) in survey.Track.Lines)
        {
            if (label.Flight != flight)
            {
                file.WriteLine($"//Flight {flight = label.Flight}");
            }

            file.WriteLine($"{label.Type switch { LineType.Traverse => "Line", LineType.Tie => "Tie", _ => "Random" }} {label.Name}");
            for (var record = records.Start; record < records.End; record++)
            {
                Write(file, survey.Track.X[record]);
                Write(file, survey.Track.Y[record]);
                foreach (var (_, values) in survey.Channels)
                {
                    Write(file, values.Number(record));
                }

                file.WriteLine();
            }

            progress((double)records.End / survey.Track.Count);
        }
    }

    private static void Write(StreamWriter file, double value) => file.Write(double.IsNaN(value) ? $" {"*",Width}" : $" {value,Width}");
}
