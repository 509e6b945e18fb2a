namespace AeroGeo.Tests.Support;

/// <summary>The project's folder, its reference tables, and the real surveys that may lie beside it.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string? WhySharedIsSkipped => Directory.Exists(Shared("reference")) ? null : "There is no ../shared beside the checkout.";

    public static string Shared(string path) => Path.GetFullPath(Path.Combine(Root, "..", "shared", path));

    /// <summary>The path of a table of values that other programs computed.</summary>
    public static string Reference(string name) => Path.Combine(Root, "tests", "Reference", name);

    /// <summary>The path of a small input that stands for a fault met on real surveys.</summary>
    public static string Case(string name) => Path.Combine(Root, "tests", "Cases", name);

    /// <summary>The rows of a plain comma-separated file, by column name.</summary>
    public static List<Dictionary<string, string>> ReadCsv(string path)
    {
        var rows = File.ReadAllLines(path).Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) => double.Parse(row[column]);

    public static double[] Numbers(this Dictionary<string, string> row, string column) =>
        Array.ConvertAll(row[column].Split(' ', StringSplitOptions.RemoveEmptyEntries), double.Parse);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "AeroGeo.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}

/// <summary>A test that needs the shared folder.</summary>
internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Checkout.WhySharedIsSkipped;
}

internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Checkout.WhySharedIsSkipped;
}
