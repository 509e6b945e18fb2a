using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tests.Engine.Electromagnetics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class RawFlightTests : Workspace
{
    private const string Pair = "--coils hcp:8300:8";
    private static readonly CoilResponse Response = new(new(CoilGeometry.Hcp, 8300, 8), true);

    [Fact]
    public void TheChainBringsRawFlightsBackToTheCleanSurvey()
    {
        Run("simulate-survey --soundings 150000 --relative-error 0 --noise-floor 0 --output @clean.gpkg");
        Run("simulate-survey --soundings 150000 --raw --output @raw.gpkg");
        Run("fdem-correct --input @raw.gpkg --lag 0.8 --output @corrected.gpkg");
        Run("fdem-level --input @corrected.gpkg --output @levelled.gpkg");
        Run("fdem-halfspace --input @levelled.gpkg --output @found.gpkg");
        Run("fdem-halfspace --input @clean.gpkg --output @true.gpkg");
        const string flown = "samples WHERE RECORD IS NOT NULL ORDER BY RECORD";
        double ShareWithinFivePerCent(int hertz)
        {
            var found = Numbers("found.gpkg", $"rhoa_{hertz}", flown);
            var truth = Numbers("true.gpkg", $"rhoa_{hertz}", flown);
            return found.Zip(truth, (one, other) => Math.Abs((one / other) - 1) < 0.05 ? 1 : 0).Average();
        }

        var shares = Array.ConvertAll([380, 1770, 5410, 8300, 41_000, 129_500], ShareWithinFivePerCent);
        Assert.InRange(shares.Average(), 0.95, 1);
        Assert.InRange(shares.Min(), 0.88, 1);
        Assert.Equal(Numbers("raw.gpkg", "REAL_1"), Numbers("found.gpkg", "REAL_1"));
        Assert.All(Numbers("found.gpkg", "flag_8300", "samples WHERE PLM > 10"), flag => Assert.Equal(2, (int)flag & 2));
        Assert.InRange(Numbers("found.gpkg", "flag_8300", "samples WHERE PLM > 10").Average(flag => ((int)flag & 16) / 16), 0.9, 1);
    }

    [Fact]
    public void WaterGivesTheCalibrationThatCouldHaveBeenStated()
    {
        var truth = Response.OverHalfSpace(0.3, 35);
        var read = truth / Complex.FromPolarCoordinates(1.1, double.DegreesToRadians(2));
        ImportAs("sea", "height,I8300,Q8300", Enumerable.Repeat($"35,{read.Real},{read.Imaginary}", 80));
        Write("sea.csv", "WKT,id\n\"POLYGON ((499000 5899000,509000 5899000,509000 5901000,499000 5901000,499000 5899000))\",1\n");
        Call("ogr2ogr -a_srs EPSG:25832 @water.gpkg @sea.csv");
        foreach (var calibration in new[] { "--water @water.gpkg --water-resistivity 0.3", "--amplitude 1.1 --phase 2" })
        {
            Assert.Contains(
                "amplitude 1.100, phase 2.00°",
                Run($"fdem-correct --input @sea.gpkg {Pair} {calibration} --output @out.gpkg --overwrite"),
                StringComparison.Ordinal
            );
            Assert.Equal(truth.Imaginary, Numbers("out.gpkg", "Q8300_cor")[40], 0.02);
        }

        AssertRefused($"fdem-correct --input @sea.gpkg {Pair} --water @water.gpkg --output @no.gpkg", "--water-resistivity");
        AssertRefused($"fdem-correct --input @sea.gpkg {Pair} --published-calibration bks60 --output @no.gpkg", "six coil pairs");
    }

    [Fact]
    public void ATableOfZeroLevelsTakesTheDriftOff()
    {
        ImportAs("drifting", "time,height,I8300,Q8300", Enumerable.Range(0, 101).Select(i => $"{1000 + i},35,{500 + i},{300 - (0.5 * i)}"));
        Write("levels.csv", "time,I8300,Q8300\n1000,0,0\n1100,100,-50\n");
        Run($"fdem-correct --input @drifting.gpkg {Pair} --zero-levels @levels.csv --output @out.gpkg");
        Assert.All(Numbers("out.gpkg", "I8300_cor - Q8300_cor"), difference => Assert.Equal(200, difference, 0.02));
        Assert.Contains("no zero level", Run($"fdem-correct --input @drifting.gpkg {Pair} --output @left.gpkg"), StringComparison.Ordinal);
    }

    /// <summary>The first row is BGR's for Jever (Ullmann et al. 2017).</summary>
    [Theory]
    [InlineData(0, 0.03, 40, 0.97, 0)]
    [InlineData(0.08, 0.1, 110, 0.42, 1)]
    public void QualityIsOneLessItsParts(double check, double std, double height, double quality, double marker)
    {
        ImportAs("rated", "CHECK,STD,height,I8300,Q8300", Enumerable.Repeat($"{check},{std},{height},200,150", 5));
        Run("fdem-quality --input @rated.gpkg --output @out.gpkg");
        Assert.Equal([quality, marker], [Numbers("out.gpkg", "qcp")[2], Numbers("out.gpkg", "qcpm")[2]]);
        Edit("out.gpkg", "UPDATE samples SET qcpm = 0 WHERE fid = 1");
        Run($"fdem-invert --input @out.gpkg {Pair} --output @models.gpkg");
        Assert.Equal(marker > 0, double.IsNaN(Numbers("models.gpkg", "rho_01")[2]));
    }

    [Fact]
    public void APlateIsPickedAtItsPlaceAndDepth()
    {
        static string RowAt(int station)
        {
            var reading = PlateReference.Usual.At(3 * station);
            return $"{500_000 + (3 * station)},5900000,30,{reading.Real},{reading.Imaginary}";
        }

        File.WriteAllLines(At("plate.csv"), ["x,y,height,I900,Q900", .. Enumerable.Range(-200, 401).Select(RowAt)]);
        Run("import-lines --input @plate.csv --crs EPSG:25832 --split none --output @plate.gpkg");
        Run("fdem-plate --input @plate.gpkg --coils vcx:900:8 --output @picks.gpkg");
        Assert.Equal(15, Numbers("picks.gpkg", "depth", "conductors").Single(), 0.5);
        Assert.Equal(10, Numbers("picks.gpkg", "conductance", "conductors").Single(), 0.2);
        AssertRefused("fdem-plate --input @plate.gpkg --coils hcp:900:8 --output @no.gpkg", "coaxial");
    }
}
