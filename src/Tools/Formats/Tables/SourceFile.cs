using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>A file to read, perhaps unpacked from an archive.</summary>
/// <param name="Name">What the user knows it as.</param>
/// <param name="Path">Where its bytes are.</param>
/// <param name="Home">Where it would be if it had been unpacked in place; the files that go with it are sought beside that.</param>
/// <param name="Part">The layer or sheet that the user chose.</param>
internal sealed record SourceFile(string Name, string Path, string Home, string? Part = null)
{
    private const int LongestSideFile = 16 << 20;

    public string Extension => FilePaths.Extension(Home);

    public string Stem => System.IO.Path.GetFileNameWithoutExtension(Home);

    public bool StartsWith(ReadOnlySpan<byte> magic) => FilePaths.StartsWith(Path, magic);

    /// <summary>The file of the same name with another extension, in any letter case; null if there is none.</summary>
    public string? Beside(string extension) => FilePaths.Find(System.IO.Path.ChangeExtension(Home, extension));

    /// <summary>The text of the file of the same name with another extension; null if there is none.</summary>
    public string? TextBeside(string extension) =>
        Beside(extension) is { } path ? TextLines.ReadAll(path, File.OpenRead(path), LongestSideFile) : null;
}
