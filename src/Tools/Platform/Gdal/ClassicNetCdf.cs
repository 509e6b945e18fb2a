using System.Buffers.Binary;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Finds from its header how long a classic netCDF file must be. The library gives zeros for what a shorter one lacks.</summary>
/// <remarks>The header lists dimensions, attributes and variables, in big-endian numbers and padded to four bytes.</remarks>
internal sealed class ClassicNetCdf
{
    /// <summary>The bytes of a value of each type, by the type's number.</summary>
    private static readonly int[] TypeBytes = [0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8];

    private readonly Stream file;
    private readonly long length;
    private readonly int countBytes;
    private readonly int offsetBytes;

    private ClassicNetCdf(Stream file)
    {
        this.file = file;
        length = file.Length;
        file.Position = "CDF".Length;
        var version = file.ReadByte();
        countBytes = version == 5 ? sizeof(long) : sizeof(int);
        offsetBytes = version == 1 ? sizeof(int) : sizeof(long);
    }

    public static bool HasSignature(string path) =>
        new byte[] { 1, 2, 5 }.Any(version => FilePaths.StartsWith(path, [.. "CDF"u8, version]));

    /// <summary>Refuses a classic file that ends before its last value; passes any other kind of file.</summary>
    /// <param name="name">The file as the user knows it.</param>
    public static void CheckLength(string path, string name)
    {
        if (!HasSignature(path))
        {
            return;
        }

        using var file = File.OpenRead(path);
        double needed;
        try
        {
            needed = new ClassicNetCdf(file).NeededBytes();
        }
        catch (EndOfStreamException)
        {
            throw new RefusalException($"{name} is a truncated or damaged NetCDF file: its header is not whole. Get a whole copy.");
        }

        if (file.Length < needed)
        {
            throw new RefusalException(
                $"{name} is a truncated NetCDF file: it has {file.Length:N0} of its {needed:N0} bytes. Get a whole copy."
            );
        }
    }

    private static double Padded(double bytes) => 4 * Math.Ceiling(bytes / 4);

    private double NeededBytes()
    {
        // A file that is still being written has all bits set in place of its number of records.
        var records = Number(countBytes);
        records = records == uint.MaxValue ? 0 : records;
        var dimensions = ReadList(ReadDimension);
        ReadList(SkipAttribute);
        var variables = ReadList(() => ReadVariable(dimensions));

        // A record holds a slice of each variable that runs along the unlimited dimension. A lone one is not padded.
        var sliced = variables.FindAll(variable => variable.HasRecords);
        var recordBytes = sliced is [var lone] ? lone.Bytes : sliced.Sum(variable => Padded(variable.Bytes));
        return variables
            .Where(variable => !variable.HasRecords || records > 0)
            .Select(variable => variable.Start + variable.Bytes + (variable.HasRecords ? (records - 1) * recordBytes : 0))
            .DefaultIfEmpty()
            .Max();
    }

    private List<T> ReadList<T>(Func<T> readItem)
    {
        _ = Number(sizeof(int));
        return Repeat(readItem);
    }

    private List<T> Repeat<T>(Func<T> readItem)
    {
        var items = new List<T>();
        for (var left = Number(countBytes); left > 0; left--)
        {
            items.Add(readItem());
        }

        return items;
    }

    /// <returns>Its size; 0 for the unlimited one.</returns>
    private double ReadDimension()
    {
        SkipValues(bytesEach: 1);
        return Number(countBytes);
    }

    /// <returns>The bytes of its values.</returns>
    private double SkipAttribute()
    {
        SkipValues(bytesEach: 1);
        return SkipValues(ReadType());
    }

    private (double Start, double Bytes, bool HasRecords) ReadVariable(List<double> dimensions)
    {
        SkipValues(bytesEach: 1);
        var sizes = Repeat(() => Entry(dimensions, Number(countBytes)));
        ReadList(SkipAttribute);
        var bytes = sizes.Where(size => size > 0).Aggregate((double)ReadType(), (product, size) => product * size);

        // The size that the header states overflows in large files.
        _ = Number(countBytes);
        return (Number(offsetBytes), bytes, sizes is [0, ..]);
    }

    private int ReadType() => Entry(TypeBytes, Number(sizeof(int)));

    private static T Entry<T>(IReadOnlyList<T> list, double index) =>
        index < list.Count ? list[(int)index] : throw new EndOfStreamException();

    /// <summary>Passes over a count and as many values, as of a name.</summary>
    private double SkipValues(int bytesEach)
    {
        var bytes = Padded(Number(countBytes) * bytesEach);
        if (file.Position + bytes > length)
        {
            throw new EndOfStreamException();
        }

        file.Position += (long)bytes;
        return bytes;
    }

    private double Number(int bytes)
    {
        Span<byte> digits = stackalloc byte[sizeof(long)];
        file.ReadExactly(digits[^bytes..]);
        return BinaryPrimitives.ReadUInt64BigEndian(digits);
    }
}
