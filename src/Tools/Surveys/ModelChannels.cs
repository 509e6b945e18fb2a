using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Tools.Surveys;

/// <summary>Layered models as channels of a survey: <c>rho_01…</c>, and <c>top_01…</c> as depths.</summary>
internal static partial class ModelChannels
{
    public const string DepthOfInvestigation = "doi";

    public static string Resistivity(int layer) => $"rho_{layer + 1:00}";

    public static IEnumerable<NewChannel> Declare(int layers) =>
    [
        .. Enumerable.Range(0, layers).Select(layer => new NewChannel(Resistivity(layer), UnitNames.OhmMetre, $"Resistivity of layer {layer + 1}")),
        .. Enumerable.Range(0, layers).Select(layer => new NewChannel(Top(layer), "m", $"Depth to the top of layer {layer + 1}")),
    ];

    /// <summary>Puts a model into the first columns of a block, in the order of <see cref="Declare"/>.</summary>
    public static void Store(LayeredEarth earth, double[][] columns, int row)
    {
        for (var layer = 0; layer < earth.Tops.Length; layer++)
        {
            columns[layer][row] = RoundNumbers.Significant(earth.Resistivities[layer], 5);
            columns[earth.Tops.Length + layer][row] = earth.Tops[layer];
        }
    }

    /// <summary>The channels of a survey's models: all resistivities, and then all tops.</summary>
    public static List<string> In(Survey survey)
    {
        var layers = Enumerable.Range(0, SurveyFormat.MostChannels).TakeWhile(layer => survey.Find(Resistivity(layer)) is not null).Count();
        if (layers == 0)
        {
            throw new RefusalException($"{survey.Name} holds no layered models: the channel rho_01 is missing. Run fdem-invert on it first.");
        }

        if (survey.Find(Top(layers)) is not null)
        {
            survey.Require(Resistivity(layers), "the model's next layer");
        }

        return [.. Declare(layers).Select(channel => survey.Require(channel.Name, "a part of the layered model"))];
    }

    /// <summary>Reads rows of those channels, and hands on each model, which must not be kept; null for a record without a valid one.</summary>
    /// <remarks>A model may have fewer layers than the survey has channels for, if the rest are NULL.</remarks>
    public static RowVisitor Reader(List<string> channels, Action<int, LayeredEarth?> visit)
    {
        var layers = channels.Count / 2;
        var earth = new LayeredEarth(new double[layers], new double[layers]);
        return (place, row) =>
        {
            var used = 0;
            for (var layer = 0; layer < layers; layer++)
            {
                (earth.Resistivities[layer], earth.Tops[layer]) = (row.Number(layer), row.Number(layers + layer));
                used = double.IsNaN(earth.Resistivities[layer]) ? used : layer + 1;
            }

            var model = used == layers ? earth : new(earth.Resistivities[..used], earth.Tops[..used]);
            visit(place, model.IsValid ? model : null);
        };
    }

    /// <summary>Every channel that an inversion writes, whatever its layers and frequencies.</summary>
    [GeneratedRegex(@"^((rho|top)_[0-9]{2,3}|pred_[iq]_[0-9_]+[a-z]*)$", RegexOptions.IgnoreCase)]
    public static partial Regex Family();

    private static string Top(int layer) => $"top_{layer + 1:00}";
}
