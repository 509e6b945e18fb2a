using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Tells the encoding of a shapefile's table from its bytes, where the file states none or one that they contradict.</summary>
internal static class DbfEncoding
{
    public const string Windows1252 = "CP1252";
    public const string Utf8 = "UTF-8";

    /// <summary>The size of the table's own header, and of each field's description after it.</summary>
    private const int HeaderBytes = 32;
    private const int NameBytes = 11;
    private const int HeaderLengthAt = 8;
    private const int RecordLengthAt = 10;
    private const int CodePageAt = 29;

    /// <summary>This many letters beyond ASCII settle the question.</summary>
    private const int EnoughLetters = 1000;

    /// <returns>Null where GDAL is to go by the .cpg file or the table's code page.</returns>
    public static string? Of(string shapefile)
    {
        if (FilePaths.Find(Path.ChangeExtension(shapefile, ".dbf")) is not { } path)
        {
            return null;
        }

        var codePage = FilePaths.Find(Path.ChangeExtension(shapefile, ".cpg"));
        if (codePage is not null && !FilePaths.StartsWith(codePage, "UTF"u8) && !FilePaths.StartsWith(codePage, "utf"u8))
        {
            return null;
        }

        using var table = File.OpenRead(path);
        var header = new byte[HeaderBytes];
        table.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
        var (inUtf8, others) = CountLetters(Texts(table, header));
        if (inUtf8 > 0 && inUtf8 >= others)
        {
            return Utf8;
        }

        return others > 0 && (codePage is not null || header[CodePageAt] == 0) ? Windows1252 : null;
    }

    /// <summary>The names of the fields, and then the records.</summary>
    private static IEnumerable<byte[]> Texts(FileStream table, byte[] header)
    {
        var firstRecord = BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(HeaderLengthAt));
        var field = new byte[HeaderBytes];
        while (table.Position + HeaderBytes < firstRecord && table.ReadAtLeast(field, HeaderBytes, throwOnEndOfStream: false) > 0)
        {
            yield return [.. field.Take(NameBytes).TakeWhile(letter => letter != 0)];
        }

        table.Position = firstRecord;
        var record = new byte[Math.Max(1, (int)BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(RecordLengthAt)))];
        while (table.ReadAtLeast(record, record.Length, throwOnEndOfStream: false) == record.Length)
        {
            yield return record;
        }
    }

    /// <summary>Counts the letters beyond ASCII that are UTF-8, and those that are not. A field's width may cut one in two.</summary>
    private static (int InUtf8, int Others) CountLetters(IEnumerable<byte[]> texts)
    {
        var inUtf8 = 0;
        var others = 0;
        foreach (var text in texts.Where(text => !Ascii.IsValid(text)).TakeWhile(_ => inUtf8 + others < EnoughLetters))
        {
            for (var place = 0; place < text.Length;)
            {
                var isUtf8 = Rune.DecodeFromUtf8(text.AsSpan(place), out _, out var length) == OperationStatus.Done;
                inUtf8 += isUtf8 && length > 1 ? 1 : 0;
                others += isUtf8 ? 0 : 1;
                place += length;
            }
        }

        return (inUtf8, others);
    }
}
