using System.Globalization;
using AeroGeo.Tests.Support;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Benchmarks;

/// <summary>Imports a made-up survey from Geosoft databases, and the same records from XYZ.</summary>
internal static class DatabaseBenchmark
{
    private const int RecordsPerLine = 10_000;
    private const int Channels = 30;
    private const int Rounds = 5;

    private static readonly string[] Names = ["X", "Y", .. Enumerable.Range(1, Channels - 2).Select(channel => $"c{channel}")];

    /// <summary>CPU time for 500,000 records, as the median of rounds in which the formats take turns.</summary>
    public static void Run(Scores scores)
    {
        const int lines = 50;
        using var commands = new Commands();
        string[] files = ["plain.gdb", "lzrw1.gdb", "zlib.gdb", "text.xyz"];
        foreach (var storage in new[] { DatabaseWriter.Plain, DatabaseWriter.Lzrw1, DatabaseWriter.Zlib })
        {
            WriteDatabase(commands.PathOf(files[storage]), lines, storage, decimals: 3);
        }

        WriteText(commands.PathOf(files[^1]), lines, decimals: 3);
        double CpuSeconds(string file) => commands.CpuSeconds("import-lines", "--input", file, "--output", "survey.gpkg");
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(files, CpuSeconds)).ToList();
        var seconds = files.Select((_, i) => rounds.Select(round => round[i]).Median()).ToArray();
        foreach (var (i, file) in files.Index())
        {
            Scores.Show($"{file}, {new FileInfo(commands.PathOf(file)).Length / 1e6:0} MB", $"{seconds[i]:0.00} CPU s");
        }

        scores.AtMost("CPU time of the slowest database against text", seconds[..^1].Max() / seconds[^1], 1);
    }

    /// <summary>Memory for a database of 3.1 GB, whose values have too many digits to be packed.</summary>
    public static void RunLarge(Scores scores)
    {
        const int lines = 1300;
        using var commands = new Commands();
        WriteDatabase(commands.PathOf("large.gdb"), lines, DatabaseWriter.Plain, decimals: 12);

        var import = commands.AeroGeo("import-lines", "--input", "large.gdb", "--output", "large.gpkg");

        var gigabytes = new FileInfo(commands.PathOf("large.gdb")).Length / 1e9;
        Scores.Show($"{lines * RecordsPerLine:N0} records of {Channels} channels, {gigabytes:0.0} GB", $"{import.Seconds:0} s");
        scores.AtMost("Peak memory, GB", import.Gigabytes, 1);
    }

    /// <summary>Eastward lines 100 m apart; the other channels are random walks.</summary>
    private static double[] ValuesOf(int line, int channel, int decimals)
    {
        var random = new Random((line * Channels) + channel);
        var values = new double[RecordsPerLine];
        var value = channel switch
        {
            0 => 450_000.0,
            1 => 5_800_000 + (100 * line),
            _ => 100 * channel,
        };
        for (var record = 0; record < values.Length; record++)
        {
            value += random.NextDouble() - 0.5 + (channel == 0 ? 7 : 0);
            values[record] = Math.Round(value, decimals);
        }

        return values;
    }

    private static void WriteDatabase(string path, int lines, int storage, int decimals)
    {
        using var database = new DatabaseWriter(path, lines, Channels, pageBytes: 1024) { Storage = storage };
        Array.ForEach(Names, name => database.Channel(name, settings: name is "X" or "Y" ? ["_PJ_IPJ=IPJ_X:Y"] : []));
        database.Projection("IPJ_X:Y", "ETRS89 / UTM zone 32N", "ETRS89", 11, [0, 9, 0, 0, 0.9996, 500_000, 0]);
        for (var line = 0; line < lines; line++)
        {
            database.Line($"L{line + 1}");
            for (var channel = 0; channel < Channels; channel++)
            {
                database.Values(line, channel, ValuesOf(line, channel, decimals));
            }
        }
    }

    private static void WriteText(string path, int lines, int decimals)
    {
        using var text = File.CreateText(path);
        text.WriteLine($"/ EPSG:25832\n/ {string.Join(' ', Names)}");
        for (var line = 0; line < lines; line++)
        {
            text.WriteLine($"Line {line + 1}");
            var channels = Enumerable.Range(0, Channels).Select(channel => ValuesOf(line, channel, decimals)).ToList();
            for (var record = 0; record < RecordsPerLine; record++)
            {
                text.WriteLine(string.Join(' ', channels.Select(values => values[record].ToString(CultureInfo.InvariantCulture))));
            }
        }
    }
}
