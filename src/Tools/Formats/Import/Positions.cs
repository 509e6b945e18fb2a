using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Where the records of a table are: which columns say so, and in which CRS.</summary>
internal sealed record Positions(double[] X, double[] Y, Crs Crs)
{
    public static Positions Of(SourceTable table, ImportOptions options, IReporter report)
    {
        var columns = CoordinateColumns.Of(table, options);
        var (east, north) = columns;
        var inDegrees = columns.AreNamedAsDegrees || columns.AreInDegrees;
        var own = options.Crs is null ? table.CrsOf?.Invoke(east) : null;
        var crs = options.Crs ?? (inDegrees ? (own ?? table.Crs)?.Geographic() : own ?? table.Crs);
        if (crs is null)
        {
            if (!inDegrees)
            {
                throw new RefusalException(
                    $"{table.Name} does not state the coordinate reference system (CRS) of {east.Name} and {north.Name}. "
                        + "Give it with --crs, such as --crs EPSG:25832."
                );
            }

            crs = Crs.Wgs84;
            report.Warn(
                $"{table.Name} states no CRS, so its longitudes and latitudes are taken as WGS 84. Give --crs if they are on another datum."
            );
        }

        double Factor(Column column) =>
            table.Exported is null ? CoordinateUnits.Factor((column.Name, column.Unit), crs, options.Crs is null, table.Name, report) : 1;
        var positions = new Positions(Values(east, table, Factor(east)), Values(north, table, Factor(north)), crs);
        var checks = new PositionChecks(positions, table, report);
        if (table.Exported is null)
        {
            checks.ClearZeros();
        }

        var areNamed = options.X is not null && options.Y is not null;
        checks.Check(east.Name, north.Name, areNamed);
        if (!inDegrees && table.Exported is null)
        {
            positions = checks.CheckedAgainstDegrees(mayMend: options.Crs is null);
        }

        var areColumns = table.Columns.Contains(east);
        report.Note($"Position: {(areColumns ? columns : "the points")} in {positions.Crs}");
        if (areColumns && !areNamed && own is null && !crs.IsGeographic && table.Exported is null && columns.RivalIn(table) is { } rival)
        {
            checks.NameRival(rival, columns);
        }

        return positions;
    }

    private static double[] Values(Column column, SourceTable table, double factor)
    {
        var read = CoordinateValues.ReaderOf(column, table);
        var values = new double[column.Count];
        for (var record = 0; record < values.Length; record++)
        {
            values[record] = factor * read(record);
        }

        return values;
    }
}
