using System.Numerics;
using AeroGeo.Tests.Engine.Electromagnetics;
using Xunit.Abstractions;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>fdem-correct, fdem-level and fdem-plate on BGR's Langeoog line and CSIRO's Bookpurnong survey.</summary>
public class RealReadingTests(ITestOutputHelper output) : KnownErrorWorkspace(output)
{
    private const string ImportLangeoog = "import-lines --input ~/data/langeoog-hem/airborneLangeoogFl16.XYZ --output @bgr.gpkg";
    private const string Correct = "fdem-correct --input @raw.gpkg --coils hcp:1817:7.93 --output @out.gpkg";
    private const int ClimbRecords = 41;

    [SharedFact]
    public void LangeoogComesBackFromDriftLagGainSfericsAndNoise()
    {
        var truth = ImportRawLangeoog();
        AssertDoesNotWarn($"{Correct} --lag 0.8 --amplitude 1.1 --phase 2");

        double[] OnLine(string file, string channel) => Numbers(file, channel, "samples WHERE line = '2'");
        AssertFigure("In-phase before, ppm", Rms(OnLine("raw.gpkg", "I1817"), truth.Select(reading => reading.Real)), 50, 200);
        AssertFigure("In-phase after, ppm", Rms(OnLine("out.gpkg", "I1817_cor"), truth.Select(reading => reading.Real)), 0, 2);
        AssertFigure("Quadrature after, ppm", Rms(OnLine("out.gpkg", "Q1817_cor"), truth.Select(reading => reading.Imaginary)), 0, 2);
        AssertFigure("Records lost", OnLine("out.gpkg", "I1817_cor").Count(double.IsNaN), 0, 9);
    }

    [SharedTheory]
    [InlineData("time,REAL,QUAD\n1010,0,0\n1060,0,0", "no column for I1817, Q1817")]
    [InlineData("time,I1817,Q1817\n500,1,\n1060.5,1,\n", "no zero level for Q1817", 2000)]
    [InlineData("time,I1817,Q1817\n1010,9000,9000\n1060,9000,9000", "mostly below its zero level")]
    [InlineData("time,I1817,Q1817\n100,1,1\n200,1,1", "further drift stays")]
    public void ZeroLevelsThatCannotBeRightAreWarnedOf(string table, string warning, double start = 1000)
    {
        ImportRawLangeoog(start);
        Write("levels.csv", table);
        AssertWarns($"{Correct} --zero-levels @levels.csv", warning);
    }

    [SharedFact]
    public void AZeroLevelFromNearTheGroundIsWarnedOf()
    {
        Run(ImportLangeoog);
        AssertWarns("fdem-correct --input @bgr.gpkg --zero-height 50 --output @out.gpkg", "of the ground's response");
    }

    [SharedFact]
    public void ACalibrationOfOtherCoilsOrOverOtherWaterDoesNotPassInSilence()
    {
        Run(ImportLangeoog);
        Run("fdem-correct --input @bgr.gpkg --published-calibration bks36a --output @out.gpkg");
        Write("sea.csv", "WKT,id\n\"POLYGON ((3400000 5957000,3404000 5957000,3404000 5957700,3400000 5957700,3400000 5957000))\",1\n");
        Call("ogr2ogr -a_srs EPSG:31467 @sea.gpkg @sea.csv");
        AssertWarns("fdem-correct --input @bgr.gpkg --water @sea.gpkg --water-resistivity 30 --output @out.gpkg", "greater correction");

        Run("import-lines --input ~/data/bookpurnong/resolve.csv --crs EPSG:28354 --output @csiro.gpkg");
        const string coils = "hcp:382:7.86,hcp:1822:7.86,vcx:3258:8.99,hcp:7970:7.86,hcp:35920:7.86,hcp:130100:7.86";
        AssertRefused($"fdem-correct --input @csiro.gpkg --coils {coils} --published-calibration bks60 --output @no.gpkg", "3258");
    }

    [SharedFact]
    public void BookpurnongLosesHalfOfItsStripes()
    {
        var delivered = LevelBookpurnong((_, _) => 0);
        var striped = LevelBookpurnong((line, _) => line % 2 == 0 ? 30 : -30);

        AssertFigure("Change to the delivered readings, ppm", delivered, 0, 13);
        AssertFigure("Left of 30 ppm", striped, 0, 17);
    }

    [SharedFact]
    public void ALineFlownTooHighToLevelPutsNoStripesOnItsNeighbours()
    {
        const int highLine = 10;
        var error = LevelBookpurnong((line, reading) => line == highLine ? 30 - (0.9 * reading) : 0, highLine);
        AssertFigure("Change to the other lines, ppm", error, 0, 13);
    }

    [SharedFact]
    public void APlateUnderLangeoogsDunesIsFound()
    {
        // The coaxial readings are least and most even at this record.
        const int crossing = 340;
        Run(ImportLangeoog);
        var northing = Numbers("bgr.gpkg", "Y");
        var plate = PlateReference.All.Single(row => row is { Frequency: 5400, Distance: 70 });
        var anomaly = Array.ConvertAll(northing, y => plate.At(y - northing[crossing]));
        Import(
            "plate",
            31467,
            ("x", Numbers("bgr.gpkg", "X")),
            ("y", northing),
            ("height", Numbers("bgr.gpkg", "H_LASER")),
            ("I5400", [.. Numbers("bgr.gpkg", "REAL_3 / 4").Zip(anomaly, (ground, added) => ground + added.Real)]),
            ("Q5400", [.. Numbers("bgr.gpkg", "QUAD_3 / 4").Zip(anomaly, (ground, added) => ground + added.Imaginary)])
        );
        const string pick = "fdem-plate --coils vcx:5400:9.06 --min-anomaly 8 --output @picks.gpkg --input";
        AssertWarns($"{pick} @plate.gpkg", "weaker than the ground's own response");

        var depth = plate.Distance - Numbers("bgr.gpkg", "H_LASER")[crossing];
        AssertFigure("True depth, m", depth, 0, 70);
        AssertFigure("Conductance for 3 S", Numbers("picks.gpkg", "conductance", "conductors").Single(), 1.5, 6);
        AssertFigure("Depth, m", Numbers("picks.gpkg", "depth", "conductors").Single(), depth - 15, depth + 15);

        Run("fdem-correct --input @plate.gpkg --coils vcx:5400:9.06 --output @filtered.gpkg");
        AssertWarns($"{pick} @filtered.gpkg", "flatten a plate's peak");
        Run("fdem-correct --input @plate.gpkg --coils vcx:5400:9.06 --non-linear 0 --low-pass 0 --max-error 100 --output @unfiltered.gpkg");
        Assert.DoesNotContain("flatten", Run($"{pick} @unfiltered.gpkg --overwrite"), StringComparison.Ordinal);
    }

    [SharedFact]
    public void PicksFromThinnedRecordsAreWarnedOf()
    {
        Run("import-lines --input ~/data/bookpurnong/resolve.csv --crs EPSG:28354 --output @csiro.gpkg");
        AssertWarns("fdem-plate --input @csiro.gpkg --coils vcx:3258:8.99 --output @picks.gpkg", "too far apart");
    }

    /// <summary>Makes raw.gpkg: BGR's line at 1817 Hz between two climbs, with the errors of a raw flight.</summary>
    /// <returns>BGR's readings.</returns>
    private Complex[] ImportRawLangeoog(double startSeconds = 1000)
    {
        const int lagRecords = 8;
        Run(ImportLangeoog);
        Complex[] truth = [.. Numbers("bgr.gpkg", "REAL_2").Zip(Numbers("bgr.gpkg", "QUAD_2"), (i, q) => new Complex(i, q))];
        var heights = Numbers("bgr.gpkg", "H_LASER");
        var count = truth.Length + (2 * ClimbRecords);
        int LineOf(int record) => record < ClimbRecords ? 1 : record < count - ClimbRecords ? 2 : 3;

        var gain = Complex.FromPolarCoordinates(1.1, double.DegreesToRadians(2));
        var noise = new MathNet.Numerics.Distributions.Normal(0, 2, new Random(1));
        Complex RawAt(int record)
        {
            var ground = LineOf(record) == 2 ? truth[Math.Max(record - ClimbRecords - lagRecords, 0)] / gain : 0;
            var drift = new Complex(40 + (0.05 * record), -25 - (0.03 * record));
            var sferic = LineOf(record) == 2 ? 80 * Math.Exp(-(record % 97) / 1.5) : 0;
            return ground + drift + new Complex(sferic + noise.Sample(), noise.Sample() - sferic);
        }

        Complex[] raw = [.. Enumerable.Range(0, count).Select(RawAt)];
        Import(
            "raw",
            31467,
            ("line", Series(count, record => LineOf(record))),
            ("x", Series(count, _ => 3_401_784)),
            ("y", Series(count, record => 5_957_503 + (4 * record))),
            ("time", Series(count, record => startSeconds + (record / 10.0))),
            ("height", Series(count, record => LineOf(record) == 2 ? heights[record - ClimbRecords] : 400)),
            ("I1817", Array.ConvertAll(raw, reading => reading.Real)),
            ("Q1817", Array.ConvertAll(raw, reading => reading.Imaginary))
        );
        return truth;
    }

    /// <param name="error">What to add at 1822 Hz, from the line's place in the survey and the reading.</param>
    /// <param name="highLine">This line is put 60 m higher, and is not compared.</param>
    /// <returns>The RMS difference of both parts from the delivered readings, in ppm.</returns>
    private double LevelBookpurnong(Func<int, double, double> error, int highLine = -1)
    {
        var rows = Checkout.ReadCsv(Checkout.Shared("data/bookpurnong/resolve.csv"));
        double[] Column(string name) => [.. rows.Select(row => row.Number(name))];
        var names = Column("line").Distinct().Order().ToList();
        var lines = Array.ConvertAll(Column("line"), name => names.IndexOf(name));
        double[] WithErrors(string name) => [.. Column(name).Select((reading, record) => reading + error(lines[record], reading))];
        Import(
            "in",
            28354,
            ("line", Column("line")),
            ("x", Column("easting")),
            ("y", Column("northing")),
            ("height", [.. Column("bird_height").Select((height, record) => lines[record] == highLine ? height + 60 : height)]),
            ("I1822", WithErrors("I1822")),
            ("Q1822", WithErrors("Q1822")),
            ("true_i", Column("I1822")),
            ("true_q", Column("Q1822"))
        );
        Run("fdem-level --input @in.gpkg --coils hcp:1822:7.86 --output @out.gpkg --overwrite");

        double[] Both(string inphase, string quadrature) =>
            [.. new[] { inphase, quadrature }.SelectMany(name => Numbers("out.gpkg", name, "samples WHERE height < 80"))];
        return Rms(Both("I1822_lev", "Q1822_lev"), Both("true_i", "true_q"));
    }
}
