using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace AeroGeo.Tools.Data.GeoPackage;

/// <summary>Geometries as a GeoPackage stores them: a short header, and then well-known binary (OGC 12-128, clause 2.1.3).</summary>
internal static class GeometryBlob
{
    public const int LongestPoint = 37;

    private const int FlagsByte = 3;
    private const int HeaderBytes = 8;
    private const uint PointType = 1;
    private const uint LineType = 2;
    private const uint MultiPointType = 4;

    /// <summary>Added to a type once for z, twice for m, and three times for both.</summary>
    private const uint WithHeight = 1000;

    /// <summary>The size of the bounding box after the header, by bits 1 to 3 of the flags.</summary>
    private static readonly int[] EnvelopeBytes = [0, 32, 48, 48, 64, 0, 0, 0];

    /// <summary>Writes a point of two or three coordinates into the buffer, and returns the part used.</summary>
    public static ReadOnlySpan<byte> Point(Span<byte> buffer, int srsId, params ReadOnlySpan<double> coordinates)
    {
        var bytes = MemoryMarshal.AsBytes(coordinates);
        var start = Begin(buffer, srsId, coordinates.Length == 3 ? PointType + WithHeight : PointType);
        bytes.CopyTo(buffer[start..]);
        return buffer[..(start + bytes.Length)];
    }

    /// <param name="coordinates">x and y of each vertex in turn.</param>
    public static byte[] Line(int srsId, ReadOnlySpan<double> coordinates)
    {
        var blob = new byte[HeaderBytes + 9 + (8 * coordinates.Length)];
        var start = Begin(blob, srsId, LineType);
        MemoryMarshal.Write(blob.AsSpan(start), coordinates.Length / 2);
        MemoryMarshal.AsBytes(coordinates).CopyTo(blob.AsSpan(start + 4));
        return blob;
    }

    /// <summary>Reads a point, or a multipoint of one. Coordinates that it lacks are NaN, as are all of an empty geometry.</summary>
    /// <returns>Null for any other geometry.</returns>
    public static (double X, double Y, double Z)? ReadPoint(ReadOnlySpan<byte> blob)
    {
        const byte emptyFlag = 0x10;
        if (blob.IsEmpty || (blob.Length >= HeaderBytes && (blob[FlagsByte] & emptyFlag) != 0))
        {
            return (double.NaN, double.NaN, double.NaN);
        }

        var binary = Binary(blob);
        if (binary.Length >= 9 && Whole(binary, 1) % WithHeight == MultiPointType && Whole(binary, 5) == 1)
        {
            binary = binary[9..];
        }

        if (binary.Length < 21 || Whole(binary, 1) % WithHeight != PointType)
        {
            return null;
        }

        var hasHeight = Whole(binary, 1) / WithHeight is 1 or 3 && binary.Length >= 29;
        return (Real(binary, 5), Real(binary, 13), hasHeight ? Real(binary, 21) : double.NaN);
    }

    /// <summary>The well-known binary after the header.</summary>
    public static ReadOnlySpan<byte> Binary(ReadOnlySpan<byte> blob) =>
        blob.Length < HeaderBytes ? [] : blob[Math.Min(HeaderBytes + EnvelopeBytes[(blob[FlagsByte] >> 1) & 7], blob.Length)..];

    private static int Begin(Span<byte> blob, int srsId, uint type)
    {
        var byteOrder = BitConverter.IsLittleEndian ? (byte)1 : (byte)0;
        ReadOnlySpan<byte> magicAndVersion = "GP\0"u8;
        magicAndVersion.CopyTo(blob);
        blob[FlagsByte] = byteOrder;
        MemoryMarshal.Write(blob[4..], srsId);
        blob[HeaderBytes] = byteOrder;
        MemoryMarshal.Write(blob[(HeaderBytes + 1)..], type);
        return HeaderBytes + 5;
    }

    private static uint Whole(ReadOnlySpan<byte> binary, int at) =>
        binary[0] == 1 ? BinaryPrimitives.ReadUInt32LittleEndian(binary[at..]) : BinaryPrimitives.ReadUInt32BigEndian(binary[at..]);

    private static double Real(ReadOnlySpan<byte> binary, int at) =>
        binary[0] == 1 ? BinaryPrimitives.ReadDoubleLittleEndian(binary[at..]) : BinaryPrimitives.ReadDoubleBigEndian(binary[at..]);
}
