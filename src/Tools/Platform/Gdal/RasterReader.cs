using System.Text.RegularExpressions;
using AeroGeo.Engine.Gridding;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>An open raster that GDAL reads, from which all cells or a window of them can be taken.</summary>
internal sealed partial class RasterReader : IDisposable
{
    private static readonly string[] EastAxes = ["lon", "longitude", "x"];

    private readonly Dataset dataset;
    private readonly string path;

    /// <param name="variable">The variable of a netCDF or HDF file with several.</param>
    public RasterReader(string path, string? variable)
        : this(Open(path, variable), path) { }

    public RasterReader(Dataset dataset, string path)
    {
        this.dataset = dataset;
        this.path = path;

        // GDAL's geotransform: x = t[0] + column·t[1] + row·t[2], and y = t[3] + column·t[4] + row·t[5].
        var t = new double[6];
        if (
            GdalApi.GDALGetGeoTransform(dataset, t) != 0
            || !double.IsNormal((t[1] * t[5]) - (t[2] * t[4]))
            || !double.IsFinite(t[0] + t[3])
        )
        {
            Dispose();
            throw new RefusalException($"{path} does not say where its cells lie. Georeference it first.");
        }

        Placement = new(GdalApi.GDALGetRasterXSize(dataset), GdalApi.GDALGetRasterYSize(dataset), t[0], t[3], (t[1], t[4]), (t[2], t[5]));
        Crs = Crs.Copy(GdalApi.GDALGetSpatialRef(dataset)) ?? ErMapperCrs();
    }

    public Placement Placement { get; }

    public Crs? Crs { get; }

    /// <summary>Whether a netCDF file gives its axes in degrees, which many do without naming a datum.</summary>
    public bool HasAxesInDegrees => EastAxes.Any(axis => Item($"{axis}#units")?.StartsWith("degree", StringComparison.Ordinal) == true);

    /// <param name="window">The first column and row, and their numbers; null for all.</param>
    public Raster Read((int Column, int Row, int Columns, int Rows)? window = null)
    {
        var part = window ?? (Column: 0, Row: 0, Placement.Columns, Placement.Rows);
        var count = GdalApi.GDALGetRasterCount(dataset);
        Raster.CheckSize(path, part.Columns, part.Rows, count);
        var unit = GdalApi.Text(GdalApi.GDALGetRasterUnitType(GdalApi.GDALGetRasterBand(dataset, 1)));
        return new(
            Placement.Window(part.Column, part.Row, part.Columns, part.Rows),
            Crs,
            [.. Enumerable.Range(1, count).Select(index => ReadBand(GdalApi.GDALGetRasterBand(dataset, index), part))],
            unit is "" ? null : unit,
            Item(VectorFile.MetadataKey)
        );
    }

    public void Dispose() => dataset.Dispose();

    private static Dataset Open(string path, string? variable)
    {
        var dataset = Dataset.OpenRaster(path)
            ?? throw new RefusalException($"{path} is not a grid that AeroGeo or GDAL reads: {GdalLibrary.LastError}.");
        var hasBands = GdalApi.GDALGetRasterCount(dataset) > 0;
        if (hasBands && (dataset.Driver != "netCDF" || GdalApi.GDALGetGeoTransform(dataset, new double[6]) == 0))
        {
            return dataset;
        }

        dataset.Dispose();
        return OpenVariable(path, variable);
    }

    /// <summary>
    /// GDAL's array interface finds the axes of a netCDF variable whatever they are called, as its raster interface does not.
    /// </summary>
    private static Dataset OpenVariable(string path, string? wanted)
    {
        using var file = Dataset.OpenArrays(path)
            ?? throw new RefusalException(
                $"{path} holds no grid, or several that AeroGeo cannot choose among. Save the one you need as a GeoTIFF."
            );
        var group = GdalApi.GDALDatasetGetRootGroup(file);
        var arrays = GdalApi
            .TakeTexts(GdalApi.GDALGroupGetMDArrayNames(group, 0))
            .ConvertAll(name => (Name: name, Handle: GdalApi.GDALGroupOpenMDArray(group, name, 0)));
        try
        {
            var grids = arrays.FindAll(array => array.Handle != 0 && GdalApi.GDALMDArrayGetDimensionCount(array.Handle) == 2);
            var chosen = grids.FindAll(grid => wanted is null || grid.Name == wanted);
            var dataset = chosen.Count == 1 ? GdalApi.GDALMDArrayAsClassicDataset(chosen[0].Handle, 1, 0) : null;
            if (dataset is null || dataset.IsInvalid)
            {
                var names = Phrases.List(grids.Select(grid => grid.Name));
                throw new RefusalException($"{path} holds the grids {names}. Name one, as in '{path}|layername=NAME'.");
            }

            return dataset;
        }
        finally
        {
            arrays.ForEach(array => GdalApi.GDALMDArrayRelease(array.Handle));
            GdalApi.GDALGroupRelease(group);
        }
    }

    [GeneratedRegex("^(?<grid>NUTM|SUTM|MGA|TMAMG)(?<zone>[0-9]{2})$")]
    private static partial Regex ErMapperZone();

    private string? Item(string key, string? domain = null) => GdalApi.Text(GdalApi.GDALGetMetadataItem(dataset.Pointer, key, domain));

    /// <summary>Debian's GDAL lacks the table of ER Mapper's names, so the usual ones are read here.</summary>
    private Crs? ErMapperCrs()
    {
        if (Item("DATUM", "ERS") is not { } datum || Item("PROJ", "ERS") is not { } projection)
        {
            return null;
        }

        if (projection == "GEODETIC")
        {
            return KnownCrs.Named(datum);
        }

        var match = ErMapperZone().Match(projection);
        return match.Success
            ? KnownCrs.Utm(datum, int.Parse(match.Groups["zone"].Value), south: match.Groups["grid"].Value != "NUTM")
            : null;
    }

    private Band ReadBand(nint band, (int Column, int Row, int Columns, int Rows) part)
    {
        // Row by row through doubles, since a double's NoData value need not fit a float.
        float[] values = new float[part.Columns * part.Rows];
        double[] line = new double[part.Columns],
            mask = new double[part.Columns];
        double scale = GdalApi.GDALGetRasterScale(band, 0),
            offset = GdalApi.GDALGetRasterOffset(band, 0);
        int Take(nint source, int row, double[] target) =>
            GdalApi.ReadDoubles(source, 0, part.Column, part.Row + row, part.Columns, 1, target, part.Columns, 1, GdalApi.Float64, 0, 0);
        for (var row = 0; row < part.Rows; row++)
        {
            if (Take(band, row, line) != 0 || Take(GdalApi.GDALGetMaskBand(band), row, mask) != 0)
            {
                throw new RefusalException($"{path} cannot be read to its end ({GdalLibrary.LastError}). It may be truncated or damaged.");
            }

            for (var column = 0; column < line.Length; column++)
            {
                values[(row * line.Length) + column] =
                    mask[column] > 0 && Math.Abs(line[column]) < 1e30 ? (float)((line[column] * scale) + offset) : float.NaN;
            }
        }

        return new(GdalApi.Text(GdalApi.GDALGetDescription(band)) ?? "", values);
    }
}
