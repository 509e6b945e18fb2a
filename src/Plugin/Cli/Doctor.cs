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
            Try("Processor", Processor),
            Try("GDAL", Gdal),
            Try("PROJ", Projections),
            Try("SQLite", () => Database.Version),
            Try("Font", Font),
        ];

    private static string Processor()
    {
        var vectors = Vector.IsHardwareAccelerated ? $"vectors of {8 * Vector<byte>.Count} bits" : "no vector instructions, so it is slow";
        return $"{Phrases.Count(Environment.ProcessorCount, "core")}, {vectors}";
    }

    private static string Gdal()
    {
        if (!GdalLibrary.HasDriver("GPKG") || !GdalLibrary.HasDriver("GTiff"))
        {
            throw new RefusalException($"{GdalLibrary.File} lacks the GeoPackage or GeoTIFF driver. Install a full GDAL.");
        }

        return $"{GdalLibrary.Version}, from {GdalLibrary.File}";
    }

    /// <summary>The equator crosses the central meridian of UTM zone 32 at 500,000 m east.</summary>
    private static string Projections()
    {
        var degrees = Crs.TryParse("EPSG:4326");
        var utm = Crs.TryParse("EPSG:32632");
        var works = degrees is not null && utm is not null && Math.Abs(degrees.Transform([9], [0], utm).X[0] - 500_000) < 0.01;
        if (!works)
        {
            throw new RefusalException("Its database proj.db was not found. Set PROJ_DATA (PROJ_LIB before PROJ 9.1) to its folder.");
        }

        return "finds its database and transforms coordinates";
    }

    private static string Font() =>
        Page.FontName
        ?? throw new RefusalException("None was found, so maps cannot be lettered. Install one, such as the package fonts-dejavu-core.");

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
