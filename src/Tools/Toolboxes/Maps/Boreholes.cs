using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>Reads boreholes from points: a layered model each, or a point per interval.</summary>
internal static class Boreholes
{
    public static List<Borehole> Read(InputFile file, Crs crs, ToolRun run)
    {
        using var wells = Survey.Open(file, run.Workers);
        var track = wells.Crs.Transform(wells.Track, crs);
        double[]? Numbers(string names) => new Role(names).In(wells.Names) is { } channel ? wells.ReadMetres(channel) : null;
        string?[] Texts(string names)
        {
            var texts = new string?[wells.Count];
            if (new Role(names).In(wells.Names) is { } channel)
            {
                wells.Scan([channel], (record, row) => texts[record] = row.Text(0));
            }

            return texts;
        }

        var (titles, labels, tops, bottoms, resistivities) = (
            Texts("name borehole well id"),
            Texts("lithology label unit"),
            Numbers("top (?:depth)?from"),
            Numbers("bottom (?:depth)?to (?:total)?depth"),
            Numbers("resistivity rho")
        );
        var models = wells.Find(ModelChannels.Resistivity(0)) is null ? null : ModelLayout.Of(wells).ReadAll(wells);
        IEnumerable<Stratum> Strata(int i) =>
            models?[i] is var (layers, depths)
                ? layers.Select(
                    (rho, layer) =>
                        new Stratum(
                            depths[layer],
                            layer + 1 < depths.Length ? depths[layer + 1] : bottoms?[i] ?? (1.2 * depths[layer]) + 5,
                            rho,
                            null
                        )
                )
                :
                [
                    new(
                        tops?[i] ?? 0,
                        bottoms?[i]
                            ?? throw new RefusalException(
                                $"{file} needs a field depth; or top and bottom, with a point per interval; or models in rho_01… and top_01…."
                            ),
                        resistivities?[i] ?? double.NaN,
                        labels[i]
                    ),
                ];
        return
        [
            .. Enumerable
                .Range(0, wells.Count)
                .Where(track.IsPlaced)
                .GroupBy(i => (X: track.X[i], Y: track.Y[i], Name: titles[i]))
                .Select(well => new Borehole(
                    well.Key.Name ?? "",
                    well.Key.X,
                    well.Key.Y,
                    [.. well.SelectMany(Strata).Where(stratum => stratum.Bottom > stratum.Top)]
                )),
        ];
    }
}
