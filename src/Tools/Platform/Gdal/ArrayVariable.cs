using System.Runtime.InteropServices;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Platform.Gdal;

internal sealed record ArrayDimension(string Name, long Size);

/// <summary>A variable of a netCDF file. Its values are given as they are stored, without regard to its attributes.</summary>
internal sealed class ArrayVariable : IDisposable
{
    private const int NumericClass = 0;
    private const int TextClass = 1;

    /// <summary>The most values that are read in one piece.</summary>
    private const int MostValues = 1 << 28;

    private static readonly string[] CrsAttributes = ["crs_wkt", "spatial_ref", "epsg_code", "wkid", "esri_pe_string"];

    private readonly nint handle;
    private readonly string file;
    private readonly int kind;
    private readonly int numberType;
    private readonly ArrayDimension[] stored;

    /// <summary>The places that <see cref="Merge"/> was given.</summary>
    private int[]? merged;

    /// <param name="file">The file as the user knows it.</param>
    public ArrayVariable(nint handle, string name, ArrayGroup group, string file)
    {
        this.handle = handle;
        this.file = file;
        Name = name;
        Group = group;
        var type = GdalApi.GDALMDArrayGetDataType(handle);
        kind = GdalApi.GDALExtendedDataTypeGetClass(type);
        numberType = GdalApi.GDALExtendedDataTypeGetNumericDataType(type);
        GdalApi.GDALExtendedDataTypeRelease(type);

        var attributes = GdalApi.GDALMDArrayGetAttributes(handle, out var count, ["SHOW_ALL=YES", null]);
        Attributes = new(attributes, count);

        var dimensions = GdalApi.GDALMDArrayGetDimensions(handle, out var rank);
        stored = [.. Enumerable.Range(0, (int)rank).Select(i => DimensionOf(Marshal.ReadIntPtr(dimensions, i * nint.Size)))];
        Dimensions = stored;
        GdalApi.GDALReleaseDimensions(dimensions, rank);
    }

    public string Name { get; }

    public string Path => Group.PathOf(Name);

    public ArrayGroup Group { get; }

    public ArrayAttributes Attributes { get; }

    /// <summary>None for a single value. The characters of a text are no dimension.</summary>
    public ArrayDimension[] Dimensions { get; private set; }

    public bool IsText => kind == TextClass;

    public bool IsNumeric => kind == NumericClass && numberType != 0;

    /// <summary>Whether the values are floating-point numbers of single precision.</summary>
    public bool IsSingle => numberType == GdalApi.Float32;

    /// <summary>What netCDF leaves where nothing was written, unless the variable has a _FillValue; NaN if its type has none.</summary>
    public double DefaultFill =>
        numberType switch
        {
            GdalApi.Int16 => -short.MaxValue,
            GdalApi.UInt16 => ushort.MaxValue,
            GdalApi.Int32 => -int.MaxValue,
            GdalApi.UInt32 => uint.MaxValue,
            GdalApi.Int64 => -long.MaxValue,
            GdalApi.Float32 or GdalApi.Float64 => 9.969209968386869e36,
            _ => double.NaN,
        };

    /// <summary>How many values a signed integer of 16 or 32 bits has; 0 for other types. GDAL itself reads unsigned bytes.</summary>
    public double SignedRange =>
        numberType switch
        {
            GdalApi.Int16 => 1L << 16,
            GdalApi.Int32 => 1L << 32,
            _ => 0,
        };

    public bool IsAlong(ArrayDimension dimension) => Dimensions is [var only] && only == dimension;

    /// <summary>The CRS that this variable's own attributes state, as WKT or by a code.</summary>
    public Crs? StatedCrs() =>
        CrsAttributes.Select(Attributes.Text).OfType<string>().Select(Crs.TryParse).FirstOrDefault(crs => crs is not null);

    /// <summary>The CRS of the variable that the attribute grid_mapping names, which may give only the parameters of CF.</summary>
    /// <param name="coordinate">The variable whose CRS is wanted, where the attribute names one for each.</param>
    public Crs? MappedCrs(string? coordinate)
    {
        if (Group.Find(MappingOf(coordinate))?.StatedCrs() is { } stated)
        {
            return stated;
        }

        var found = GdalApi.GDALMDArrayGetSpatialRef(handle);
        var copy = Crs.Copy(found);
        if (found != 0)
        {
            GdalApi.OSRRelease(found);
        }

        return IfRightFor(copy, coordinate);
    }

    /// <summary>GDAL's reading of the grid_mapping, or null where it took a false origin for metres. CF has it in the axes' unit.</summary>
    public Crs? IfRightFor(Crs? crs, string? coordinate)
    {
        if (crs is not { IsInMetres: true } || Group.Find(MappingOf(coordinate)) is not { } mapping || mapping.StatedCrs() is not null)
        {
            return crs;
        }

        var unit = Group.Find(coordinate)?.Attributes.Text("units")?.ToLowerInvariant().TrimEnd('s');
        double[] origin = [.. mapping.Attributes.Numbers("false_easting"), .. mapping.Attributes.Numbers("false_northing")];
        return unit is null or "m" or "meter" or "metre" || origin.All(offset => offset == 0) ? crs : null;
    }

    /// <summary>The dimensions at two places as the columns and rows of a raster, and the others as its bands.</summary>
    public Dataset AsBands(int columns, int rows)
    {
        var bands = GdalApi.GDALMDArrayAsClassicDataset(handle, (nuint)columns, (nuint)rows);
        return bands.IsInvalid ? throw Unreadable() : bands;
    }

    /// <summary>Lets the first two dimensions be read as one.</summary>
    /// <param name="places">The places that it keeps, in ascending order, counted with the second dimension running fastest.</param>
    public void Merge(ArrayDimension dimension, int[] places)
    {
        merged = places;
        Dimensions = [dimension, .. stored[2..]];
    }

    /// <summary>All numbers, with the last dimension running fastest.</summary>
    public double[] ReadNumbers() => ReadNumbers(0, 0, Dimensions is [] ? 1 : Dimensions[0].Size);

    /// <summary>The numbers of a stretch of one dimension, which runs slowest in the result, and of all of the others.</summary>
    /// <param name="along">The place of that dimension among the variable's.</param>
    public double[] ReadNumbers(int along, long start, long count) =>
        Gather(start, count, (first, size) => Read<double>(along, first, size, GdalApi.GDALExtendedDataTypeCreate(GdalApi.Float64)));

    /// <summary>As <see cref="ReadNumbers(int, long, long)"/>, for text. An empty text is null.</summary>
    public unsafe string?[] ReadTexts(int along, long start, long count)
    {
        var repeated = new RepeatedText();
        string? Take(nint text)
        {
            var copy = repeated.Of(MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text).Trim((byte)' '));
            GdalApi.VSIFree(text);
            return copy;
        }

        string?[] Texts(long first, long size) =>
            Array.ConvertAll(Read<nint>(along, first, size, GdalApi.GDALExtendedDataTypeCreateString(0)), Take);
        return Gather(start, count, Texts);
    }

    public void Dispose() => GdalApi.GDALMDArrayRelease(handle);

    private static ArrayDimension DimensionOf(nint dimension) =>
        new(GdalApi.Text(GdalApi.GDALDimensionGetName(dimension))!, (long)GdalApi.GDALDimensionGetSize(dimension));

    /// <summary>The name in grid_mapping, which is one word or has the form "utm: easting northing wgs: lat lon".</summary>
    private string? MappingOf(string? coordinate)
    {
        var words = Attributes.Text("grid_mapping")?.Replace(":", ": ").Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        var names = words.Where(word => word.EndsWith(':')).ToList();
        if (names.Count < 2)
        {
            return names is [var only] ? only[..^1] : Attributes.Text("grid_mapping");
        }

        return words.Take(Array.IndexOf(words, coordinate)).LastOrDefault(names.Contains)?[..^1];
    }

    /// <summary>A stretch of the merged dimension, from the stored rows that hold it; or the stretch itself, if none is merged.</summary>
    /// <param name="read">Reads a stretch of a stored dimension, given its start and its count.</param>
    private T[] Gather<T>(long start, long count, Func<long, long, T[]> read)
    {
        if (merged is null || count == 0)
        {
            return read(start, count);
        }

        var places = merged.AsSpan((int)start, (int)count);
        var length = (int)stored[1].Size;
        var firstRow = places[0] / length;
        var rows = (places[^1] / length) - firstRow + 1;
        var values = read(firstRow, rows);
        var width = values.Length / rows / length;
        var gathered = new T[count * width];
        for (var i = 0; i < places.Length; i++)
        {
            Array.Copy(values, (places[i] - (firstRow * length)) * width, gathered, i * width, width);
        }

        return gathered;
    }

    /// <param name="type">GDAL's description of <typeparamref name="T"/>, which is freed.</param>
    private unsafe T[] Read<T>(int along, long start, long count, nint type)
        where T : unmanaged
    {
        try
        {
            long[] counts = [.. stored.Select((dimension, i) => i == along ? count : dimension.Size)];
            var total = counts.Aggregate(1.0, (product, size) => product * size);
            if (total is < 0 or > MostValues)
            {
                throw new RefusalException($"{file}: {Name} has {total:N0} values, too many for its kind. The file may be damaged.");
            }

            var values = new T[(int)total];
            ulong[] starts = [.. stored.Select((_, i) => i == along ? (ulong)start : 0), 0];
            nuint[] sizes = [.. counts.Select(size => (nuint)size), 0];
            GdalLibrary.Use();
            fixed (T* buffer = values)
            {
                var isRead = total == 0 || GdalApi.GDALMDArrayRead(handle, starts, sizes, 0, 0, type, (nint)buffer, 0, 0) != 0;
                return isRead ? WithSlowest(values, along, counts) : throw Unreadable();
            }
        }
        finally
        {
            GdalApi.GDALExtendedDataTypeRelease(type);
        }
    }

    /// <summary>Reorders values so that one dimension runs slowest. GDAL would do so too, but by reading them one at a time.</summary>
    private static T[] WithSlowest<T>(T[] values, int along, long[] counts)
    {
        if (along == 0 || values.Length == 0)
        {
            return values;
        }

        var length = (int)counts[along];
        var inner = (int)counts[(along + 1)..].Aggregate(1L, (product, size) => product * size);
        var width = values.Length / length;
        var ordered = new T[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var outer = i / inner / length;
            ordered[(i / inner % length * width) + (outer * inner) + (i % inner)] = values[i];
        }

        return ordered;
    }

    private RefusalException Unreadable() =>
        new($"{file}: {Name} cannot be read ({GdalLibrary.LastError}). The file may be truncated or damaged.");
}
