using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>A variable to write: one column of a stream, or a run of them that are the elements of an array.</summary>
/// <param name="First">The place of its first column in the stream.</param>
internal sealed record GsVariable(string Name, int First, int Width)
{
    /// <summary>NetCDF allows 256 bytes, of which a dimension that is named after the variable needs some.</summary>
    private const int LongestName = 200;

    private static readonly string[] OwnNames = ["index", "spatial_ref", "x", "y"];

    /// <summary>For a column of text, the place of each of its values in the order in which they first occur. NULL is empty.</summary>
    public OrderedDictionary<string, int> Places { get; } = [];

    /// <summary>Whether a column of text has a whole number in each record, spelled as it would be read back.</summary>
    public bool IsWholeNumbers => Places.Keys.All(text => int.TryParse(text, out var number) && number >= 0 && $"{number}" == text);

    /// <summary>The variables for a stream's columns, with names that CF allows.</summary>
    /// <param name="east">The place of the column with the easting, which alone may be called x.</param>
    public static List<GsVariable> Of(List<OutgoingColumn> columns, int east, int north)
    {
        var variables = new List<GsVariable>();
        var channels = columns.ConvertAll(column => column.Channel);
        var indexNames = columns.Where(column => column.IsText).Select(column => $"{Plain(column.Channel)}_index").ToList();
        var names = new FreeNames([], channels);
        for (var first = 0; first < columns.Count; first += variables[^1].Width)
        {
            var (stem, width) = ArrayAt(columns, first);
            var name = Plain(stem);
            var isAxis = (name == "x" && first == east) || (name == "y" && first == north);
            var isOfHelper = name.EndsWith("_element", StringComparison.Ordinal) || indexNames.Contains(name);
            var isOfOther = name != stem && channels.Contains(name, StringComparer.OrdinalIgnoreCase);
            if ((OwnNames.Contains(name) && !isAxis) || isOfHelper || isOfOther)
            {
                names.For(name, report: null);
            }

            variables.Add(new(names.For(name, report: null), first, width));
        }

        return variables;
    }

    public void Admit(string? text) => Places.TryAdd(text ?? "", Places.Count);

    /// <summary>The array whose elements start at a column, if they would be read back under their names; else that column alone.</summary>
    private static (string Stem, int Width) ArrayAt(List<OutgoingColumn> columns, int first)
    {
        var (channel, _, info) = columns[first];
        var stem = channel[..Math.Max(channel.LastIndexOf('_'), 0)];
        bool IsElement(OutgoingColumn column) =>
            !column.IsText && column.Info.Unit == info.Unit && ChannelNames.Numbered([column.Channel], stem).Count == 1;
        var elements = columns.Skip(first).TakeWhile(IsElement).Select(column => column.Channel).ToList();
        var isArray =
            elements.Count > 1
            && Plain(stem) == stem
            && elements.SequenceEqual(elements.Select((_, element) => ArrayNames.Of(stem, element, elements.Count)))
            && !columns.Exists(column => column.Channel.Equals(stem, StringComparison.OrdinalIgnoreCase));
        return isArray ? (stem, elements.Count) : (channel, 1);
    }

    /// <summary>A name of ASCII letters, digits and underscores that starts with a letter.</summary>
    private static string Plain(string name)
    {
        var plain = string.Concat(name.Take(LongestName).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        return plain is [var first, ..] && char.IsAsciiLetter(first) ? plain : $"c{plain}";
    }
}
