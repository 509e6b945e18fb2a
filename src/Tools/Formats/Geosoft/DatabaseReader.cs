using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>Knows a Geosoft database, and says what to do with it.</summary>
internal static class DatabaseReader
{
    public static bool Claims(SourceFile file) => file.StartsWith("!CBD"u8);

    public static SourceTable Read(SourceFile file, ReadOptions options, RunContext run, Action<double> progress) =>
        throw new RefusalException($"{file.Name} is a Geosoft database. Export it from Oasis montaj as XYZ.");
}
