using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Tools.Data.Models;

/// <summary>Layered models as channels of a survey: <c>rho_01…</c>, and <c>top_01…</c> as depths.</summary>
internal static partial class ModelChannels
{
    public const string DepthOfInvestigation = "doi";

    /// <summary>The name of a layer's channel. Layers count from 0 here, and from 1 in the name.</summary>
    public static string ResistivityName(int layer) => $"rho_{layer + 1:00}";

    /// <summary>The resistivities of all layers, and then their tops.</summary>
    public static IEnumerable<NewChannel> Declare(int layers)
    {
        static NewChannel ResistivityOf(int layer) => new(ResistivityName(layer), UnitNames.OhmMetre, $"Resistivity of layer {layer + 1}");
        static NewChannel TopOf(int layer) => new(Top(layer), "m", $"Depth to the top of layer {layer + 1}");
        return [.. Enumerable.Range(0, layers).Select(ResistivityOf), .. Enumerable.Range(0, layers).Select(TopOf)];
    }

    /// <summary>Puts a model into the first columns of a block, in the order of <see cref="Declare"/>.</summary>
    public static void Store(LayeredEarth earth, double[][] columns, int row)
    {
        for (var layer = 0; layer < earth.Tops.Length; layer++)
        {
            columns[layer][row] = RoundNumbers.Significant(earth.Resistivities[layer], 5);
            columns[earth.Tops.Length + layer][row] = Math.Round(earth.Tops[layer], 3);
        }
    }

    /// <summary>Every channel that an inversion writes, whatever its layers and frequencies.</summary>
    [GeneratedRegex(
        @"^((rho|top|stdf|stdf_top)_[0-9]{2,3}|stdf_height|height_fit|doi|misfit|misfit_pct|"
            + @"pred_[a-z0-9]+_[0-9]{2,3}|pred_[iq]_[0-9_]+[a-z]*)$",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Family();

    private static string Top(int layer) => $"top_{layer + 1:00}";
}
