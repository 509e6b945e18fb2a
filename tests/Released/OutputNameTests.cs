using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace AeroGeo.Tests.Released;

/// <summary>The tools still write every file, layer, column, band and key that they wrote in a release.</summary>
public class OutputNameTests : ReleaseWorkspace
{
    [Theory]
    [MemberData(nameof(Versions))]
    public void EveryReleasedToolHasACase(string version)
    {
        var release = new Release(version);
        var toolsWithCases = release.CommandsIn("outputs.txt").Where(command => command.Outputs.Count > 0).Select(command => command.Tool);
        Assert.Empty(release.Options.Select(row => row["tool"]).Except(toolsWithCases));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void EveryOutputKeepsItsNames(string version)
    {
        var release = new Release(version);
        var commands = release.CommandsIn("outputs.txt");
        CopyInputsOf(release);
        commands.ForEach(Replay);

        Assert.All(commands.SelectMany(command => command.Outputs), output => output.AssertKeptIn(NamesIn(output)));
    }

    private static IEnumerable<string> Captures(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    /// <summary>The path of each key, such as /metadata/format. The items of a list share the list's path.</summary>
    private static IEnumerable<string> KeyPaths(JsonNode? node, string path) =>
        node switch
        {
            JsonArray items => items.SelectMany(item => KeyPaths(item, path)),
            JsonObject keys => keys.SelectMany(key => KeyPaths(key.Value, $"{path}/{key.Key}").Append($"{path}/{key.Key}")),
            _ => [],
        };

    /// <summary>The columns are named by the last comment of the header. Rows such as //Flight belong to the first line.</summary>
    private static string[] ColumnsOfXyz(string path) =>
        File.ReadLines(path).TakeWhile(row => Regex.IsMatch(row, "^/(?!/)")).Last().TrimStart('/').Split(' ', '\t');

    /// <summary>The subject is a file, or FILE:LAYER for a GeoPackage. The script freeze.py reads the names in the same way.</summary>
    private IEnumerable<string> NamesIn(NameList output)
    {
        var parts = output.Subject.Split(':');
        var file = parts[0];
        Assert.True(File.Exists(At(file)), $"{file} is no longer written.");
        if (parts is [_, var layer])
        {
            Assert.Contains(layer, Texts(file, "table_name", "gpkg_contents"));
            return Texts(file, "name", $"pragma_table_info('{layer}')");
        }

        return Path.GetExtension(file) switch
        {
            ".tif" or ".ers" => JsonNode.Parse(Call($"gdalinfo -json @{file}"))!["bands"]!
                .AsArray()
                .Select(band => $"{band!["description"]}"),
            ".csv" => File.ReadLines(At(file)).First().Split(','),
            ".xyz" => ColumnsOfXyz(At(file)),
            ".dfn" => Captures(File.ReadAllText(At(file)), @"; ?(\w+):"),
            ".yaml" => Captures(File.ReadAllText(At(file)), @"([\w-]+):"),
            ".json" => KeyPaths(JsonNode.Parse(File.ReadAllText(At(file))), ""),
            _ => [],
        };
    }
}
