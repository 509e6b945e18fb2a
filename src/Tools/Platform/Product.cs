namespace AeroGeo.Tools.Platform;

internal static class Product
{
    /// <summary>The release, as set in Directory.Build.props.</summary>
    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);

    /// <summary>The names of the files built into the program under a folder, such as the presets under "systems".</summary>
    public static IEnumerable<string> Resources(string folder) =>
        typeof(Product)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal))
            .Select(name => name[(folder.Length + 1)..])
            .Order();

    public static Stream OpenResource(string name) => typeof(Product).Assembly.GetManifestResourceStream(name)!;
}
