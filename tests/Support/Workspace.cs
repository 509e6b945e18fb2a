using System.Diagnostics;
using System.Text.RegularExpressions;
using AeroGeo.Cli;
using AeroGeo.Tools.Gdal;
using AeroGeo.Tools.Sqlite;

namespace AeroGeo.Tests.Support;

/// <summary>A scratch folder in which tests run the command line as a user would. In a command, @name is a file in it.</summary>
public abstract class Workspace : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("aerogeo tëst #");

    protected string[] Files => [.. folder.EnumerateFileSystemInfos("*", SearchOption.AllDirectories).Select(file => file.Name).Order()];

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string At(string name) => Path.Combine(folder.FullName, name);

    protected void Write(string name, string text) => File.WriteAllText(At(name), text);

    protected (int Code, string Output, string Log) Try(string command, CancellationToken cancellation = default)
    {
        using StringWriter output = new(), log = new();
        return (new CommandLine(output, log, isTerminal: false, cancellation).Run(Words(command)), $"{output}", $"{log}");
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

    /// <summary>Starts another program, or "aerogeo" as a process of its own.</summary>
    protected Process Start(string command, params (string Name, string Value)[] environment)
    {
        var words = Words(command).SelectMany(word => word == "aerogeo" ? ["dotnet", Path.Combine(AppContext.BaseDirectory, "aerogeo.dll")] : new[] { word }).ToArray();
        var start = new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = folder.FullName };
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

    protected string[] Texts(string file, string column, string table = "samples") => Query(file, column, table, row => row.Text(0) ?? "NULL");

    protected double[] Numbers(string file, string column, string table = "samples") => Query(file, column, table, row => row.Number(0));

    protected string[] Columns(string file) => Texts(file, "name", "pragma_table_info('samples')");

    protected void Edit(string file, string sql) => Call($"ogrinfo @{file} -q -sql \"{sql}\"");

    private protected Raster Grid(string file)
    {
        using var reader = new RasterReader(At(file), null);
        return reader.Read();
    }

    private protected AeroGeo.Engine.Surveys.Track TrackOf(string file)
    {
        using var survey = AeroGeo.Tools.Surveys.Survey.Open(new(At(file)), AeroGeo.Engine.Workers.One);
        return survey.Track;
    }

    private T[] Query<T>(string file, string column, string table, Func<Statement, T> read)
    {
        using var database = Database.Open(At(file));
        return [.. database.Query($"SELECT {column} FROM {table}", read)];
    }

    /// <summary>Words part at spaces outside double quotes; ~/ starts a path in the shared folder.</summary>
    private string[] Words(string command) => [.. Regex.Matches(command, "\"[^\"]*\"|[^ ]+").Select(match => match.Value.Trim('"')).Select(
        word => word.StartsWith('@') ? At(word[1..]) : word.StartsWith("~/", StringComparison.Ordinal) ? Checkout.Shared(word[2..]) : word)];
}
