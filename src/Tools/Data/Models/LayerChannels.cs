using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Data.Models;

/// <summary>How a survey's channels place the layers of its models.</summary>
internal enum LayerBoundary
{
    /// <summary>All models have the same tops, which the user or the names of the channels give.</summary>
    Fixed,
    TopDepth,
    Thickness,
    BottomDepth,
    TopElevation,
}

/// <summary>The channels of layered models, known by their names: AeroGeo's, or those of Aarhus Workbench, BGR and others.</summary>
/// <param name="Values">The resistivity or conductivity of each layer.</param>
/// <param name="Bounds">As many channels as it takes to place the layers.</param>
internal sealed partial record LayerChannels(List<string> Values, LayerBoundary Boundary, List<string> Bounds)
{
    private static readonly string[] ResistivityNames = ["rho", "rho_i", "resistivity", "res"];
    private static readonly string[] ConductivityNames = ["sigma_i", "sigma", "conductivity", "con", "cond"];

    private static readonly (LayerBoundary Kind, string[] Names)[] BoundaryNames =
    [
        (LayerBoundary.TopDepth, ["top", "dep_top", "depth_top", "layer_top_depth"]),
        (LayerBoundary.Thickness, ["thk", "d_i", "thickness", "thick", "layer_thickness"]),
        (LayerBoundary.BottomDepth, ["dep_bot", "depth_bottom"]),
        (LayerBoundary.TopElevation, ["elev", "elevation", "layer_top_elevation"]),
    ];

    /// <summary>What turns the values into S/m; null where they are resistivities.</summary>
    public double? SiemensPerUnit { get; private init; }

    /// <summary>The depths of the tops in metres, where they are fixed.</summary>
    public double[] FixedTops { get; private init; } = [];

    /// <summary>Whether a survey has the resistivities or conductivities of layers, with or without their depths.</summary>
    public static bool HasValues(Survey survey) => ValuesAmong(survey.Names).Count > 1;

    /// <summary>The channels with the resistivities or conductivities of layers; none if there are none.</summary>
    public static List<string> ValuesAmong(IEnumerable<string> names) => FirstSeries(names, [.. ResistivityNames, .. ConductivityNames]);

    /// <summary>Whether some channels place layers.</summary>
    public static bool HasBounds(IEnumerable<string> names) => BoundaryNames.Any(kind => FirstSeries(names, kind.Names).Count > 0);

    /// <summary>Refuses a survey that has no models, or whose layers cannot be placed.</summary>
    /// <param name="thicknesses">Metres, for all layers but the last; null to take the survey's.</param>
    public static LayerChannels Of(Survey survey, double[]? thicknesses)
    {
        var resistivities = FirstSeries(survey.Names, ResistivityNames);
        if (resistivities.Count > 0)
        {
            return WithBounds(survey, resistivities, thicknesses);
        }

        var conductivities = FirstSeries(survey.Names, ConductivityNames);
        if (conductivities.Count > 0)
        {
            var siemensPerUnit = SiemensPerUnitOf(survey, conductivities[0]);
            return WithBounds(survey, conductivities, thicknesses) with { SiemensPerUnit = siemensPerUnit };
        }

        return WithDepthsInNames(survey);
    }

    /// <summary>The numbered channels of the first prefix that has any.</summary>
    private static List<string> FirstSeries(IEnumerable<string> names, string[] prefixes) =>
        prefixes.Select(prefix => ChannelNames.Series(names, prefix)).FirstOrDefault(series => series.Count > 0) ?? [];

    private static double SiemensPerUnitOf(Survey survey, string channel) =>
        Units.Factor(survey.UnitOf(channel) ?? "", "S/m")
        ?? throw new RefusalException(
            $"{survey.Name} does not say whether {channel} is in S/m or mS/m. "
                + "Import it with a row of units, or give its survey with --metadata-from."
        );

    private static LayerChannels WithThicknesses(Survey survey, List<string> values, double[] thicknesses)
    {
        if (thicknesses.Length != values.Count - 1)
        {
            throw new RefusalException(
                $"{survey.Name} has {values.Count} layers, so --thickness needs {values.Count - 1} values, not {thicknesses.Length}."
            );
        }

        return new(values, LayerBoundary.Fixed, []) { FixedTops = LayeredEarth.TopsOf(thicknesses) };
    }

    private static LayerChannels WithBounds(Survey survey, List<string> values, double[]? thicknesses)
    {
        if (thicknesses is not null)
        {
            return WithThicknesses(survey, values, thicknesses);
        }

        var (boundary, bounds) = FindBounds(survey);

        // The last layer has neither a thickness nor a bottom.
        var needed = boundary is LayerBoundary.Thickness or LayerBoundary.BottomDepth ? values.Count - 1 : values.Count;
        if (bounds.Count < needed || bounds.Count > values.Count)
        {
            throw new RefusalException(
                $"{survey.Name} has {values.Count} layers from {values[0]} on, "
                    + $"but depths or thicknesses (such as top_01) for {bounds.Count}. "
                    + "Slices, themes and sections take the layers with --thickness."
            );
        }

        return new(values, boundary, bounds[..needed]);
    }

    private static (LayerBoundary Kind, List<string> Channels) FindBounds(Survey survey)
    {
        foreach (var (kind, prefixes) in BoundaryNames)
        {
            var channels = FirstSeries(survey.Names, prefixes);
            if (channels.Count > 0)
            {
                return (kind, channels);
            }
        }

        return (LayerBoundary.TopDepth, []);
    }

    private static LayerChannels WithDepthsInNames(Survey survey)
    {
        var values = survey.Names.Where(name => NameWithDepth().IsMatch(name)).ToList();
        if (values.Count == 0)
        {
            throw new RefusalException(
                $"{survey.Name} holds no layered models: the channel rho_01 is missing. Run fdem-invert on it first."
            );
        }

        double[] tops = [.. values.Select(name => double.Parse(NameWithDepth().Match(name).Groups["depth"].Value))];
        return new(values, LayerBoundary.Fixed, []) { FixedTops = tops };
    }

    [GeneratedRegex(@"^rho_from_(?<depth>[0-9]+(\.[0-9]+)?)m$", RegexOptions.IgnoreCase)]
    private static partial Regex NameWithDepth();
}
