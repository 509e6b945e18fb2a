using System.Diagnostics;
using System.Runtime.InteropServices;
using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Benchmarks;

/// <summary>
/// Terrain corrections to 22 km on rough ground in cells of 30 m, beside the sum of every prism; and the memory that a huge DEM takes.
/// </summary>
internal static class TerrainBenchmark
{
    private const int Side = 2000;
    private const int Stations = 4000;
    private const int Checked = 8;
    private const double Cell = 30;
    private const double Radius = 22_000;
    private const double Density = 2670;

    /// <summary>Stations this many cells from the DEM's edge have their whole circle on it.</summary>
    private const int Margin = 740;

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

    private static readonly Placement Cells = Placement.Of(new(400_000, 5_300_000, Cell, Side, Side));

    public static void Run(Scores scores, string? python)
    {
        using var commands = new Commands();
        var dem = Mountains();
        var random = new Random(1);
        RasterWriter.WriteGeoTiff(commands.PathOf("dem.tif"), new(Cells, Crs.FromEpsg(32632), [new("height", dem)]));
        AgainstEveryPrism(commands, scores, dem, RandomCells(random, Margin), python);
        OnAHugeDem(commands, scores, dem, RandomCells(random, margin: 0));
    }

    private static void AgainstEveryPrism(Commands commands, Scores scores, float[] dem, List<(int Column, int Row)> cells, string? python)
    {
        Import(commands, "stations", dem, cells);
        var tool = commands.AeroGeo(
            $"gravity-terrain --input stations.gpkg --dem dem.tif --radius {Radius} --flat-earth --threads 1 --output terrain.gpkg".Split()
        );
        using var survey = Survey.Open(new(commands.PathOf("terrain.gpkg")), Workers.One);
        var (seconds, sums) = python is null ? AllPrisms(dem, cells[..Checked]) : ByChoclo(commands, python, dem, cells[..Checked]);
        var stations = sums.Zip(survey.Read("terrain"), (sum, terrain) => (Miss: Math.Abs(sum - terrain), Sum: sum)).ToList();
        Scores.Show("Stations per second, whole tool on one core", $"{Stations / tool.Seconds:N0}");
        Scores.Show($"Stations per second, every prism by {(python is null ? "AeroGeo" : "Choclo")}", $"{Checked / seconds:0.00}");
        Scores.Show(
            $"Worst difference, of corrections up to {sums.Max():0.0} mGal",
            $"{stations.Max(station => station.Miss / station.Sum):0.000 %}"
        );
        scores.AtLeast("Speed against every prism", Stations / tool.Seconds / (Checked / seconds), 200);
        scores.AtMost(
            "Worst difference, as a share of 0.5 % + 0.02 mGal",
            stations.Max(station => station.Miss / ((0.005 * station.Sum) + 0.02)),
            1
        );
    }

    /// <summary>Resamples the ground to cells of 3 m, and corrects stations all over it.</summary>
    private static void OnAHugeDem(Commands commands, Scores scores, float[] dem, List<(int Column, int Row)> cells)
    {
        commands.Run("gdal_translate", "-q -outsize 20000 20000 -r bilinear -co TILED=YES -co BIGTIFF=YES dem.tif huge.tif".Split());
        Import(commands, "spread", dem, cells);
        var huge = commands.AeroGeo("gravity-terrain", "--input", "spread.gpkg", "--dem", "huge.tif", "--output", "huge.gpkg");
        Scores.Show("4,000 stations on 20,000 × 20,000 cells", $"{huge.Seconds:0.0} s");
        scores.AtMost("Its peak GB", huge.Gigabytes, 2);
    }

    private static List<(int Column, int Row)> RandomCells(Random random, int margin) =>
        [.. Enumerable.Range(0, Stations).Select(_ => (random.Next(margin, Side - margin), random.Next(margin, Side - margin)))];

    /// <summary>Makes a survey of stations that stand on the middles of some cells.</summary>
    private static void Import(Commands commands, string name, float[] dem, List<(int Column, int Row)> cells)
    {
        string Row((int Column, int Row) cell)
        {
            var (x, y) = Cells.At(cell.Column + 0.5, cell.Row + 0.5);
            return $"{x},{y},{(double)dem[(cell.Row * Side) + cell.Column]}";
        }

        File.WriteAllLines(commands.PathOf($"{name}.csv"), cells.Select(Row).Prepend("x,y,height"));
        commands.AeroGeo($"import-lines --input {name}.csv --crs EPSG:32632 --split none --output {name}.gpkg".Split());
    }

    /// <summary>Waves from 30 km to 100 m long, with about 2 km of relief.</summary>
    private static float[] Mountains()
    {
        var random = new Random(2);
        Wave NextWave(int i) =>
            new(30_000 * Math.Pow(300, -i / 39.0), Math.SinCos(Math.Tau * random.NextDouble()), Math.Tau * random.NextDouble());
        var waves = Enumerable.Range(0, 40).Select(NextWave).ToArray();
        return [.. Enumerable.Range(0, Side * Side).Select(cell => (float)(1500 + waves.Sum(wave => wave.At(cell % Side, cell / Side))))];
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
        double[] sums = [.. cells.Select(station => EveryPrism(dem, station.Column, station.Row))];
        return (clock.Elapsed.TotalSeconds, sums);
    }

    private static double EveryPrism(float[] dem, int column, int row)
    {
        double Prism(float height, int cell)
        {
            var x = Cell * ((cell % Side) - column);
            var y = Cell * ((cell / Side) - row);
            double Sheet(double z) => Bodies.Rectangle(x - (Cell / 2), x + (Cell / 2), y - (Cell / 2), y + (Cell / 2), z);
            return (x * x) + (y * y) <= Radius * Radius ? Sheet(0) - Sheet(height - dem[(row * Side) + column]) : 0;
        }

        return Newton.G * Density * dem.Select(Prism).Sum();
    }

    private readonly record struct Wave(double Length, (double Sin, double Cos) Turn, double Phase)
    {
        public double At(int column, int row)
        {
            var amplitude = 200 * Math.Pow(Length / 30_000, 0.75);
            return amplitude * Math.Sin(Phase + (Math.Tau * Cell * ((column * Turn.Cos) + (row * Turn.Sin)) / Length));
        }
    }
}
