using System.Text.RegularExpressions;
using AeroGeo.Engine.Gridding;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>An open raster that GDAL reads, from which all cells or a window of them can be taken.</summary>
internal sealed partial class RasterReader : IDisposable
{
    private readonly Dataset dataset;
    private readonly string path;

    /// <param name="variable">The variable of a netCDF or HDF file with several.</param>
    public RasterReader(string path, string? variable)
        : this(OpenGrid.Of(path, variable), path) { }

    public RasterReader(Dataset dataset, string path)
        : this(OpenGrid.Of(dataset), path) { }

    private RasterReader(OpenGrid grid, string path)
    {
        dataset = grid.Dataset;
        this.path = path;
        if (grid.Placement is not { } placement)
        {
            Dispose();
            throw new RefusalException($"{path} does not say where its cells lie. Georeference it; if truncated, get a whole copy.");
        }

        Placement = placement;
        Crs = grid.Crs ?? ErMapperCrs();
        Axes = grid.Axes;
    }

    /// <summary>In the units of <see cref="Axes"/>, until it is set in that of the CRS.</summary>
    public Placement Placement { get; set; }

    public Crs? Crs { get; }

    /// <summary>Null for any format but netCDF.</summary>
    public NamedAxes? Axes { get; }

    /// <summary>GDAL's name for the format.</summary>
    public string Driver => dataset.Driver;

    /// <summary>What the cells of all bands take in the file's own type of number, uncompressed.</summary>
    public double StoredBytes =>
        (double)Placement.Columns
        * Placement.Rows
        * GdalApi.GDALGetRasterCount(dataset)
        * GdalApi.GDALGetDataTypeSizeBytes(GdalApi.GDALGetRasterDataType(GdalApi.GDALGetRasterBand(dataset, 1)));

    /// <summary>An item of the file's metadata; null if it has none of that name.</summary>
    public string? Item(string key, string? domain = null) => GdalApi.Text(GdalApi.GDALGetMetadataItem(dataset.Pointer, key, domain));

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

    [GeneratedRegex("^(?<grid>NUTM|SUTM|MGA|TMAMG)(?<zone>[0-9]{2})$")]
    private static partial Regex ErMapperZone();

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
        var maskBand = GdalApi.GDALGetMaskBand(band);
        GdalLibrary.Use();
        for (var row = 0; row < part.Rows; row++)
        {
            // A tile of a GeoPackage that cannot be read comes back empty, and only the last error tells.
            if (Take(band, row, line) != 0 || Take(maskBand, row, mask) != 0 || GdalApi.CPLGetLastErrorType() >= GdalApi.Failure)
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
