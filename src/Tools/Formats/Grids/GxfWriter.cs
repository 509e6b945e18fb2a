using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Writes Geosoft's Grid eXchange File (GXF): nodes row by row from the south-west.</summary>
internal static class GxfWriter
{
    private const int LongestLine = 80;

    /// <summary>A value with its space takes at most 16 characters.</summary>
    private const int ValuesPerLine = 5;

    /// <param name="raster">With north up and its northern row first.</param>
    public static void Write(string path, Raster raster, float noData)
    {
        var cells = raster.Placement;
        var band = raster.Bands[0];
        var (west, south) = cells.At(0.5, cells.Rows - 0.5);
        using var file = TextTable.Create(path);
        void WriteObject(string label, params IEnumerable<string> rows) =>
            file.WriteLine(string.Join('\n', rows.Select(Folded).Prepend($"#{label}")));

        WriteObject("TITLE", Quoted(band.Name));
        WriteObject("POINTS", $"{cells.Columns}");
        WriteObject("ROWS", $"{cells.Rows}");
        WriteObject("PTSEPARATION", $"{cells.Column.X}");
        WriteObject("RWSEPARATION", $"{-cells.Row.Y}");
        WriteObject("XORIGIN", $"{west}");
        WriteObject("YORIGIN", $"{south}");
        WriteObject("ROTATION", "0");
        WriteObject("SENSE", "1");
        WriteObject("DUMMY", $"{noData}");
        if (raster.Unit is { } unit)
        {
            WriteObject("TRANSFORM", $"1,0,{Quoted(UnitNames.InAscii(unit))}");
        }

        if (raster.Crs is { } crs && GxfProjection.RowsOf(crs) is { Count: > 0 } projection)
        {
            WriteObject("UNIT_LENGTH", UnitOf(crs));
            WriteObject("MAP_PROJECTION", projection);
        }

        WriteObject("GRID");
        for (var row = cells.Rows - 1; row >= 0; row--)
        {
            foreach (var line in band.Values[(row * cells.Columns)..((row + 1) * cells.Columns)].Chunk(ValuesPerLine))
            {
                file.WriteLine(string.Join(' ', line.Select(value => float.IsNaN(value) ? noData : value)));
            }
        }
    }

    private static string Quoted(string text) => $"\"{TextTable.OneLine(text).Replace('"', '\'')}\"";

    /// <summary>A row that is too long goes on after a backslash.</summary>
    private static string Folded(string row) => string.Join("\\\n", row.Chunk(LongestLine - 1).Select(letters => new string(letters)));

    private static string UnitOf(Crs crs)
    {
        if (crs.IsGeographic)
        {
            return "dega,1";
        }

        string[] units = [Units.Metre, "ft", "ftUS", "km"];
        var name = Array.Find(units, unit => Math.Abs((Units.Factor(unit, Units.Metre)!.Value / crs.MetresPerUnit) - 1) < 1e-9);
        return $"{name ?? "*unit"},{crs.MetresPerUnit}";
    }
}
