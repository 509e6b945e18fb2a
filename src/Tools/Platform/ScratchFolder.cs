namespace AeroGeo.Tools.Platform;

/// <summary>A temporary folder that is made when first needed, and removed with all in it.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private DirectoryInfo? folder;

    public string PathFor(string name) => Path.Combine((folder ??= Directory.CreateTempSubdirectory("aerogeo-")).FullName, name);

    public void Dispose() => folder?.Delete(recursive: true);
}
