namespace AeroGeo.Tests.Released;

/// <summary>The folder that holds what one release offered and wrote.</summary>
internal sealed class Release(string version)
{
    private static readonly string Parent = Path.Combine(Checkout.Root, "tests", "Released");

    public static string[] Versions =>
        [
            .. new DirectoryInfo(Parent)
                .EnumerateDirectories()
                .Select(folder => folder.Name)
                .Where(name => Version.TryParse(name, out _))
                .Order(),
        ];

    /// <summary>A row per option of every tool.</summary>
    public List<Dictionary<string, string>> Options => Checkout.ReadCsv(PathOf("options.csv"));

    public string PathOf(string name) => Path.Combine(Parent, version, name);

    public IEnumerable<NameList> ListsIn(string name) => File.ReadLines(PathOf(name)).Select(NameList.Parse);

    /// <summary>Each row that starts with "$ " is a command. The indented rows below it list what it wrote.</summary>
    public List<ReleasedCommand> CommandsIn(string name)
    {
        var commands = new List<ReleasedCommand>();
        foreach (var row in File.ReadLines(PathOf(name)))
        {
            if (row.StartsWith("$ ", StringComparison.Ordinal))
            {
                var parts = row[2..].Split(" > @");
                commands.Add(new(parts[0], parts.ElementAtOrDefault(1), []));
            }
            else if (row.StartsWith(' '))
            {
                commands[^1].Outputs.Add(NameList.Parse(row.TrimStart()));
            }
        }

        return commands;
    }
}

/// <summary>A command as the release ran it.</summary>
/// <param name="PrintedTo">The file that takes what the command prints; null if that is not kept.</param>
internal sealed record ReleasedCommand(string Text, string? PrintedTo, List<NameList> Outputs)
{
    public string Tool => Text.Split(' ')[0];
}
