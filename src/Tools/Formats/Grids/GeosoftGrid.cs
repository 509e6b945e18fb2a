using System.IO.Compression;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Reads Geosoft's binary grid (.grd, version 2): a header, and then vectors of elements, plain or in zlib blocks.</summary>
internal sealed class GeosoftGrid
{
    /// <summary>zlib cannot shrink data by more than this factor.</summary>
    private const int MostCompression = 1100;

    /// <summary>Each compressed block has this many bytes of its own before its zlib stream.</summary>
    private const int BlockHeaderBytes = 16;

    private readonly string path;
    private readonly GeosoftGridHeader header;

    private GeosoftGrid(string path, GeosoftGridHeader header)
    {
        this.path = path;
        this.header = header;
    }

    /// <returns>Null if the file is no Geosoft grid; Surfer and netCDF use the same extension.</returns>
    public static Raster? TryRead(string path)
    {
        if (FilePaths.Extension(path) != ".grd" || GeosoftGridHeader.TryRead(path) is not { } header)
        {
            return null;
        }

        return new GeosoftGrid(path, header).Read();
    }

    private Raster Read()
    {
        if (header.IsColour)
        {
            throw new RefusalException($"{path} is a Geosoft colour grid, which holds a picture and no values. Ask for the data grid.");
        }

        Raster.CheckSize(path, header.Columns, header.Rows, bands: 1);
        if (!header.IsPossible)
        {
            throw Damaged("its header holds impossible values");
        }

        var (crs, unit) = GeosoftSideFile.Read(path);
        return new Raster(header.Placement(), crs, [new("", ReadCells())], unit).NorthFirst();
    }

    private float[] ReadCells()
    {
        using var file = File.OpenRead(path);
        CheckLength(file.Length);
        var cells = new float[header.Elements * header.Vectors];
        var bytes = new byte[header.Elements * header.ElementBytes];
        var vector = 0;
        try
        {
            foreach (var (block, vectorsInBlock) in Blocks(file))
            {
                for (var end = Math.Min((long)vector + vectorsInBlock, header.Vectors); vector < end; vector++)
                {
                    block.ReadExactly(bytes);
                    PutVector(bytes, vector, cells);
                }

                // Reading to the end of a block makes zlib verify its checksum.
                _ = block.ReadByte();
            }
        }
        catch (Exception error) when (error is EndOfStreamException or InvalidDataException or ArgumentOutOfRangeException)
        {
            throw Damaged("a compressed block cannot be unpacked");
        }

        if (vector != header.Vectors)
        {
            throw Damaged("some of its compressed blocks are missing");
        }

        return cells;
    }

    /// <summary>Refuses a file that is too short for its values, before memory is taken for them.</summary>
    private void CheckLength(long fileBytes)
    {
        var needed = (long)header.Elements * header.Vectors * header.ElementBytes;
        var present = Math.Max(fileBytes - GeosoftGridHeader.Bytes, 0);
        if (present * (header.IsCompressed ? MostCompression : 1) < needed)
        {
            throw Damaged($"its {header.Elements} × {header.Vectors} values take {needed:N0} bytes, but {present:N0} follow the header");
        }
    }

    /// <summary>Puts the elements of one vector into their row or column of the cells.</summary>
    private void PutVector(byte[] bytes, int vector, float[] cells)
    {
        var firstCell = header.RunsInRows ? vector * header.Columns : vector;
        var step = header.RunsInRows ? 1 : header.Columns;
        for (var element = 0; element < header.Elements; element++)
        {
            cells[firstCell + (element * step)] = header.ValueOf(bytes.AsSpan(element * header.ElementBytes));
        }
    }

    /// <summary>The streams of vectors: the file itself, or the compressed blocks that a table after the header lists.</summary>
    private IEnumerable<(Stream Block, int Vectors)> Blocks(FileStream file)
    {
        file.Position = GeosoftGridHeader.Bytes;
        if (!header.IsCompressed)
        {
            yield return (file, header.Vectors);
            yield break;
        }

        // The table's first eight bytes are passed over: each block is zlib, whatever they say.
        var table = new BinaryReader(file);
        _ = table.ReadInt64();
        var blocks = Math.Min(table.ReadInt32(), header.Vectors);
        var vectorsPerBlock = table.ReadInt32();
        var offsets = Enumerable.Range(0, blocks).Select(_ => table.ReadInt64()).ToList();
        foreach (var offset in offsets)
        {
            if (offset < GeosoftGridHeader.Bytes || offset >= file.Length)
            {
                throw new EndOfStreamException();
            }

            file.Position = offset + BlockHeaderBytes;
            using var block = new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true);
            yield return (block, vectorsPerBlock);
        }
    }

    private RefusalException Damaged(string sign) => new($"{path} is a truncated or damaged Geosoft grid: {sign}. Get a whole copy.");
}
