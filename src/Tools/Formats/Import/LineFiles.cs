using AeroGeo.Tools.Formats.Aseg;
using AeroGeo.Tools.Formats.Bgr;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Formats.Edi;
using AeroGeo.Tools.Formats.Geosoft;
using AeroGeo.Tools.Formats.Instruments;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Formats.NetCdf;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Formats.Workbench;
using AeroGeo.Tools.Formats.Workbooks;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Tells the format of a line file, and has its reader make a table of it.</summary>
internal static class LineFiles
{
    /// <summary>A table beside a tool's main input.</summary>
    public static SourceTable Read(InputFile file, RunContext run, ImportOptions? options = null) =>
        Read(new(file.Path, file.Path, file.Path, file.Layer), options ?? new(), run);

    public static SourceTable Read(SourceFile file, ImportOptions options, RunContext run)
    {
        var progress = run.Begin($"Reading {Path.GetFileName(file.Name)}");
        options = options with { Exported = ExportNote.ReadFor(file) };
        var (format, table) = file switch
        {
            _ when DatabaseReader.Claims(file) => ("Geosoft database", DatabaseReader.Read(file, options, run, progress)),
            _ when NetCdfReader.Claims(file) => ("NetCDF", NetCdfReader.Read(file, options, run, progress)),
            _ when EdiReader.Claims(file) => ("EDI", EdiReader.Read(file, options, run, progress)),
            { Extension: ".skb" } => throw new RefusalException(
                $"{file.Name} is SkyTEM's binary format, which is not published. Ask the contractor for XYZ, or make a RAW export in Aarhus Workbench."
            ),
            _ when TableExtensions.Workbooks.Contains(file.Extension) && (file.StartsWith("PK"u8) || file.StartsWith([0xd0, 0xcf])) =>
                ("Excel workbook", WorkbookReader.Read(file, options, run.Report, progress)),
            { Extension: ".dat" or ".dfn" } when file.Beside(".dfn") is not null =>
                ("ASEG-GDF2", Gdf2Reader.Read(file, options, run.Report, progress)),
            _ when TableExtensions.Layers.Contains(file.Extension) || LayerReader.Claims(file) =>
                ("point layer", LayerReader.Read(file, options, run)),
            _ => ("text", ReadText(file, options, run.Report, progress)),
        };
        table.Format = table.Format == "" ? format : table.Format;
        StatedCrs.RefuseSecond(table);
        table.Crs ??= options.Crs is null ? StatedCrs.Of(table, file) : null;
        options.Exported?.Restore(table);
        return table;
    }

    private static SourceTable ReadText(SourceFile file, ImportOptions options, IReporter report, Action<double> progress)
    {
        if (GemReader.Claims(file, options))
        {
            return GemReader.Read(file, options, report, progress);
        }

        using var lines = new TextLines(file.Name, File.OpenRead(file.Path), options.Encoding);
        var table = TextTableReader.Read(lines, options, report, progress, ColumnList.Beside(file));
        BgrHeader.Apply(table, report);
        WorkbenchHeader.Apply(table);
        if (options.Exported is null)
        {
            MagArrow.Apply(table, report);
            Sensys.Apply(table, report);
        }

        return table;
    }
}
