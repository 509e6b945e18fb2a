using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Data.Styles;

/// <summary>The quantities and ramps of the folder styles/, which is built into the program.</summary>
internal sealed class StyleLibrary
{
    public const string Magnetic = "magnetic";

    private static readonly Lazy<Dictionary<string, Colour[]>> LoadedRamps = new(() =>
        YamlItem
            .LoadResource("styles/ramps")
            .Entries.ToDictionary(ramp => ramp.Key, ramp => ramp.Value.Items.Select(stop => Colour.Parse(stop.Text)).ToArray())
    );

    private readonly Lazy<List<(Quantity Quantity, string Channels)>> entries = new(Load);

    public static IReadOnlyDictionary<string, Colour[]> Ramps => LoadedRamps.Value;

    public IEnumerable<Quantity> All => entries.Value.Select(entry => entry.Quantity);

    public Quantity Resistivity => Find("resistivity")!;

    /// <summary>For differences and corrections, whose sign matters.</summary>
    public Quantity Signed(string? unit) => Find("difference")! with { Unit = unit };

    /// <summary>The words for a quantity, where its label is only the name of a channel.</summary>
    public string TitleOf(Quantity quantity) => Find(quantity.Name) is { Name: not "other" } known ? known.Label : quantity.Label;

    public Quantity? Find(string? name) => All.FirstOrDefault(quantity => quantity.Name == name);

    /// <summary>The quantity that a channel's name or unit suggests, labelled with that name.</summary>
    public Quantity ForChannel(string channel, string? unit)
    {
        var (quantity, _) = entries.Value.Find(entry =>
            (unit is null || entry.Quantity.Unit is null)
                ? Regex.IsMatch(channel, entry.Channels, RegexOptions.IgnoreCase)
                : entry.Quantity.Unit == unit
        );
        return quantity with { Label = channel, Unit = unit ?? quantity.Unit };
    }

    private static List<(Quantity, string)> Load()
    {
        return
        [
            .. YamlItem
                .LoadResource("styles/quantities")
                .Entries.Select(entry =>
                    (
                        new Quantity(
                            entry.Key,
                            entry.Value["label"].Text,
                            entry.Value.Find("unit")?.Text,
                            Ramps[entry.Value["ramp"].Text],
                            [.. entry.Value.Find("breaks")?.Items.Select(limit => limit.Number(1, 10)) ?? []]
                        )
                        {
                            Equalised = entry.Value.Find("classes")?.Text == "equalised",
                            Centred = entry.Value.Find("classes")?.Text == "centred",
                        },
                        entry.Value["channels"].Text
                    )
                ),
        ];
    }
}
