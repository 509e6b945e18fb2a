using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Xml;
using System.Xml.Linq;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Reads Geosoft's binary grid (.grd, version 2): a header of 512 bytes, and then vectors of elements, plain or in zlib blocks.</summary>
internal sealed class GeosoftGrid
{
    private const int HeaderBytes = 512;
    private const int CompressedFlag = 1024;
    private const int Unsigned = 0;
    private const int Floating = 2;
    private const int Colour = 3;

    /// <summary>zlib cannot shrink data by more than this.</summary>
    private const int MostCompression = 1100;

    private readonly string path;
    private readonly byte[] header = new byte[HeaderBytes];

    private GeosoftGrid(string path)
    {
        this.path = path;
        using var file = File.OpenRead(path);
        file.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
    }

    private bool IsCompressed => Whole(0) > CompressedFlag;

    private int ElementBytes => Whole(0) % CompressedFlag;

    private int Kind => Whole(1);

    private int Elements => Whole(2);

    private int Vectors => Whole(3);

    /// <summary>Vectors are rows from the south, or else columns from the west.</summary>
    private bool RunsInRows => Whole(4) == 1;

    /// <returns>Null if the file is no Geosoft grid; Surfer and netCDF use the same extension.</returns>
    public static Raster? TryRead(string path) =>
        FilePaths.Extension(path) == ".grd"
        && new GeosoftGrid(path) is { ElementBytes: 1 or 2 or 4 or 8, Kind: >= Unsigned and <= Colour } grid
        && grid.Whole(0) < 2 * CompressedFlag
        && grid.Whole(4) is 1 or -1
            ? grid.Read()
            : null;

    /// <summary>The CRS and unit in the .grd.xml: as WKT if it has that, else by name or parameters.</summary>
    private static (Crs? Crs, string? Unit) ReadSideFile(string path)
    {
        List<XElement> elements;
        try
        {
            using var reader = FilePaths.Find(path + ".xml") is { } side
                ? XmlReader.Create(File.OpenRead(side), new() { CloseInput = true, MaxCharactersInDocument = 1 << 24 })
                : null;
            elements = reader is null ? [] : [.. XDocument.Load(reader).Descendants()];
        }
        catch (XmlException error)
        {
            throw new RefusalException($"{path}.xml is damaged ({error.Message.TrimEnd('.')}). Remove it, and give the CRS as an option.");
        }

        XElement? Named(string name) => elements.Find(element => element.Name.LocalName == name);
        var (projection, wkt) = (
            Named("projection"),
            Named("referenceSystemInfo")
                ?.Descendants()
                .FirstOrDefault(element => !element.HasElements && element.Value.Contains("CS[", StringComparison.Ordinal))
        );
        double Parameter(string name) =>
            double.TryParse(projection!.Elements().Attributes(name).FirstOrDefault()?.Value, out var value) ? value : double.NaN;
        var crs = projection?.Attribute("wellknown_epsg") is { } code ? Crs.TryParse(code.Value) : null;
        crs ??= KnownCrs.Named(projection?.Attribute("name")?.Value ?? "") ?? (wkt is null ? null : Crs.TryParse(wkt.Value));
        if (crs is null && projection?.Attribute("type")?.Value == "TRANSVERSE_MERCATOR" && Parameter("unit_scale") == 1)
        {
            crs = KnownCrs.TransverseMercator(
                projection.Attribute("datum")?.Value ?? "",
                (Parameter("lat_origin"), Parameter("lon_origin")),
                Parameter("scale"),
                (Parameter("false_east"), Parameter("false_north"))
            );
        }

        return (crs, UnitNames.Tidy(Named("unitofmeasurement")?.Value));
    }

    private int Whole(int index) => BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(4 * index));

    /// <summary>The steps between elements and between vectors, the first node's x and y, the rotation, and the values' base and factor.</summary>
    private double Real(int index) => BinaryPrimitives.ReadDoubleLittleEndian(header.AsSpan(20 + (8 * index)));

    private Raster Read()
    {
        if (Kind == Colour)
        {
            throw new RefusalException($"{path} is a Geosoft colour grid, which holds a picture and no values. Ask for the data grid.");
        }

        var (columns, rows) = RunsInRows ? (Elements, Vectors) : (Vectors, Elements);
        var (width, height) = RunsInRows ? (Real(0), Real(1)) : (Real(1), Real(0));
        Raster.CheckSize(path, columns, rows, 1);
        if (
            !(width > 0 && height > 0)
            || !double.IsNormal(Real(6))
            || !double.IsFinite(Enumerable.Range(0, 6).Sum(Real))
            || (Kind == Floating ? ElementBytes < 4 : ElementBytes > 4)
        )
        {
            throw Damaged("its header holds impossible values");
        }

        // Geosoft places nodes, and a raster's corner lies half a cell out from the first. The rotation is anticlockwise about that node.
        var (sin, cos) = double.SinCosPi(Real(4) / 180);
        var nodes = new Placement(columns, rows, Real(2), Real(3), (width * cos, (width * sin) + 0), (0 - (height * sin), height * cos));
        var (x, y) = nodes.At(-0.5, -0.5);
        var (crs, unit) = ReadSideFile(path);
        return new Raster(nodes with { X = x, Y = y }, crs, [new("", ReadCells(columns))], unit).NorthFirst();
    }

    private float[] ReadCells(int columns)
    {
        using var file = File.OpenRead(path);
        var needed = (long)Elements * Vectors * ElementBytes;
        if ((file.Length - HeaderBytes) * (IsCompressed ? MostCompression : 1) < needed)
        {
            throw Damaged(
                $"its {Elements} × {Vectors} values take {needed:N0} bytes, but {Math.Max(file.Length - HeaderBytes, 0):N0} follow the header"
            );
        }

        var (cells, bytes, vector) = (new float[Elements * Vectors], new byte[Elements * ElementBytes], 0);
        try
        {
            foreach (var (block, count) in Blocks(file))
            {
                for (var last = Math.Min((long)vector + count, Vectors); vector < last; vector++)
                {
                    block.ReadExactly(bytes);
                    for (var element = 0; element < Elements; element++)
                    {
                        cells[RunsInRows ? (vector * columns) + element : (element * columns) + vector] = (float)(
                            (Stored(bytes.AsSpan(element * ElementBytes)) / Real(6)) + Real(5)
                        );
                    }
                }

                // Reading to the end of a block makes zlib verify its checksum.
                _ = block.ReadByte();
            }
        }
        catch (Exception error) when (error is EndOfStreamException or InvalidDataException or ArgumentOutOfRangeException)
        {
            throw Damaged("a compressed block cannot be unpacked");
        }

        return vector == Vectors ? cells : throw Damaged("some of its compressed blocks are missing");
    }

    /// <summary>The streams of vectors. The blocks' table gives their number and places; each is zlib, whatever the table says, after 16 bytes of its own.</summary>
    private IEnumerable<(Stream Block, int Vectors)> Blocks(FileStream file)
    {
        file.Position = HeaderBytes;
        if (!IsCompressed)
        {
            yield return (file, Vectors);
            yield break;
        }

        var table = new BinaryReader(file);
        var (_, _, count, vectors) = (table.ReadInt32(), table.ReadInt32(), table.ReadInt32(), table.ReadInt32());
        foreach (var offset in Enumerable.Range(0, Math.Min(count, Vectors)).Select(_ => table.ReadInt64()).ToList())
        {
            file.Position = offset >= HeaderBytes && offset < file.Length ? offset + 16 : throw new EndOfStreamException();
            using var block = new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true);
            yield return (block, vectors);
        }
    }

    /// <summary>An element as stored; NaN for its type's dummy.</summary>
    private double Stored(ReadOnlySpan<byte> bytes)
    {
        var (value, dummy) = (Kind, ElementBytes) switch
        {
            (Floating, 4) => (MemoryMarshal.Read<float>(bytes), -1e31),
            (Floating, _) => (MemoryMarshal.Read<double>(bytes), -1e31),
            (Unsigned, 1) => (bytes[0], byte.MaxValue),
            (Unsigned, 2) => (MemoryMarshal.Read<ushort>(bytes), ushort.MaxValue),
            (Unsigned, _) => (MemoryMarshal.Read<uint>(bytes), uint.MaxValue),
            (_, 1) => ((sbyte)bytes[0], -sbyte.MaxValue),
            (_, 2) => (MemoryMarshal.Read<short>(bytes), -short.MaxValue),
            _ => ((double)MemoryMarshal.Read<int>(bytes), (double)-int.MaxValue),
        };
        return (Kind == Unsigned ? value == dummy : value <= dummy || value > 1e31) ? double.NaN : value;
    }

    private RefusalException Damaged(string sign) => new($"{path} is a truncated or damaged Geosoft grid: {sign}. Get a whole copy.");
}
