using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Edi;

/// <summary>Knows the SEG's format for magnetotelluric stations, and says what to do with it.</summary>
internal static class EdiReader
{
    public static bool Claims(SourceFile file) => file.Extension == ".edi";

    public static SourceTable Read(SourceFile file, ReadOptions options, RunContext run, Action<double> progress) =>
        throw new RefusalException($"{file.Name} is an EDI file. Export its tippers as a table.");
}
