using System.Diagnostics;
using System.Runtime.InteropServices;
using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Benchmarks;

/// <summary>Terrain corrections to 22 km on rough ground in cells of 30 m, beside the sum of every prism; and the memory that a huge DEM takes.</summary>
internal static class TerrainBenchmark
{
    private const int Side = 2000,
        Stations = 4000,
        Checked = 8;
    private const double Cell = 30,
        Radius = 22_000,
        Density = 2670;

    private const string Peer = """
        import time, numba, numpy
        from choclo.prism import gravity_u
        @numba.njit
        def terrain(dem, column, row):
            total, level = 0.0, dem[row, column]
            for r in range(row - 734, row + 735):
                for c in range(column - 734, column + 735):
                    x, y, z = 30.0 * (c - column), 30.0 * (r - row), dem[r, c]
                    if x * x + y * y <= 22000.0 ** 2 and z != level:
                        total += abs(gravity_u(0.0, 0.0, level, x - 15, x + 15, y - 15, y + 15, min(z, level), max(z, level), 2670.0))
            return 1e5 * total
        dem, stations = numpy.fromfile("dem.f32", numpy.float32).reshape(2000, 2000).astype(float), numpy.loadtxt("stations.txt", int)
        terrain(dem, *stations[0])
        start = time.perf_counter()
        values = [terrain(dem, *station) for station in stations]
        print(time.perf_counter() - start, *values)
        """;

    public static void Run(Scores scores, string? python)
    {
        using var commands = new Commands();
        var (dem, random) = (Mountains(), new Random(1));
        var cells = Enumerable
            .Range(0, Stations)
            .Select(_ => (Column: random.Next(740, Side - 740), Row: random.Next(740, Side - 740)))
            .ToList();
        var placement = Placement.Of(new(400_000, 5_300_000, Cell, Side, Side));
        RasterWriter.WriteGeoTiff(commands.PathOf("dem.tif"), new(placement, Crs.FromEpsg(32632), [new("height", dem)]));
        void Import(string name, IEnumerable<(int Column, int Row)> places)
        {
            File.WriteAllLines(
                commands.PathOf($"{name}.csv"),
                places
                    .Select(cell =>
                        placement.At(cell.Column + 0.5, cell.Row + 0.5) is var (x, y)
                            ? $"{x},{y},{(double)dem[(cell.Row * Side) + cell.Column]}"
                            : ""
                    )
                    .Prepend("x,y,height")
            );
            commands.AeroGeo(
                "import-lines",
                "--input",
                $"{name}.csv",
                "--crs",
                "EPSG:32632",
                "--split",
                "none",
                "--output",
                $"{name}.gpkg"
            );
        }

        Import("stations", cells);
        var tool = commands.AeroGeo(
            "gravity-terrain",
            "--input",
            "stations.gpkg",
            "--dem",
            "dem.tif",
            "--radius",
            $"{Radius}",
            "--flat-earth",
            "--threads",
            "1",
            "--output",
            "terrain.gpkg"
        );
        using var survey = Survey.Open(new(commands.PathOf("terrain.gpkg")), Workers.One);
        var (seconds, sums) = python is null ? AllPrisms(dem, cells[..Checked]) : ByChoclo(commands, python, dem, cells[..Checked]);
        var worst = sums.Zip(survey.Read("terrain")).Select(pair => (Miss: Math.Abs(pair.First - pair.Second), Sum: pair.First)).ToList();
        Scores.Show("Stations per second, whole tool on one core", $"{Stations / tool.Seconds:N0}");
        Scores.Show($"Stations per second, every prism by {(python is null ? "AeroGeo" : "Choclo")}", $"{Checked / seconds:0.00}");
        Scores.Show(
            $"Worst difference, of corrections up to {sums.Max():0.0} mGal",
            $"{worst.Max(station => station.Miss / station.Sum):0.000 %}"
        );
        scores.AtLeast("Speed against every prism", Stations / tool.Seconds / (Checked / seconds), 200);
        scores.AtMost(
            "Worst difference, as a share of 0.5 % + 0.02 mGal",
            worst.Max(station => station.Miss / ((0.005 * station.Sum) + 0.02)),
            1
        );

        // The same ground in cells of 3 m, with stations all over it.
        commands.Run(
            "gdal_translate",
            "-q",
            "-outsize",
            "20000",
            "20000",
            "-r",
            "bilinear",
            "-co",
            "TILED=YES",
            "-co",
            "BIGTIFF=YES",
            "dem.tif",
            "huge.tif"
        );
        Import("spread", Enumerable.Range(0, Stations).Select(_ => (random.Next(Side), random.Next(Side))));
        var huge = commands.AeroGeo("gravity-terrain", "--input", "spread.gpkg", "--dem", "huge.tif", "--output", "huge.gpkg");
        Scores.Show("4,000 stations on 20,000 × 20,000 cells", $"{huge.Seconds:0.0} s");
        scores.AtMost("Its peak GB", huge.Gigabytes, 2);
    }

    /// <summary>Waves from 30 km to 100 m long, with about 2 km of relief.</summary>
    private static float[] Mountains()
    {
        var random = new Random(2);
        var waves = Enumerable
            .Range(0, 40)
            .Select(i =>
                (
                    Length: 30_000 * Math.Pow(300, -i / 39.0),
                    Turn: Math.SinCos(Math.Tau * random.NextDouble()),
                    Phase: Math.Tau * random.NextDouble()
                )
            )
            .ToArray();
        return
        [
            .. Enumerable
                .Range(0, Side * Side)
                .Select(cell =>
                    (float)(
                        1500
                        + waves.Sum(wave =>
                            200
                            * Math.Pow(wave.Length / 30_000, 0.75)
                            * Math.Sin(
                                wave.Phase
                                    + (Math.Tau * Cell * ((cell % Side * wave.Turn.Cos) + (cell / Side * wave.Turn.Sin)) / wave.Length)
                            )
                        )
                    )
                ),
        ];
    }

    private static (double Seconds, double[] Sums) ByChoclo(
        Commands commands,
        string python,
        float[] dem,
        List<(int Column, int Row)> cells
    )
    {
        File.WriteAllBytes(commands.PathOf("dem.f32"), MemoryMarshal.AsBytes(dem.AsSpan()));
        File.WriteAllLines(commands.PathOf("stations.txt"), cells.Select(cell => $"{cell.Column} {cell.Row}"));
        var numbers = Array.ConvertAll(commands.Run(python, "-c", Peer).Output.Split(' '), double.Parse);
        return (numbers[0], numbers[1..]);
    }

    private static (double Seconds, double[] Sums) AllPrisms(float[] dem, List<(int Column, int Row)> cells)
    {
        var clock = Stopwatch.StartNew();
        double[] sums =
        [
            .. cells.Select(station =>
                Newton.G
                * Density
                * dem.Select(
                        (height, cell) =>
                        {
                            double x = Cell * ((cell % Side) - station.Column),
                                y = Cell * ((cell / Side) - station.Row);
                            double Sheet(double z) => Bodies.Rectangle(x - (Cell / 2), x + (Cell / 2), y - (Cell / 2), y + (Cell / 2), z);
                            return (x * x) + (y * y) <= Radius * Radius
                                ? Sheet(0) - Sheet(height - dem[(station.Row * Side) + station.Column])
                                : 0;
                        }
                    )
                    .Sum()
            ),
        ];
        return (clock.Elapsed.TotalSeconds, sums);
    }
}
