using System.Buffers.Binary;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Holds the files of a shapefile to the sizes that they state. GDAL reads the shapes that are cut off as empty ones.</summary>
internal static class ShapefileParts
{
    private const int HeaderBytes = 100;
    private const int IndexEntryBytes = 8;

    /// <summary>The .shp and the .shx state their lengths here, in words of two bytes.</summary>
    private const int LengthAt = 24;
    private const int RecordsAt = 4;
    private const int FirstRecordAt = 8;
    private const int RecordLengthAt = 10;

    /// <returns>Null if the shapefile has no file with that extension.</returns>
    public static string? Find(string shapefile, string extension) => FilePaths.Find(Path.ChangeExtension(shapefile, extension));

    /// <summary>Refuses a shapefile of which a file is cut short, or whose shapes and attributes differ in number.</summary>
    public static void Check(string shapefile)
    {
        static long LengthOfShapes(byte[] header) => 2L * BinaryPrimitives.ReadUInt32BigEndian(header.AsSpan(LengthAt));
        static long Records(byte[] header) => BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(RecordsAt));
        static long LengthOfTable(byte[] header) =>
            BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(FirstRecordAt))
            + (Records(header) * BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(RecordLengthAt)));

        _ = HeaderOfWhole(Find(shapefile, ".shp"), LengthOfShapes);
        var index = HeaderOfWhole(Find(shapefile, ".shx"), LengthOfShapes);
        var table = HeaderOfWhole(Find(shapefile, ".dbf"), LengthOfTable);
        if (index is null || table is null)
        {
            return;
        }

        var shapes = (LengthOfShapes(index) - HeaderBytes) / IndexEntryBytes;
        if (shapes != Records(table))
        {
            throw new RefusalException(
                $"{Path.GetFileName(shapefile)} has {Phrases.Count(shapes, "shape")}, but {Phrases.Count(Records(table), "record")} "
                    + "in its .dbf. Its files are damaged or do not belong together; get a whole copy."
            );
        }
    }

    /// <returns>Null if there is no file.</returns>
    private static byte[]? HeaderOfWhole(string? path, Func<byte[], long> statedLength)
    {
        if (path is null)
        {
            return null;
        }

        using var file = File.OpenRead(path);
        var header = new byte[LengthAt + sizeof(int)];
        var read = file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        if (read < header.Length || file.Length < statedLength(header))
        {
            throw new RefusalException($"{Path.GetFileName(path)} is truncated after {file.Length:N0} bytes. Get a whole copy.");
        }

        return header;
    }
}
