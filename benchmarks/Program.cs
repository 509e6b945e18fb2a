using AeroGeo.Benchmarks;

var scores = new Scores();
switch (args)
{
    case ["fdem", .. var python] when python.Length <= 1:
        FdemBenchmark.Run(scores, python.FirstOrDefault());
        break;
    case ["main-job", .. var soundings] when soundings.Length <= 1:
        MainJobBenchmark.Run(scores, soundings is [var count] ? int.Parse(count) : MainJobBenchmark.Jever);
        break;
    case ["import", var file]:
        ImportBenchmark.Run(scores, file);
        break;
    case ["gdb"]:
        DatabaseBenchmark.Run(scores);
        break;
    case ["gdb-large"]:
        DatabaseBenchmark.RunLarge(scores);
        break;
    case ["grid", var file, .. var gmt] when gmt.Length <= 1:
        GridBenchmark.Run(scores, file, gmt.FirstOrDefault("gmt"));
        break;
    case ["nasvd", .. var numpy] when numpy.Length <= 1:
        NasvdBenchmark.Run(scores, numpy.FirstOrDefault("/usr/bin/python3"));
        break;
    case ["terrain", .. var choclo] when choclo.Length <= 1:
        TerrainBenchmark.Run(scores, choclo.FirstOrDefault());
        break;
    case ["tem", .. var folder] when folder.Length <= 1:
        TemBenchmark.Run(scores, folder.FirstOrDefault());
        break;
    case ["sections"]:
        SectionBenchmark.Run(scores);
        break;
    case ["tenfold"]:
        MainJobBenchmark.RunTenfold(scores);
        break;
    case ["mathnet"]:
        MathNetBenchmark.Run();
        break;
    case ["sqlite"]:
        SqliteBenchmark.Run();
        break;
    case ["sci"]:
        SciBenchmark.Run(scores);
        break;
    case ["delaunay"]:
        DelaunayBenchmark.Run();
        break;
    case ["delaunay", var method, var points]:
        DelaunayBenchmark.Measure(method, int.Parse(points));
        break;
    case ["release", var program, .. var recipes]:
        ReleaseOutputsBenchmark.Run(scores, Path.GetFullPath(program), recipes);
        break;
    case ["release-time", var program, .. var sizes] when sizes.Length <= 2:
        var rounds = sizes.Length > 0 ? int.Parse(sizes[0]) : ReleaseTimeBenchmark.UsualRounds;
        ReleaseTimeBenchmark.Run(Path.GetFullPath(program), rounds, sizes.Length > 1 ? int.Parse(sizes[1]) : MainJobBenchmark.Jever);
        break;
    default:
        Console.Error.WriteLine(
            """
            Usage: dotnet run -c Release --project benchmarks -- BENCHMARK
              fdem [PYTHON]          responses and inversions per second; beside SimPEG, given a Python that has it
              main-job [SOUNDINGS]   time and memory of each stage from a text file to ten slices
              tenfold                the same at the size of Jever, and at ten times that
              import FILE            a CSV with longitude and latitude beside ogr2ogr, and at ten times its size
              gdb                    CPU time of importing Geosoft databases, beside the same records as text
              gdb-large              memory for importing a database of 3 GB; needs 11 GB in the temporary folder
              grid FILE [GMT]        time and error of gridding a line file's last column, beside GMT
              tem [FOLDER]           the same for SkyTEM, beside ga-aem given a folder with gatdaem1d.so and galeisbstdem
              sections               a hundred sections of 5,000 soundings, beside their inversion
              mathnet                our Fourier transform and Cholesky solution beside Math.NET's
              sqlite                 our binding of SQLite beside SQLitePCLRaw
              sci                    constrained inversions of 565,733 soundings, beside single ones
              delaunay               time and memory of triangulating flight lines, beside NetTopologySuite
              terrain [PYTHON]       terrain corrections beside the sum of all prisms, by Choclo given a Python that has it
              nasvd [PYTHON]         NASVD of 500,000 spectra, beside NumPy's thin SVD
              release PATH [NAME...] all outputs of the example recipes, or of those named, beside an earlier release's program
              release-time PATH [ROUNDS [SOUNDINGS]]
                                     CPU time of the main job, beside that program
            """
        );
        return 2;
}

return scores.AllMet ? 0 : 1;
