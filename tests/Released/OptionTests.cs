using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace AeroGeo.Tests.Released;

/// <summary>Whatever a user could type for a release, on the command line or in a recipe, is still understood.</summary>
public class OptionTests : ReleaseWorkspace
{
    private const string AnyTool = "TOOL";

    [Fact]
    public void TheFirstReleaseIsFound() => Assert.Contains("0.2.0", Release.Versions);

    [Theory]
    [MemberData(nameof(Versions))]
    public void EveryToolKeepsItsOptions(string version)
    {
        var catalog = OptionsOfTools();
        Assert.All(new Release(version).Options, released =>
        {
            Assert.Contains(released["tool"], catalog.Keys);
            Assert.Contains(released["option"], catalog[released["tool"]].Keys);
            AssertTakesTheSameValues(released, catalog[released["tool"]][released["option"]]);
        });
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void NoToolRequiresMoreOptions(string version)
    {
        var catalog = OptionsOfTools();
        Assert.All(new Release(version).Options.GroupBy(row => row["tool"]), tool =>
        {
            var requiredThen = tool.Where(row => row["required"] == "yes").Select(row => row["option"]);
            var requiredToday = catalog[tool.Key].Where(option => (bool)option.Value["required"]!).Select(option => option.Key);
            Assert.Empty(requiredToday.Except(requiredThen));
        });
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void EveryCommandKeepsItsOptions(string version)
    {
        var release = new Release(version);
        var commands = release.ListsIn("commands.txt").ToLookup(list => list.Subject.EndsWith(AnyTool, StringComparison.Ordinal));
        var commonOptions = Assert.Single(commands[true]).Names;
        var tools = release
            .Options.GroupBy(row => row["tool"], row => $"--{row["option"]}")
            .Select(tool => new NameList($"aerogeo {tool.Key}", [.. tool, .. commonOptions]));
        var overview = Printed("--help");

        Assert.All(commands[false].Concat(tools), command =>
        {
            var name = command.Subject["aerogeo".Length..].Trim();
            Assert.Matches($@"(?m)^  {name}\b", overview);
            command.AssertKeptIn(OptionsInHelp(name));
        });
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void TheSchemaKeepsEveryRecipeKey(string version)
    {
        var schema = JsonNode.Parse(Printed("list --schema"))!;
        var step = schema["definitions"]!["step"]!;
        var places = step["allOf"]!
            .AsArray()
            .ToDictionary(rule => $"{rule!["if"]!["properties"]!["tool"]!["const"]}", rule => rule!["then"]!);
        places["recipe"] = schema;
        places["step"] = step;
        places["for"] = step["properties"]!["for"]!["additionalProperties"]!;
        places["slurm"] = schema["definitions"]!["slurm"]!;

        Assert.All(new Release(version).ListsIn("recipe-keys.txt"), keys =>
            keys.AssertKeptIn(places[keys.Subject]["properties"]!.AsObject().Select(property => property.Key))
        );
    }

    private static void AssertTakesTheSameValues(Dictionary<string, string> released, JsonNode option)
    {
        Assert.Equal(released["kind"], $"{option["kind"]}");
        Assert.Equal(released["unit"], $"{option["unit"]}");

        var minimum = Limit($"{option["minimum"]}", double.NegativeInfinity);
        var maximum = Limit($"{option["maximum"]}", double.PositiveInfinity);
        Assert.True(minimum <= Limit(released["minimum"], double.NegativeInfinity), $"The minimum has risen to {minimum}.");
        Assert.True(maximum >= Limit(released["maximum"], double.PositiveInfinity), $"The maximum has fallen to {maximum}.");

        foreach (var list in new[] { "choices", "extensions" })
        {
            var words = new NameList(list, released[list].Split(' ', StringSplitOptions.RemoveEmptyEntries));
            words.AssertKeptIn(option[list]?.AsArray().GetValues<string>() ?? []);
        }
    }

    private static double Limit(string text, double ifNone) => text.Length == 0 ? ifNone : double.Parse(text);

    private static Dictionary<string, JsonNode> ByName(JsonNode? items) =>
        items!.AsArray().ToDictionary(item => $"{item!["name"]}", item => item!);

    private Dictionary<string, Dictionary<string, JsonNode>> OptionsOfTools() =>
        ByName(JsonNode.Parse(Printed("list --json"))!["tools"]).ToDictionary(tool => tool.Key, tool => ByName(tool.Value["parameters"]));

    private IEnumerable<string> OptionsInHelp(string command) =>
        Regex.Matches(Printed($"{command} --help"), @"(?m)(?<=^  (-\S+, )*)-[^\s,]+").Select(match => match.Value);
}
