using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>The libraries that unpack archives and workbooks.</summary>
internal static class Decoders
{
    /// <summary>They throw exceptions of many kinds on damaged data: all but our own, and those of the file system.</summary>
    public static bool MeansDamage(Exception error) =>
        error is not (RefusalException or OperationCanceledException or UnauthorizedAccessException)
        && error.GetType() != typeof(IOException);
}
