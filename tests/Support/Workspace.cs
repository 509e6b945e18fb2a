using System.Diagnostics;
using System.Text.RegularExpressions;
using AeroGeo.Cli;
using AeroGeo.Engine;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;
using CsCheck;

namespace AeroGeo.Tests.Support;

/// <summary>A scratch folder in which tests run the command line as a user would. In a command, @name is a file in it.</summary>
public abstract class Workspace : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("aerogeo tëst #");
    private readonly Transcript? transcript;

    protected Workspace() => transcript = Transcript.For(folder);

    protected string[] Files => [.. folder.EnumerateFileSystemInfos("*", SearchOption.AllDirectories).Select(file => file.Name).Order()];

    public void Dispose()
    {
        transcript?.Save();
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string At(string name) => Path.Combine(folder.FullName, name);

    protected void Write(string name, string text) => File.WriteAllText(At(name), text);

    protected (int Code, string Output, string Log) Try(string command, CancellationToken cancellation = default)
    {
        using StringWriter output = new(),
            log = new();
        var code = new CommandLine(output, log, isTerminal: false, cancellation).Run(Words(command));
        transcript?.Add(command, code, $"{output}{log}");
        return (code, $"{output}", $"{log}");
    }

    /// <returns>All that the program said.</returns>
    protected string Run(string command)
    {
        var (code, output, log) = Try(command);
        Assert.True(code == 0, $"Exit {code}: {log}");
        return output + log;
    }

    /// <summary>Exit 2, one line that names the cause, and no file made or removed.</summary>
    protected void AssertRefused(string command, params string[] causes)
    {
        var before = Files;
        var (code, _, log) = Try(command);
        Assert.True(code == 2, $"Exit {code}: {log}");
        var message = log.TrimEnd().Split('\n')[^1];
        Assert.StartsWith("Error: ", message, StringComparison.Ordinal);
        Assert.All(causes, cause => Assert.Contains(cause, message, StringComparison.Ordinal));
        Assert.Equal(before, Files);
    }

    /// <summary>Exports a survey and imports it again: CRS, positions, labels, values, units and system must be the same.</summary>
    protected void AssertComesBack(string survey, string export, string options = "")
    {
        Run($"export-lines --input @{survey} {options} --output @{export} --overwrite");
        Run($"import-lines --input @{export} --output @back.gpkg --overwrite");

        using Survey before = Survey.Open(new(At(survey)), Workers.One),
            after = Survey.Open(new(At("back.gpkg")), Workers.One);
        Assert.True(before.Crs.Matches(after.Crs));
        Assert.Equal(before.Track.Lines, after.Track.Lines);
        Assert.Equal([.. before.Track.X, .. before.Track.Y], after.Track.X.Concat(after.Track.Y));
        Assert.Equal($"{before.Metadata.System}", $"{after.Metadata.System}");
        Assert.Equal(before.Names.Select(before.Metadata.Of), before.Names.Select(after.Metadata.Of));
        foreach (var names in before.Names.Select(Database.Name).Chunk(100))
        {
            var row = string.Join(" || ',' || ", names.Select(name => $"quote({name})"));
            Assert.Equal(Texts(survey, row), Texts("back.gpkg", row));
        }
    }

    /// <summary>Overwrites some bytes of a file, or cuts it short, again and again: the command must succeed or refuse.</summary>
    protected void AssertSurvivesMangling(string file, string command, Func<int, int>? aim = null)
    {
        var whole = File.ReadAllBytes(At(file));
        Gen.Select(Gen.Select(Gen.Int[0, 99_999], Gen.Byte).Array[1, 3], Gen.Int[0, 5 * whole.Length])
            .Holds(
                example =>
                {
                    byte[] bytes = [.. whole];
                    Array.ForEach(example.Item1, edit => bytes[(aim?.Invoke(edit.Item1) ?? edit.Item1) % bytes.Length] = edit.Item2);
                    File.WriteAllBytes(At(file), bytes[..Math.Min(example.Item2, bytes.Length)]);
                    var (code, _, log) = Try(command);
                    Assert.True(code is 0 or 2, log);
                },
                120
            );
    }

    /// <summary>Starts another program, or "aerogeo" as a process of its own.</summary>
    protected Process Start(string command, params (string Name, string Value)[] environment)
    {
        var words = Words(command)
            .SelectMany(word => word == "aerogeo" ? ["dotnet", Path.Combine(AppContext.BaseDirectory, "aerogeo.dll")] : new[] { word })
            .ToArray();
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder.FullName,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    /// <summary>Runs another program to its successful end, and returns its output.</summary>
    protected string Call(string command, params (string Name, string Value)[] environment)
    {
        using var process = Start(command, environment);
        var (errors, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, output + errors.GetAwaiter().GetResult());
        return output;
    }

    protected string[] Texts(string file, string column, string table = "samples") =>
        Query(file, column, table, row => row.Text(0) ?? "NULL");

    protected double[] Numbers(string file, string column, string table = "samples") => Query(file, column, table, row => row.Number(0));

    protected string[] Columns(string file) => Texts(file, "name", "pragma_table_info('samples')");

    /// <summary>Makes the survey NAME.gpkg of comma-separated rows, which lie 30 m apart along a line in UTM zone 32.</summary>
    protected void ImportAs(string name, string columns, IEnumerable<string> rows)
    {
        File.WriteAllLines(At($"{name}.csv"), rows.Select((row, i) => $"{500_000 + (30 * i)},5900000,{row}").Prepend($"x,y,{columns}"));
        Run($"import-lines --input @{name}.csv --crs EPSG:25832 --split none --output @{name}.gpkg --overwrite");
    }

    protected void Edit(string file, string sql) => Call($"ogrinfo @{file} -q -sql \"{sql}\"");

    private protected Raster Grid(string file)
    {
        using var reader = new RasterReader(At(file), null);
        return reader.Read();
    }

    private protected Track TrackOf(string file)
    {
        using var survey = Survey.Open(new(At(file)), Workers.One);
        return survey.Track;
    }

    private T[] Query<T>(string file, string column, string table, Func<Statement, T> read)
    {
        using var database = Database.Open(At(file));
        return [.. database.Query($"SELECT {column} FROM {table}", read)];
    }

    /// <summary>Words part at spaces outside double quotes; ~/ starts a path in the shared folder.</summary>
    private string[] Words(string command) =>
        [
            .. Regex
                .Matches(command, "\"[^\"]*\"|[^ ]+")
                .Select(match => match.Value.Trim('"'))
                .Select(word =>
                    word.StartsWith('@') ? At(word[1..])
                    : word.StartsWith("~/", StringComparison.Ordinal) ? Checkout.Shared(word[2..])
                    : word
                ),
        ];
}
