using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>Reads the points of a NetCDF file as GDAL's vector driver gives them.</summary>
internal static class NetCdfReader
{
    public static bool Claims(SourceFile file) => file.Extension == ".nc";

    public static SourceTable Read(SourceFile file, ReadOptions options, RunContext run, Action<double> progress) =>
        LayerReader.Read(file, options, run);
}
