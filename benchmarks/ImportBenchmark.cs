using System.Globalization;

namespace AeroGeo.Benchmarks;

/// <summary>
/// Imports a CSV whose first three columns are line, longitude and latitude, such as Geoscience Australia's Osborne survey.
/// </summary>
internal static class ImportBenchmark
{
    private const int Copies = 10;

    public static void Run(Scores scores, string file)
    {
        using var commands = new Commands();
        var path = Path.GetFullPath(file);
        WriteCopies(path, commands.PathOf("tenfold.csv"));

        var own = commands.AeroGeo("import-lines", "--input", path, "--output", "own.gpkg");
        var peer = commands.Run(
            "ogr2ogr",
            "peer.gpkg",
            path,
            "-a_srs",
            "EPSG:4326",
            "-oo",
            "AUTODETECT_TYPE=YES",
            "-oo",
            "X_POSSIBLE_NAMES=lon*",
            "-oo",
            "Y_POSSIBLE_NAMES=lat*"
        );
        var large = commands.AeroGeo("import-lines", "--input", "tenfold.csv", "--output", "tenfold.gpkg");

        Scores.Show("import-lines", $"{own.Seconds:0.0} s, {own.Gigabytes:0.00} GB");
        Scores.Show("ogr2ogr, to a GeoPackage with its spatial index", $"{peer.Seconds:0.0} s, {peer.Gigabytes:0.00} GB");
        Scores.Show("import-lines, ten times the records", $"{large.Seconds:0.0} s, {large.Gigabytes:0.00} GB");
        scores.AtMost("Time against ogr2ogr", own.Seconds / peer.Seconds, 0.333);
        scores.AtMost("Time for ten times the records", large.Seconds / own.Seconds, 11);
        scores.AtMost("Peak memory, GB", Math.Max(own.Gigabytes, large.Gigabytes), 1);
    }

    /// <summary>The survey ten times over, side by side, with lines of their own names.</summary>
    private static void WriteCopies(string source, string target) =>
        File.WriteAllLines(
            target,
            Enumerable
                .Range(0, Copies)
                .SelectMany(copy =>
                    File.ReadLines(source)
                        .Skip(1)
                        .Select(row => row.Split(',', 3))
                        .Select(cells =>
                            $"{cells[0]}{copy},{decimal.Parse(cells[1], CultureInfo.InvariantCulture) + (0.4m * copy)},{cells[2]}"
                        )
                )
                .Prepend(File.ReadLines(source).First())
        );
}
