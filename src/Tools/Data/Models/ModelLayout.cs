using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Data.Models;

/// <summary>Reads the layered models of a survey, from whichever <see cref="LayerChannels"/> it has.</summary>
internal sealed class ModelLayout
{
    private static readonly string[] DepthOfInvestigationNames =
    [
        ModelChannels.DepthOfInvestigation,
        "doi_standard",
        "doi_conservative",
        "depth_of_investigation",
    ];

    private readonly LayerChannels source;
    private readonly int layers;

    /// <summary>What turns each of <see cref="Channels"/> into Ω·m, S/m or metres.</summary>
    private readonly double[] factors;
    private readonly Lazy<bool[]?> isLeftOut;

    private ModelLayout(Survey survey, LayerChannels source, string? depthOfInvestigation)
    {
        var valueFactors = source.Values.Select(name => source.SiemensPerUnit ?? survey.FactorTo(name, UnitNames.OhmMetre));
        factors = [.. valueFactors, .. source.Bounds.Select(name => survey.FactorTo(name, Units.Metre))];
        isLeftOut = new(() => survey.Exclusions.OfModels(source.Values[0]));
        this.source = source;
        layers = source.Values.Count;
        Channels = [.. source.Values, .. source.Bounds];
        DepthOfInvestigation = depthOfInvestigation;
    }

    /// <summary>The resistivities or conductivities, and then what places the layers.</summary>
    public List<string> Channels { get; }

    /// <summary>The channel with the depth of investigation; null if the survey has none.</summary>
    public string? DepthOfInvestigation { get; }

    /// <summary>Refuses a survey that has no models, or whose layers cannot be placed.</summary>
    /// <param name="thicknesses">Metres, for all layers but the last; null to take the survey's.</param>
    public static ModelLayout Of(Survey survey, double[]? thicknesses = null)
    {
        var depthOfInvestigation = DepthOfInvestigationNames.Select(survey.Find).FirstOrDefault(name => name is not null);
        var layers = LayerChannels.Of(survey, thicknesses);
        LogarithmicModels.Warn(survey, layers);
        return new(survey, layers, depthOfInvestigation);
    }

    /// <returns>Null if the survey has no models.</returns>
    public static ModelLayout? Find(Survey survey, double[]? thicknesses = null)
    {
        try
        {
            return Of(survey, thicknesses);
        }
        catch (RefusalException) when (thicknesses is null && survey.Find(ModelChannels.ResistivityName(0)) is null)
        {
            return null;
        }
    }

    /// <summary>Whether a record's model is masked, of poor quality or unfitted. The log has counted these.</summary>
    public bool IsLeftOut(int record) => isLeftOut.Value?[record] == true;

    /// <summary>Reads rows of <see cref="Channels"/>, and hands on each record's model; null where it is invalid or left out.</summary>
    /// <remarks>
    /// The model must not be kept, since the next row reuses its arrays. It may have fewer layers than the survey has channels for, if
    /// the rest are NULL.
    /// </remarks>
    /// <param name="leavesNoneOut">For a look at single models, whose faults are to be seen.</param>
    public RowVisitor Reader(Action<int, LayeredEarth?> visit, bool leavesNoneOut = false)
    {
        var earth = new LayeredEarth(new double[layers], new double[layers]);
        return (record, row) =>
        {
            var used = 0;
            for (var layer = 0; layer < layers; layer++)
            {
                earth.Resistivities[layer] = ResistivityOf(layer, row);
                earth.Tops[layer] = TopOf(layer, row, earth.Tops);
                if (!double.IsNaN(earth.Resistivities[layer]))
                {
                    used = layer + 1;
                }
            }

            var model = used == layers ? earth : new(earth.Resistivities[..used], earth.Tops[..used]);
            visit(record, model.IsValid && (leavesNoneOut || !IsLeftOut(record)) ? model : null);
        };
    }

    /// <summary>Every record's model; null where it has no valid one.</summary>
    public LayeredEarth?[] ReadAll(Survey survey)
    {
        var models = new LayeredEarth?[survey.Count];
        void Keep(int record, LayeredEarth? earth)
        {
            if (earth is { } model)
            {
                models[record] = new([.. model.Resistivities], [.. model.Tops]);
            }
        }

        survey.ScanInParallel(Channels, () => Reader(Keep));
        return models;
    }

    public override string ToString()
    {
        var bounds = source.Bounds.Count > 0 ? $" and {source.Bounds[0]}…" : "";
        return $"{layers} layers in {source.Values[0]}…{bounds}";
    }

    private double Value(Statement row, int column) => row.Number(column) * factors[column];

    private double ResistivityOf(int layer, Statement row) => source.SiemensPerUnit is null ? Value(row, layer) : 1 / Value(row, layer);

    /// <summary>The depth of a layer's top. In a row, the bounds follow the values of all layers.</summary>
    /// <param name="tops">Holds those of the layers above.</param>
    private double TopOf(int layer, Statement row, double[] tops) =>
        source.Boundary switch
        {
            LayerBoundary.Fixed => source.FixedTops[layer],
            LayerBoundary.TopDepth => Value(row, layers + layer),
            LayerBoundary.TopElevation => Value(row, layers) - Value(row, layers + layer),
            _ when layer == 0 => 0,
            LayerBoundary.Thickness => Value(row, layers + layer - 1) + tops[layer - 1],
            _ => Value(row, layers + layer - 1),
        };
}
