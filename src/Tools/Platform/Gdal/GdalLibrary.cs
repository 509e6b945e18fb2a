using System.Runtime.InteropServices;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Finds, loads and starts the GDAL that is on this computer.</summary>
internal static class GdalLibrary
{
    /// <summary>Names the library file; the QGIS provider sets it to the GDAL that QGIS has loaded.</summary>
    public const string Variable = "AEROGEO_GDAL";

    private const int OldestVersion = 3_020_000;

    private static readonly Lazy<string> Started = new(Start);

    /// <summary>The file that was loaded.</summary>
    public static string File => Started.Value;

    public static string Version
    {
        get
        {
            Use();
            return GdalApi.Text(GdalApi.GDALVersionInfo("RELEASE_NAME"))!;
        }
    }

    /// <summary>Call before any GDAL function. It also forgets earlier errors.</summary>
    public static void Use()
    {
        _ = Started.Value;
        GdalApi.CPLErrorReset();
    }

    /// <summary>GDAL's own words for what last went wrong on this thread.</summary>
    public static string LastError =>
        GdalApi.Text(GdalApi.CPLGetLastErrorMsg()) is { Length: > 0 } text
            ? text.ReplaceLineEndings(" ").TrimEnd('.', ' ')
            : "no reason given";

    public static bool HasDriver(string name)
    {
        Use();
        return GdalApi.GDALGetDriverByName(name) != 0;
    }

    private static string Start()
    {
        nint handle = 0;
        var named = Environment.GetEnvironmentVariable(Variable);
        var file = (string.IsNullOrEmpty(named) ? Candidates() : [named]).FirstOrDefault(candidate =>
            NativeLibrary.TryLoad(candidate, out handle)
        );
        if (file is null || !NativeLibrary.TryGetExport(handle, "CPLQuietErrorHandler", out var quiet))
        {
            throw new RefusalException(
                string.IsNullOrEmpty(named)
                    ? $"GDAL was not found. Install it or QGIS, or set {Variable} to its library file."
                    : $"{Variable} names {named}, which does not load as GDAL. Correct or unset it."
            );
        }

        NativeLibrary.SetDllImportResolver(typeof(GdalLibrary).Assembly, (name, _, _) => name == GdalApi.Library ? handle : 0);
        if (int.Parse(GdalApi.Text(GdalApi.GDALVersionInfo("VERSION_NUM"))!) < OldestVersion)
        {
            throw new RefusalException($"{file} is older than GDAL 3.2. Install a newer one.");
        }

        GdalApi.CPLSetErrorHandler(quiet);
        GdalApi.GDALAllRegister();

        // By default GDAL would keep blocks in a twentieth of all memory.
        GdalApi.GDALSetCacheMax64(256 << 20);

        // Where GDAL reads a raw grid in one piece, it gives zeros for what a truncated file lacks. Row by row it reports them.
        GdalApi.CPLSetConfigOption("GDAL_ONE_BIG_READ", "NO");
        return file;
    }

    /// <summary>Library names from the newest down, since distributions ship no unversioned link. GDAL 3.2 has ABI number 28.</summary>
    private static IEnumerable<string> Candidates()
    {
        var minors = Enumerable.Range(2, 24).Reverse();
        if (OperatingSystem.IsWindows())
        {
            return minors.Select(minor => $"gdal3{minor:00}.dll").Append("gdal.dll");
        }

        string[] macFolders =
        [
            "",
            "/opt/homebrew/lib/",
            "/usr/local/lib/",
            "/Applications/QGIS.app/Contents/MacOS/lib/",
            "/Applications/QGIS.app/Contents/Frameworks/",
        ];
        return OperatingSystem.IsMacOS()
            ? macFolders.SelectMany(folder =>
                minors.Select(minor => $"{folder}libgdal.{minor + 26}.dylib").Append($"{folder}libgdal.dylib")
            )
            : minors.Select(minor => $"libgdal.so.{minor + 26}").Append("libgdal.so");
    }
}
