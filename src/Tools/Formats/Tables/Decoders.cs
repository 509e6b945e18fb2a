using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>The libraries that unpack archives and workbooks.</summary>
internal static class Decoders
{
    /// <summary>The libraries throw many kinds of exception on damaged data, so all count but our own and the file system's.</summary>
    public static bool MeansDamage(Exception error) =>
        error is not (RefusalException or OperationCanceledException or UnauthorizedAccessException)
        && error.GetType() != typeof(IOException);
}
