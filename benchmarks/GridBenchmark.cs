using AeroGeo.Engine;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Benchmarks;

/// <summary>Grids the last column of a line file beside GMT: all of it for time, and without every tenth traverse for error.</summary>
internal static class GridBenchmark
{
    private const double Cell = 50;

    public static void Run(Scores scores, string file, string gmt)
    {
        using var commands = new Commands();
        commands.AeroGeo("import-lines", "--input", Path.GetFullPath(file), "--output", "source.gpkg");
        using var survey = Survey.Open(new(commands.PathOf("source.gpkg")), Workers.One);
        var ((track, crs), values) = (MetricCrs.Project(survey.Track, survey.Crs), survey.Read(survey.Names.Last()));
        var withheld = track.Lines.Where(line => line.Label.Type == LineType.Traverse).Where((_, i) => i % 10 == 5).ToList();
        foreach (var (name, lines) in new[] { ("all", track.Lines), ("most", [.. track.Lines.Except(withheld)]) })
        {
            var rows = lines.SelectMany(track.Placed, (line, i) => $"{track.X[i]:0.0},{track.Y[i]:0.0},{values[i]},{line.Label.Name}");
            File.WriteAllLines(commands.PathOf($"{name}.csv"), rows.Prepend("x,y,z,line"));
            commands.AeroGeo("import-lines", "--input", $"{name}.csv", "--crs", crs.Code!, "--output", $"{name}.gpkg");
        }

        var frame = GridFrame.Around(Extent.Around(track.X, track.Y)!.Value, Cell);
        var (corner, opposite) = (Placement.Of(frame).At(0.5, frame.Rows - 0.5), Placement.Of(frame).At(frame.Columns - 0.5, 0.5));
        string[] nodes = [$"-R{corner.X}/{opposite.X}/{corner.Y}/{opposite.Y}", $"-I{Cell}"];
        double Peer(string input, string tension) =>
            commands.Run(gmt, ["blockmean", $"{input}.csv", "-hi1", "-i0:2", .. nodes, "->means.txt"]).Seconds
            + commands.Run(gmt, ["surface", "means.txt", .. nodes, $"-T{tension}", "-Gpeer.nc"]).Seconds;
        double Own(string input, params string[] options) =>
            commands
                .AeroGeo(["grid", "--input", $"{input}.gpkg", "--channel", "z", "--cell", $"{Cell}", .. options, "--output", "own.tif"])
                .Seconds;
        int[] unseen = [.. withheld.SelectMany(track.Placed)];
        double[] Misses(string grid)
        {
            using var reader = new RasterReader(commands.PathOf(grid), null);
            var raster = reader.Read();
            return Array.ConvertAll(unseen, i =>
                Math.Abs(raster.Placement.Sample(raster.Bands[0].Values, track.X[i], track.Y[i], bilinear: true) - values[i])
            );
        }

        var results = new Dictionary<string, (double Seconds, double Error)>();
        void Measure(string name, string grid, Func<string, double> run)
        {
            var seconds = Enumerable.Range(0, 3).Select(_ => run("all")).Order().ElementAt(1);
            run("most");
            results[name] = (seconds, Misses(grid).Average());
            Scores.Show(name, $"{seconds:0.00} s; mean absolute error {results[name].Error:0.00}");
        }

        // The withheld lines must all get a value, also where a neighbour of theirs is short.
        string[] everywhere = ["--blank-distance", "600"];
        Measure("GMT, tension 0", "peer.nc", input => Peer(input, "0"));
        Measure("GMT, tension 0.25", "peer.nc", input => Peer(input, "0.25"));
        Measure("tension 0", "own.tif", input => Own(input, [.. everywhere, "--tension", "0"]));
        foreach (var method in new[] { "minimum-curvature", "anisotropic", "kriging", "inverse-distance" })
        {
            Measure(method, "own.tif", input => Own(input, [.. everywhere, "--method", method]));
        }

        scores.AtLeast("Speed against GMT, tension 0", results["GMT, tension 0"].Seconds / results["tension 0"].Seconds, 5);
        scores.AtLeast("Speed against GMT, tension 0.25", results["GMT, tension 0.25"].Seconds / results["minimum-curvature"].Seconds, 5);
        scores.AtMost("Error against GMT, tension 0", results["tension 0"].Error / results["GMT, tension 0"].Error, 1);
        scores.AtMost("Error of anisotropic against GMT at tension 0", results["anisotropic"].Error / results["GMT, tension 0"].Error, 1);
    }
}
