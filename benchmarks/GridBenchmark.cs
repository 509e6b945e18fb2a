using AeroGeo.Engine;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Benchmarks;

/// <summary>Grids the last column of a line file beside GMT: all of it for time, and without every tenth traverse for error.</summary>
internal sealed class GridBenchmark
{
    private const double Cell = 50;
    private const string AllLines = "all";
    private const string MostLines = "most";

    private readonly Commands commands;
    private readonly Track track;
    private readonly double[] values;
    private readonly List<FlightLine> withheld;

    private GridBenchmark(Commands commands, Track track, double[] values)
    {
        this.commands = commands;
        this.track = track;
        this.values = values;
        withheld = [.. track.Lines.Where(line => line.Label.Type == LineType.Traverse).Where((_, i) => i % 10 == 5)];
    }

    public static void Run(Scores scores, string file, string gmt)
    {
        using var commands = new Commands();
        commands.AeroGeo("import-lines", "--input", Path.GetFullPath(file), "--output", "source.gpkg");
        using var survey = Survey.Open(new(commands.PathOf("source.gpkg")), Workers.One);
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        var benchmark = new GridBenchmark(commands, track, survey.Read(survey.Names.Last()));
        benchmark.WriteInput(AllLines, track.Lines, crs);
        benchmark.WriteInput(MostLines, track.Lines.Except(benchmark.withheld), crs);

        var gmtSlack = benchmark.MeasureGmt(gmt, tension: "0");
        var gmtTaut = benchmark.MeasureGmt(gmt, tension: "0.25");
        var slack = benchmark.MeasureOwn("tension 0", "--tension", "0");
        var taut = benchmark.MeasureMethod("minimum-curvature");
        var anisotropic = benchmark.MeasureMethod("anisotropic");
        benchmark.MeasureMethod("kriging");
        benchmark.MeasureMethod("inverse-distance");

        scores.AtLeast("Speed against GMT, tension 0", gmtSlack.Seconds / slack.Seconds, 5);
        scores.AtLeast("Speed against GMT, tension 0.25", gmtTaut.Seconds / taut.Seconds, 5);
        scores.AtMost("Error against GMT, tension 0", slack.Error / gmtSlack.Error, 1);
        scores.AtMost("Error of anisotropic against GMT at tension 0", anisotropic.Error / gmtSlack.Error, 1);
    }

    /// <summary>Writes some of the lines as text for GMT, and as a survey.</summary>
    private void WriteInput(string name, IEnumerable<FlightLine> lines, Crs crs)
    {
        var rows = lines.SelectMany(track.PlacedRecords, (line, i) => $"{track.X[i]:0.0},{track.Y[i]:0.0},{values[i]},{line.Label.Name}");
        File.WriteAllLines(commands.PathOf($"{name}.csv"), rows.Prepend("x,y,z,line"));
        commands.AeroGeo("import-lines", "--input", $"{name}.csv", "--crs", crs.Code!, "--output", $"{name}.gpkg");
    }

    private Result MeasureGmt(string gmt, string tension)
    {
        var cells = Placement.Of(GridFrame.Around(Extent.Around(track.X, track.Y)!.Value, Cell));
        var (west, south) = cells.At(0.5, cells.Rows - 0.5);
        var (east, north) = cells.At(cells.Columns - 0.5, 0.5);
        string[] nodes = [$"-R{west}/{east}/{south}/{north}", $"-I{Cell}"];
        double Grid(string input) =>
            commands.Run(gmt, ["blockmean", $"{input}.csv", "-hi1", "-i0:2", .. nodes, "->means.txt"]).Seconds
            + commands.Run(gmt, ["surface", "means.txt", .. nodes, $"-T{tension}", "-Gpeer.nc"]).Seconds;
        return Measure($"GMT, tension {tension}", "peer.nc", Grid);
    }

    private Result MeasureMethod(string method) => MeasureOwn(method, "--method", method);

    private Result MeasureOwn(string name, params string[] options)
    {
        // The withheld lines must all get a value, also where a neighbour of theirs is short.
        string[] settings = ["--channel", "z", "--cell", $"{Cell}", "--blank-distance", "600", .. options];
        double Grid(string input) => commands.AeroGeo(["grid", "--input", $"{input}.gpkg", .. settings, "--output", "own.tif"]).Seconds;
        return Measure(name, "own.tif", Grid);
    }

    /// <param name="grid">Grids the input of a name into the output, and returns the seconds that it took.</param>
    private Result Measure(string name, string output, Func<string, double> grid)
    {
        var medianSeconds = Enumerable.Range(0, 3).Select(_ => grid(AllLines)).Order().ElementAt(1);
        grid(MostLines);
        var error = ErrorOnWithheldLines(output);
        Scores.Show(name, $"{medianSeconds:0.00} s; mean absolute error {error:0.00}");
        return new(medianSeconds, error);
    }

    private double ErrorOnWithheldLines(string output)
    {
        using var reader = new RasterReader(commands.PathOf(output), null);
        var raster = reader.Read();
        double Gridded(int record) => raster.Placement.Sample(raster.Bands[0].Values, track.X[record], track.Y[record], bilinear: true);
        return withheld.SelectMany(track.PlacedRecords).Average(record => Math.Abs(Gridded(record) - values[record]));
    }

    private sealed record Result(double Seconds, double Error);
}
