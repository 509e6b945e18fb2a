using System.Numerics;
using System.Runtime.InteropServices;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Cli;

/// <summary>Tries everything outside the program that the tools rely on.</summary>
internal static class Doctor
{
    /// <returns>Per check, what was found, or what is wrong and what to do.</returns>
    public static List<(string Subject, bool Passed, string Finding)> Examine() =>
        [
            Try("AeroGeo", () => $"{Product.Version} on {RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}"),
            Try("Processor", () =>
                $"{Phrases.Count(Environment.ProcessorCount, "core")}, "
                + (Vector.IsHardwareAccelerated ? $"vectors of {8 * Vector<byte>.Count} bits" : "no vector instructions, so it is slow")
            ),
            Try("GDAL", () =>
                GdalLibrary.HasDriver("GPKG") && GdalLibrary.HasDriver("GTiff")
                    ? $"{GdalLibrary.Version}, from {GdalLibrary.File}"
                    : throw new RefusalException($"{GdalLibrary.File} lacks the GeoPackage or GeoTIFF driver. Install a full GDAL.")
            ),
            Try("PROJ", Projections),
            Try("SQLite", () => Database.Version),
            Try("Font", () =>
                Page.FontName
                ?? throw new RefusalException(
                    "None was found, so maps cannot be lettered. Install one, such as the package fonts-dejavu-core."
                )
            ),
        ];

    /// <summary>The equator crosses the central meridian of UTM zone 32 at 500,000 m east.</summary>
    private static string Projections() =>
        (Crs.TryParse("EPSG:4326"), Crs.TryParse("EPSG:32632")) is ({ } degrees, { } utm)
        && Math.Abs(degrees.Transform([9], [0], utm).X[0] - 500_000) < 0.01
            ? "finds its database and transforms coordinates"
            : throw new RefusalException("Its database proj.db was not found. Set PROJ_DATA (PROJ_LIB before PROJ 9.1) to its folder.");

    private static (string, bool, string) Try(string subject, Func<string> check)
    {
        try
        {
            return (subject, true, check());
        }
        catch (Exception error) when (error is RefusalException or DllNotFoundException or TypeInitializationException)
        {
            return (subject, false, error.GetBaseException().Message.Split('\n')[0]);
        }
    }
}
