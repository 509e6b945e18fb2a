namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>A netCDF file that is open for reading: groups of variables, each an array over named dimensions.</summary>
internal sealed class ArrayFile : IDisposable
{
    /// <summary>HDF5 lets a group hold itself, so the search for groups must end somewhere.</summary>
    private const int DeepestNesting = 8;

    private readonly Dataset dataset;

    private ArrayFile(Dataset dataset, string name)
    {
        this.dataset = dataset;
        Add(GdalApi.GDALDatasetGetRootGroup(dataset), "", parent: null, name);
    }

    /// <summary>All groups: the root first, and each before those that it holds.</summary>
    public List<ArrayGroup> Groups { get; } = [];

    /// <summary>Whether a file starts as classic netCDF does, or as HDF5, in which netCDF-4 is stored.</summary>
    public static bool HasSignature(string path) => ClassicNetCdf.HasSignature(path) || FilePaths.StartsWith(path, [0x89, .. "HDF\r\n"u8]);

    /// <summary>Refuses a file that is cut short, or is no netCDF.</summary>
    /// <param name="name">The file as the user knows it.</param>
    public static ArrayFile Open(string path, string name)
    {
        ClassicNetCdf.CheckLength(path, name);
        if (Dataset.OpenArrays(path) is { } dataset)
        {
            return new(dataset, name);
        }

        if (HasSignature(path))
        {
            throw new RefusalException($"{name} is a truncated or damaged NetCDF file. Get a whole copy.");
        }

        throw new RefusalException($"{name} is no NetCDF file, and GDAL finds no single grid in it. Save what you need as GeoTIFF or CSV.");
    }

    public void Dispose()
    {
        Groups.ForEach(group => group.Dispose());
        Groups.Clear();
        dataset.Dispose();
    }

    private void Add(nint handle, string path, ArrayGroup? parent, string file)
    {
        if (handle == 0)
        {
            return;
        }

        var group = new ArrayGroup(handle, path, parent, file);
        Groups.Add(group);
        if (group.WithAncestors().Count() < DeepestNesting)
        {
            foreach (var name in GdalApi.TakeTexts(GdalApi.GDALGroupGetGroupNames(handle, 0)))
            {
                Add(GdalApi.GDALGroupOpenGroup(handle, name, 0), group.PathOf(name), group, file);
            }
        }
    }
}
