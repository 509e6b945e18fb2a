using System.IO.Compression;

namespace AeroGeo.Tools.Formats.Workbooks;

/// <summary>The first rows of an .xlsx workbook, as a workbook. The library reads every sheet through before it gives a row.</summary>
internal static class WorkbookStart
{
    /// <summary>What is kept of the largest sheet's XML. The others are shortened in proportion, so that it stays the largest.</summary>
    private const int MostBytes = 1 << 20;

    public static MemoryStream Of(string path)
    {
        using var whole = ZipFile.OpenRead(path);
        var largest = whole.Entries.Where(IsSheet).Select(entry => entry.Length).DefaultIfEmpty().Max();
        var start = new MemoryStream();
        using (var zip = new ZipArchive(start, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in whole.Entries.Where(entry => IsNeededForCells(entry.FullName)))
            {
                using var source = entry.Open();
                using var target = zip.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                var length = IsSheet(entry) ? Math.Max(entry.Length * MostBytes / Math.Max(largest, 1), MostBytes / 4) : entry.Length;
                if (length < entry.Length)
                {
                    CopyRows(source, (int)length, target);
                }
                else
                {
                    source.CopyTo(target);
                }
            }
        }

        start.Position = 0;
        return start;
    }

    private static bool IsNeededForCells(string name) => !name.Contains("/media/", StringComparison.Ordinal) && name != "xl/calcChain.xml";

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal) && entry.Name.EndsWith(".xml", StringComparison.Ordinal);

    /// <summary>Copies the whole rows within some bytes, and ends the sheet there; or all of it, if it is written in another way.</summary>
    private static void CopyRows(Stream source, int length, Stream target)
    {
        var bytes = new byte[length];
        source.ReadExactly(bytes);
        var last = bytes.AsSpan().LastIndexOf("</row>"u8);
        if (last < 0)
        {
            target.Write(bytes);
            source.CopyTo(target);
            return;
        }

        target.Write(bytes, 0, last);
        target.Write("</row></sheetData></worksheet>"u8);
    }
}
