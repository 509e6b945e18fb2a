using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Data;

/// <summary>A part that a column can play, and the names that contractors give it.</summary>
/// <param name="names">
/// Regular expressions separated by spaces, the most telling first, for names in lower case without punctuation or unit.
/// </param>
/// <param name="unit">The unit in which tools want it; null if they take it as it is.</param>
internal sealed class Role(string names, string? unit = null)
{
    private readonly Lazy<Regex> pattern = new(() => new($"^(?:({string.Join(")|(", names.Split(' '))}))$"));

    public string? Unit => unit;

    /// <summary>Further names, which have this meaning only in exports of Aarhus Workbench.</summary>
    public Role? InWorkbench { get; init; }

    public bool Fits(string column) => pattern.Value.IsMatch(ChannelNames.Bare(column));

    /// <summary>The name that fits best; null if none does.</summary>
    public string? In(IEnumerable<string> columns) => AllIn(columns, header: []).FirstOrDefault();

    /// <summary>The names that fit, the best first, and in the columns' order among equals.</summary>
    /// <param name="header">The header of the file that the columns came from.</param>
    public List<string> AllIn(IEnumerable<string> columns, IReadOnlyList<string> header)
    {
        var names = columns
            .Select(name => (Name: name, Match: pattern.Value.Match(ChannelNames.Bare(name))))
            .Where(column => column.Match.Success)
            .OrderBy(column => column.Match.Groups.Values.Skip(1).TakeWhile(group => !group.Success).Count())
            .Select(column => column.Name)
            .ToList();
        var isFromWorkbench = header.Any(row => row.Contains("WB VERSION", StringComparison.Ordinal));
        return names is [] && isFromWorkbench && InWorkbench is not null ? InWorkbench.AllIn(columns, header) : names;
    }
}
