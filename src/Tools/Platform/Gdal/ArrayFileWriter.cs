using System.Runtime.InteropServices;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Writes a netCDF-4 file. Its groups, dimensions and variables are known by handles, which last until it is closed.</summary>
internal sealed class ArrayFileWriter : IDisposable
{
    private readonly string path;
    private readonly Dataset dataset;
    private readonly Stack<(nint Handle, Action<nint> Release)> held = [];
    private readonly nint doubles;
    private readonly nint strings;

    public ArrayFileWriter(string path)
    {
        if (!GdalLibrary.HasDriver("netCDF"))
        {
            throw new RefusalException($"{GdalLibrary.File} was built without NetCDF. Write another format, or use the GDAL of QGIS.");
        }

        this.path = path;
        dataset = GdalApi.GDALCreateMultiDimensional(GdalApi.GDALGetDriverByName("netCDF"), path, 0, ["CONVENTIONS=CF-1.8", null]);
        if (dataset.IsInvalid)
        {
            throw Dataset.WriteFailure(path);
        }

        Root = Hold(GdalApi.GDALDatasetGetRootGroup(dataset), GdalApi.GDALGroupRelease);
        doubles = Hold(GdalApi.GDALExtendedDataTypeCreate(GdalApi.Float64), GdalApi.GDALExtendedDataTypeRelease);
        strings = Hold(GdalApi.GDALExtendedDataTypeCreateString(0), GdalApi.GDALExtendedDataTypeRelease);
    }

    public nint Root { get; }

    public nint AddGroup(nint parent, string name, params (string Name, string? Text)[] attributes)
    {
        var group = Hold(GdalApi.GDALGroupCreateGroup(parent, name, 0), GdalApi.GDALGroupRelease);
        WriteAttributes(attributes, key => GdalApi.GDALGroupCreateAttribute(group, key, 0, 0, strings, 0));
        return group;
    }

    public nint AddDimension(nint group, string name, int size) =>
        Hold(GdalApi.GDALGroupCreateDimension(group, name, null, null, (ulong)size, 0), GdalApi.GDALDimensionRelease);

    /// <summary>Adds a variable of double precision, in which NaN means "no value".</summary>
    public nint AddNumbers(nint group, string name, params nint[] dimensions)
    {
        var variable = AddVariable(group, name, dimensions, GdalApi.GDALExtendedDataTypeCreate(GdalApi.Float64));
        Done(GdalApi.GDALMDArraySetNoDataValueAsDouble(variable, double.NaN));
        return variable;
    }

    /// <summary>Adds a variable of 32-bit integers.</summary>
    public nint AddIntegers(nint group, string name, params nint[] dimensions) =>
        AddVariable(group, name, dimensions, GdalApi.GDALExtendedDataTypeCreate(GdalApi.Int32));

    /// <summary>Adds a variable of texts along a dimension of its own name, and writes them. GDAL takes long over each.</summary>
    public nint AddTexts(nint group, string name, string[] texts)
    {
        var variable = AddVariable(group, name, [AddDimension(group, name, texts.Length)], GdalApi.GDALExtendedDataTypeCreateString(0));
        WriteTexts(variable, texts);
        return variable;
    }

    /// <summary>Gives a variable the attributes whose texts are not null.</summary>
    public void Describe(nint variable, params (string Name, string? Text)[] attributes) =>
        WriteAttributes(attributes, key => GdalApi.GDALMDArrayCreateAttribute(variable, key, 0, 0, strings, 0));

    /// <summary>Writes rows of a variable, from a place in its first dimension on.</summary>
    /// <param name="width">The size of its second dimension; 1 if it has none.</param>
    public unsafe void Write(nint variable, int start, ReadOnlySpan<double> values, int width = 1)
    {
        nuint[] counts = [(nuint)(values.Length / width), (nuint)width];
        fixed (double* buffer = values)
        {
            Done(GdalApi.GDALMDArrayWrite(variable, [(ulong)start, 0], counts, 0, 0, doubles, (nint)buffer, 0, 0));
        }
    }

    /// <summary>Closes the file, and throws if the last of it cannot be written.</summary>
    public void Finish()
    {
        ReleaseAll();
        dataset.Finish(path);
    }

    public void Dispose()
    {
        ReleaseAll();
        dataset.Dispose();
    }

    /// <param name="type">GDAL's description of the values, which is freed.</param>
    private nint AddVariable(nint group, string name, nint[] dimensions, nint type)
    {
        var variable = GdalApi.GDALGroupCreateMDArray(group, name, (nuint)dimensions.Length, [.. dimensions, 0], type, 0);
        GdalApi.GDALExtendedDataTypeRelease(type);
        return Hold(variable, GdalApi.GDALMDArrayRelease);
    }

    private unsafe void WriteTexts(nint variable, string[] texts)
    {
        var copies = Array.ConvertAll(texts, Marshal.StringToCoTaskMemUTF8);
        int result;
        fixed (nint* buffer = copies)
        {
            result = GdalApi.GDALMDArrayWrite(variable, [0], [(nuint)texts.Length], 0, 0, strings, (nint)buffer, 0, 0);
        }

        Array.ForEach(copies, Marshal.FreeCoTaskMem);
        Done(result);
    }

    private void WriteAttributes((string Name, string? Text)[] attributes, Func<string, nint> create)
    {
        foreach (var (name, text) in attributes.Where(attribute => attribute.Text is not null))
        {
            Done(GdalApi.GDALAttributeWriteString(Hold(create(name), GdalApi.GDALAttributeRelease), text!));
        }
    }

    private nint Hold(nint handle, Action<nint> release)
    {
        if (handle == 0)
        {
            throw Dataset.WriteFailure(path);
        }

        held.Push((handle, release));
        return handle;
    }

    private void Done(int result) => Dataset.Written(result == 0 ? 1 : 0, path);

    private void ReleaseAll()
    {
        while (held.TryPop(out var item))
        {
            item.Release(item.Handle);
        }
    }
}
