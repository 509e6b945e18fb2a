using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Data.Styles;

/// <summary>The quantities and ramps of the folder styles/, which is built into the program.</summary>
internal sealed class StyleLibrary
{
    public const string Magnetic = "magnetic";

    private static readonly Lazy<Dictionary<string, Colour[]>> LoadedRamps = new(LoadRamps);

    private readonly Lazy<List<Entry>> entries = new(LoadQuantities);

    public static IReadOnlyDictionary<string, Colour[]> Ramps => LoadedRamps.Value;

    public IEnumerable<Quantity> All => entries.Value.Select(entry => entry.Quantity);

    public Quantity Resistivity => Find("resistivity")!;

    /// <summary>The quantity for differences and corrections, whose sign matters.</summary>
    public Quantity Signed(string? unit) => Find("difference")! with { Unit = unit };

    /// <summary>The words for a quantity, where its label is only the name of a channel.</summary>
    public string TitleOf(Quantity quantity) => Find(quantity.Name) is { Name: not "other" } known ? known.Label : quantity.Label;

    public Quantity? Find(string? name) => All.FirstOrDefault(quantity => quantity.Name == name);

    /// <summary>The quantity that a channel's name or unit suggests, labelled with that name.</summary>
    public Quantity ForChannel(string channel, string? unit)
    {
        var quantity = entries.Value.First(entry => entry.Suits(channel, unit)).Quantity;
        return quantity with { Label = channel, Unit = unit ?? quantity.Unit };
    }

    private static Dictionary<string, Colour[]> LoadRamps()
    {
        var ramps = YamlItem.LoadResource("styles/ramps").Entries;
        return ramps.ToDictionary(ramp => ramp.Key, ramp => ramp.Value.Items.Select(stop => Colour.Parse(stop.Text)).ToArray());
    }

    private static List<Entry> LoadQuantities() =>
        [.. YamlItem.LoadResource("styles/quantities").Entries.Select(entry => ReadEntry(entry.Key, entry.Value))];

    private static Entry ReadEntry(string name, YamlItem item)
    {
        double[] decadeBreaks = [.. item.Find("breaks")?.Items.Select(limit => limit.Number(1, 10)) ?? []];
        var classes = item.Find("classes")?.Text;
        var quantity = new Quantity(name, item["label"].Text, item.Find("unit")?.Text, Ramps[item["ramp"].Text], decadeBreaks)
        {
            Equalised = classes == "equalised",
            Centred = classes == "centred",
        };
        return new(quantity, item["channels"].Text);
    }

    /// <param name="ChannelPattern">A regular expression for the names of the quantity's channels.</param>
    private sealed record Entry(Quantity Quantity, string ChannelPattern)
    {
        /// <summary>The unit decides where both the channel and the quantity have one, and otherwise the name.</summary>
        public bool Suits(string channel, string? unit)
        {
            if (unit is not null && Quantity.Unit is not null)
            {
                return Quantity.Unit == unit;
            }

            return Regex.IsMatch(channel, ChannelPattern, RegexOptions.IgnoreCase);
        }
    }
}
