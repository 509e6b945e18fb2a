using System.IO.Hashing;
using System.Text;

namespace AeroGeo.Tools.Platform;

/// <summary>A last comment with a checksum, which tells a style that AeroGeo put beside an output from a user's own.</summary>
/// <remarks>QGIS drops the comment when it saves a style, and an edit by hand breaks the checksum.</remarks>
internal static class StyleSeal
{
    private const int LargestStyleBytes = 16 << 20;

    public static bool IsStyle(string path) => FilePaths.Extension(path) == ".qml";

    public static void Add(string path) => File.AppendAllBytes(path, Of(File.ReadAllBytes(path)));

    public static bool IsIntact(string path)
    {
        if (new FileInfo(path).Length > LargestStyleBytes)
        {
            return false;
        }

        var bytes = File.ReadAllBytes(path);
        var styleLength = bytes.Length - Of([]).Length;
        return styleLength >= 0 && bytes.AsSpan(styleLength).SequenceEqual(Of(bytes.AsSpan(0, styleLength)));
    }

    private static byte[] Of(ReadOnlySpan<byte> style) => Encoding.ASCII.GetBytes($"<!-- AeroGeo {Crc32.HashToUInt32(style):x8} -->\n");
}
