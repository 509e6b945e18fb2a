using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>Reads boreholes from points: a layered model each, or a point per interval.</summary>
internal static class Boreholes
{
    /// <param name="crs">The CRS that their positions are wanted in.</param>
    /// <param name="surveyCrs">Holds for a table that states no CRS.</param>
    public static List<Borehole> Read(InputFile file, Crs crs, Crs surveyCrs, ToolRun run)
    {
        using var points = SurveyInput.OpenOther(file, run, surveyCrs, hasLines: false);
        var track = points.Crs.Transform(points.Track, crs);
        var names = Texts(points, Roles.BoreholeName);
        var labels = Texts(points, Roles.Lithology);
        var tops = Numbers(points, Roles.IntervalTop);
        var bottoms = Numbers(points, Roles.IntervalBottom);
        var resistivities = Numbers(points, Roles.BoreholeResistivity);
        var models = points.Find(ModelChannels.ResistivityName(0)) is null ? null : ModelLayout.Of(points).ReadAll(points);
        IEnumerable<Stratum> StrataAt(int point)
        {
            if (models?[point] is { } model)
            {
                return LayersOf(model, bottoms?[point]);
            }

            if (bottoms is null)
            {
                throw new RefusalException(
                    $"{file} needs a field depth; or top and bottom, with a point per interval; or models in rho_01… and top_01…."
                );
            }

            return [new(tops?[point] ?? 0, bottoms[point], resistivities?[point] ?? double.NaN, labels[point])];
        }

        var wells = new List<Borehole>();
        foreach (var well in Enumerable.Range(0, points.Count).Where(track.IsPlaced).GroupBy(i => (track.X[i], track.Y[i], names[i])))
        {
            var (x, y, name) = well.Key;
            wells.Add(new(name ?? "", x, y, [.. well.SelectMany(StrataAt).Where(stratum => stratum.Bottom > stratum.Top)]));
        }

        return wells;
    }

    /// <summary>Without a stated depth, the last layer is drawn to 20 % and 5 m below its top.</summary>
    private static IEnumerable<Stratum> LayersOf(LayeredEarth model, double? depth)
    {
        var (resistivities, tops) = model;
        for (var layer = 0; layer < resistivities.Length; layer++)
        {
            var bottom = layer + 1 < tops.Length ? tops[layer + 1] : depth ?? (1.2 * tops[layer]) + 5;
            yield return new(tops[layer], bottom, resistivities[layer], null);
        }
    }

    private static double[]? Numbers(Survey points, Role role) =>
        points.Detect(role) is { } channel ? points.ReadIn(channel, role.Unit!) : null;

    private static string?[] Texts(Survey points, Role role)
    {
        var texts = new string?[points.Count];
        if (role.In(points.Names) is { } channel)
        {
            points.Scan([channel], (record, row) => texts[record] = row.Text(0));
        }

        return texts;
    }
}
