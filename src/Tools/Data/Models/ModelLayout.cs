using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Data.Models;

/// <summary>Where a survey holds its layered models: as AeroGeo writes them, or as Aarhus Workbench, BGR and others deliver theirs.</summary>
internal sealed partial class ModelLayout
{
    private static readonly string[] ResistivityNames = ["rho", "rho_i", "resistivity", "res"];
    private static readonly string[] ConductivityNames = ["sigma_i", "sigma", "conductivity", "con", "cond"];

    private static readonly (Boundary Kind, string[] Names)[] BoundaryNames =
    [
        (Boundary.Top, ["top", "dep_top", "depth_top"]),
        (Boundary.Thickness, ["thk", "d_i", "thickness", "thick"]),
        (Boundary.Bottom, ["dep_bot", "depth_bottom"]),
        (Boundary.TopElevation, ["elev", "elevation", "layer_top_elevation"]),
    ];

    private readonly int layers;
    private readonly Boundary boundary;
    private readonly double[] fixedTops = [];

    /// <summary>Null where the channels hold resistivity.</summary>
    private readonly double? siemensPerUnit;

    private ModelLayout(Survey survey)
    {
        List<string> Series(IEnumerable<string> prefixes) =>
            prefixes.Select(prefix => ChannelNames.Series(survey.Names, prefix)).FirstOrDefault(found => found.Count > 0) ?? [];
        var values = Series(ResistivityNames);
        if (values.Count == 0 && Series(ConductivityNames) is [var first, ..] conductivities)
        {
            values = conductivities;
            siemensPerUnit = survey.Metadata.Of(first).Unit switch
            {
                "S/m" => 1,
                "mS/m" => 1e-3,
                _ => throw new RefusalException(
                    $"{survey.Name} does not say whether {first} is in S/m or mS/m. Import it with a row of units, or give its survey with --metadata-from."
                ),
            };
        }

        List<string> bounds = [];
        if (values.Count == 0)
        {
            values = [.. survey.Names.Where(name => DepthInName().IsMatch(name))];
            fixedTops = [.. values.Select(name => double.Parse(DepthInName().Match(name).Groups[1].Value))];
        }
        else
        {
            (boundary, bounds) = BoundaryNames
                .Select(candidate => (candidate.Kind, Found: Series(candidate.Names)))
                .FirstOrDefault(candidate => candidate.Found.Count > 0, (Boundary.Top, []));
        }

        layers =
            values.Count > 0
                ? values.Count
                : throw new RefusalException(
                    $"{survey.Name} holds no layered models: the channel rho_01 is missing. Run fdem-invert on it first."
                );
        var needed = boundary switch
        {
            Boundary.Named => 0,
            Boundary.Thickness or Boundary.Bottom => layers - 1,
            _ => layers,
        };
        if (bounds.Count < needed || bounds.Count > layers)
        {
            throw new RefusalException(
                $"{survey.Name} has {layers} layers from {values[0]} on, but depths or thicknesses (such as top_01) for {bounds.Count}."
            );
        }

        Channels = [.. values, .. bounds[..needed]];
        DepthOfInvestigation = new[] { ModelChannels.DepthOfInvestigation, "doi_standard", "doi_conservative" }
            .Select(survey.Find)
            .FirstOrDefault(name => name is not null);
    }

    private enum Boundary
    {
        /// <summary>The depth of each top is in the name of its resistivity's channel.</summary>
        Named,
        Top,
        Thickness,
        Bottom,
        TopElevation,
    }

    /// <summary>The resistivities or conductivities, and then what places the layers.</summary>
    public List<string> Channels { get; }

    /// <summary>Its channel; null if the survey has none.</summary>
    public string? DepthOfInvestigation { get; }

    public static ModelLayout Of(Survey survey) => new(survey);

    /// <returns>Null if the survey has no models.</returns>
    public static ModelLayout? Find(Survey survey)
    {
        try
        {
            return new(survey);
        }
        catch (RefusalException) when (survey.Find(ModelChannels.Resistivity(0)) is null)
        {
            return null;
        }
    }

    /// <summary>Reads rows of <see cref="Channels"/>, and hands on each model, which must not be kept; null for a record without a valid one.</summary>
    /// <remarks>A model may have fewer layers than the survey has channels for, if the rest are NULL.</remarks>
    public RowVisitor Reader(Action<int, LayeredEarth?> visit)
    {
        var earth = new LayeredEarth(new double[layers], new double[layers]);
        return (place, row) =>
        {
            var used = 0;
            for (var layer = 0; layer < layers; layer++)
            {
                earth.Resistivities[layer] = siemensPerUnit is { } siemens ? 1 / (siemens * row.Number(layer)) : row.Number(layer);
                earth.Tops[layer] = boundary switch
                {
                    Boundary.Named => fixedTops[layer],
                    Boundary.Top => row.Number(layers + layer),
                    Boundary.TopElevation => row.Number(layers) - row.Number(layers + layer),
                    _ => layer == 0 ? 0 : row.Number(layers + layer - 1) + (boundary == Boundary.Thickness ? earth.Tops[layer - 1] : 0),
                };
                used = double.IsNaN(earth.Resistivities[layer]) ? used : layer + 1;
            }

            var model = used == layers ? earth : new(earth.Resistivities[..used], earth.Tops[..used]);
            visit(place, model.IsValid ? model : null);
        };
    }

    /// <summary>Every record's model; null where it has no valid one.</summary>
    public LayeredEarth?[] ReadAll(Survey survey)
    {
        var models = new LayeredEarth?[survey.Count];
        survey.ScanInParallel(Channels, () =>
            Reader((record, earth) => models[record] = earth is var (resistivities, tops) ? new([.. resistivities], [.. tops]) : null)
        );
        return models;
    }

    public override string ToString() => $"{layers} layers in {Channels[0]}…{(Channels.Count > layers ? $" and {Channels[layers]}…" : "")}";

    [GeneratedRegex(@"^rho_from_([0-9]+(\.[0-9]+)?)m$", RegexOptions.IgnoreCase)]
    private static partial Regex DepthInName();
}
