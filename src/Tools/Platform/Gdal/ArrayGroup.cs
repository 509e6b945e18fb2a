namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>A group of a netCDF file. It is valid while its <see cref="ArrayFile"/> is open.</summary>
internal sealed class ArrayGroup : IDisposable
{
    private readonly nint handle;
    private readonly ArrayGroup? parent;

    /// <param name="file">The file as the user knows it.</param>
    public ArrayGroup(nint handle, string path, ArrayGroup? parent, string file)
    {
        this.handle = handle;
        this.parent = parent;
        Path = path;
        var attributes = GdalApi.GDALGroupGetAttributes(handle, out var count, 0);
        Attributes = new(attributes, count);
        foreach (var name in GdalApi.TakeTexts(GdalApi.GDALGroupGetMDArrayNames(handle, ["SHOW_ALL=YES", null])))
        {
            var array = GdalApi.GDALGroupOpenMDArray(handle, name, 0);
            if (array != 0)
            {
                Variables.Add(new(array, name, this, file));
            }
        }
    }

    /// <summary>Such as survey/tabular/0; empty for the root.</summary>
    public string Path { get; }

    public ArrayAttributes Attributes { get; }

    public List<ArrayVariable> Variables { get; } = [];

    public string PathOf(string member) => Path == "" ? member : $"{Path}/{member}";

    /// <summary>This group, and those around it up to the root.</summary>
    public IEnumerable<ArrayGroup> WithAncestors() => parent is null ? [this] : parent.WithAncestors().Prepend(this);

    /// <summary>The variable of a name in this group, or else in the nearest one around it.</summary>
    public ArrayVariable? Find(string? name) => Variables.Find(variable => variable.Name == name) ?? parent?.Find(name);

    /// <summary>The variable that gives the places along a dimension, whose name it has.</summary>
    public ArrayVariable? CoordinateOf(ArrayDimension dimension) =>
        Find(dimension.Name) is { } found && found.IsAlong(dimension) ? found : null;

    /// <summary>The variables that have one dimension, the given one.</summary>
    public List<ArrayVariable> Along(ArrayDimension dimension) => Variables.FindAll(variable => variable.IsAlong(dimension));

    public void Dispose()
    {
        Variables.ForEach(variable => variable.Dispose());
        GdalApi.GDALGroupRelease(handle);
    }
}
