using System.Numerics;

namespace AeroGeo.Tests.Tools.Import;

public class EdiTests : Workspace
{
    private const string Import = "import-lines --input @*.edi --output @s.gpkg --overwrite";
    private const string Arrows = "induction-arrows --input @s.gpkg --output @a.gpkg --overwrite";
    private const string Place = "LAT=-0:30:00 LONG=+9:00:00";

    /// <summary>Tx = 0.3 + 0.1i and Ty = 0.4 − 0.2i at 10 Hz.</summary>
    private const string Tipper = ">FREQ //1\n10\n>TXR.EXP {0} //1\n0.3\n>TXI.EXP //1\n0.1\n>TYR.EXP //1\n0.4\n>TYI.EXP //1\n-0.2\n";

    private static readonly string Plain = Rotated("");

    [Theory]
    [InlineData(Place + "\nELEV=100", "", 9, -0.5, 100)]
    [InlineData("lat=50.5\nlon=-0:06:36.0\nELEV=100\nUNITS=FT", "", -0.11, 50.5, 30.48)]
    [InlineData("LAT=\nLONG=", "REFLAT=-10:15\nREFLONG=350:00:00\nREFELEV=7", -10, -10.25, 7)]
    [InlineData("LAT=0:00:00 LONG=0:00:00", "REFLAT=60 REFLONG=9\n>HMEAS ID=1 CHTYPE=HX\n X=1112 Y=-556", 8.99, 60.01, double.NaN)]
    [InlineData("LAT=60.01 LONG=8.99", "REFLAT=60 REFLONG=9\n>HMEAS ID=1 CHTYPE=HX X=1112 Y=-556", 8.99, 60.01, double.NaN)]
    public void ThePositionIsFound(string head, string layout, double longitude, double latitude, double elevation)
    {
        WriteEdi("a", head, layout, Plain);
        Assert.DoesNotContain("though REFLAT", Run(Import), StringComparison.Ordinal);
        Assert.Equal(longitude, TrackOf("s.gpkg").X[0], 1e-6);
        Assert.Equal(latitude, TrackOf("s.gpkg").Y[0], 1e-6);
        Assert.Equal(elevation, Numbers("s.gpkg", "elevation")[0], 1e-6);
    }

    [Theory]
    [InlineData("", "", 0, 90, 0.3, 0.4, null)]
    [InlineData("ROT=TROT", ">TROT.EXP //1\n90\n>ZROT //1\n10\n", 20, 110, -0.4, 0.3, null)]
    [InlineData("ROT=ZROT", ">TROT //1\n10\n>ZROT //1\n180\n", 0, 90, -0.3, -0.4, null)]
    [InlineData("", ">ZROT //1\n90\n", 0, 90, -0.4, 0.3, "impedances only")]
    [InlineData("ROT=-90.0", "", 0, 90, 0.4, -0.3, null)]
    [InlineData("ROT=NONE", ">ZROT //1\n10\n", 90, 180, -0.4, 0.3, null)]
    [InlineData("", "", 0, 270, 0.3, -0.4, null)]
    [InlineData("", "", 0, 0, 0.3, 0.4, null)]
    [InlineData("ROT=TROT", ">TROT //1\n0\n", 107, 197, 0.3, 0.4, "--azimuth 107")]
    public void TheTipperIsTurnedToNorth(string option, string angles, double x, double y, double north, double east, string? warning)
    {
        WriteEdi("a", Place, $">HMEAS ID=1 CHTYPE=HX AZM= {x}\n>HMEAS ID=2 CHTYPE=HY AZM = {y}", angles + Rotated(option));
        Assert.Equal(warning is not null, Run(Import).Contains(warning ?? "Warning", StringComparison.Ordinal));
        Assert.Equal(north, Numbers("s.gpkg", "tx_real")[0], 1e-9);
        Assert.Equal(east, Numbers("s.gpkg", "ty_real")[0], 1e-9);
    }

    [Theory]
    [InlineData("", 1, 0.1)]
    [InlineData("", -1, -0.1)]
    [InlineData(@"SIGNCONVENTION=exp(-i \omega t)", 0, -0.1)]
    [InlineData(@"SIGNCONVENTION=exp(-i \omega t)", 1, 0.1)]
    [InlineData("transfer_function.sign_convention = -", 0, -0.1)]
    [InlineData("COORDINATE_SYSTEM=Geomagnetic North\nDECLINATION=90", 1, 0.2)]
    public void TheTimeFactorAndNorthAreThoseOfTheTools(string head, int phaseSign, double imaginary)
    {
        string Block(string name, double value) => $">{name} //2\n{value} {value}\n";
        var tipper = Block("TXR", 0.3) + Block("TXI", 0.1) + Block("TYR", 0.4) + Block("TYI", -0.2);
        var impedances = Block("ZXYR", 1) + Block("ZXYI", phaseSign) + Block("ZYXR", -1) + Block("ZYXI", -phaseSign);
        WriteEdi("a", $"{Place}\n{head}", "", ">FREQ //2\n10 1\n" + tipper + impedances);
        Run(Import);
        Assert.Equal(imaginary, Numbers("s.gpkg", "tx_imag")[0], 1e-9);
    }

    [Fact]
    public void EmptyValuesAndZerosAreLeftOut()
    {
        const string data =
            ">FREQ NFREQ=4 // 4\n1000 100\n>!a comment!\n10 1\n!another!\n>TXR.EXP //4\n-999 1.0E+32 0 -2.0D-01\n>TXI.EXP //4\n1 1 0 0\n"
            + ">TYR.EXP //4\n1.0-1.0 0 0.1\n>TYI.EXP //4\n1 1 0 0\n>TXVAR.EXP //4\n1 1 1 0.0004\n";
        WriteEdi("a", $"{Place}\nEMPTY=-999\nDATAID=\"007\"", "", data);
        Run(Import);
        Assert.Equal(["007 1.0 -0.2 0.02"], Texts("s.gpkg", "station || ' ' || frequency || ' ' || tx_real || ' ' || tx_error"));
        Assert.Equal(["NULL"], Texts("s.gpkg", "ty_error"));
    }

    [Theory]
    [InlineData("HZ HX HY HX HY")]
    [InlineData("HZ HX HY RRHX RRHY")]
    [InlineData("HZ HX HY REX REY")]
    public void SpectraGiveTheTipperDespiteLocalNoise(string channels)
    {
        // Each channel is a mix of two fields, of noise in the local HX, and of noise in HZ.
        Complex tx = new(0.3, 0.1);
        Complex ty = new(0.4, -0.2);
        Complex[][] mixes = [[tx, ty, 0, 0.2], [1, 0, 0.5, 0], [0, 1, 0, 0], [new(0, 2), 0.3, 0, 0], [0, new(1, 1), 0, 0]];
        Complex Power(int a, int b) => mixes[a].Zip(mixes[b], (one, other) => one * Complex.Conjugate(other)).Aggregate(Complex.Add);
        var matrix = Enumerable.Range(0, 25).Select(i => i / 5 >= i % 5 ? Power(i / 5, i % 5).Real : Power(i % 5, i / 5).Imaginary);
        var sensors = string.Concat(channels.Split(' ').Select((type, i) => $">HMEAS ID=0{i}.10 CHTYPE={type}\n"));
        const string section = ">=SPECTRASECT\nNCHAN=5\n//5\n0.1 1.1 2.1 3.1 4.1";
        var spectra = $"{section}\n>SPECTRA FREQ= 10 ROTSPEC=90 AVGT=100 //25\n{string.Join(' ', matrix)}";
        Write("a.edi", $">HEAD\n{Place}\n>=DEFINEMEAS\n{sensors}{spectra}\n>END\n");
        Run(Import);
        string[] columns = ["tx_real", "tx_imag", "ty_real", "ty_imag", "tx_error", "ty_error"];
        var error = Math.Sqrt((0.04 + 0.025) / 100);
        double[] expected = [-0.4, 0.2, 0.3, 0.1, error, error];
        Assert.All(columns.Zip(expected), pair => Assert.Equal(pair.Second, Numbers("s.gpkg", pair.First)[0], 1e-9));
    }

    [Fact]
    public void StationsMeetAtOneFrequencyAndArrowsCountFromTrueNorth()
    {
        static string Northward(string frequencies, string tx) =>
            $">FREQ //2\n{frequencies}\n>TXR.EXP //2\n{tx}\n>TXI.EXP //2\n0 0\n>TYR.EXP //2\n0 0\n>TYI.EXP //2\n0 0\n";
        WriteEdi("a", "LAT=70 LONG=11.9", "", Northward("16 6.25", "0.1 0.3"));
        WriteEdi("b", "LAT=70.1 LONG=11.9", "", Northward("10.001 1", "0.4 0.9"));
        WriteEdi("c", "LAT=70.2 LONG=11.8", "", Northward("100 1", "0.1 0.3"));
        WriteEdi("d", "LAT=70.3 LONG=11.9", "", ">FREQ //1\n10\n");
        Assert.Contains("d.edi has no tipper", Run(Import), StringComparison.Ordinal);
        Assert.Contains("without a tipper at or near 10 Hz left out there: c.", Run($"{Arrows} --frequency 10"), StringComparison.Ordinal);
        Assert.Equal([0.2, 0.4], Numbers("a.gpkg", "length", "arrows WHERE part = 'real'"));

        // The meridian runs 2.9° · sin 70° west of the grid north of UTM zone 32.
        Assert.Equal([357.3, 357.3], Numbers("a.gpkg", "azimuth", "arrows WHERE part = 'real'"));
        AssertRefused($"{Arrows} --frequency 5000", "from 1 to 100 Hz");
        AssertRefused($"{Arrows} --real tx_real --imaginary tx_imag --frequency 10", "Leave out --real");
    }

    [Fact]
    public void StationsInAnyOrderAndRotationGiveTheReferenceProfile()
    {
        var reference = Checkout.ReadCsv(Checkout.Reference("tipper-profile.csv")).Where((_, i) => i % 2 == 0).ToList();
        foreach (var (index, row) in reference.Index())
        {
            // The profile runs east, and the x axis of each station points to 30°.
            var (sine, cosine) = double.SinCosPi(1.0 / 6);
            string Component(string name, double share) =>
                $">{name}R.EXP ROT=30 //1\n{share * row.Number("tx_real")}\n>{name}I.EXP //1\n{share * row.Number("tx_imag")}\n";
            var place = $"LAT=0.001 LONG={9 + (row.Number("distance_m") / 111_319.5):0.000000000}";
            WriteEdi($"{index}", place, "", ">FREQ //1\n145900\n" + Component("TX", sine) + Component("TY", cosine));
        }

        Run(Import);
        var log = Run("tipper-resistivity --input @s.gpkg --start-resistivity 50 --output @rho.gpkg");
        Assert.DoesNotContain("Warning", log, StringComparison.Ordinal);
        Assert.Equal(reference.Select((_, index) => $"{index}"), Texts("rho.gpkg", "station"));
        var ratios = reference.Zip(Numbers("rho.gpkg", "rhoa"), (row, found) => found / row.Number("rhoa_ohm_m"));
        Assert.All(ratios, ratio => Assert.Equal(1, ratio, 0.05));
        Run("induction-arrows --input @rho.gpkg --output @a.gpkg");
        var azimuths = Numbers("a.gpkg", "azimuth", "arrows WHERE part = 'real'");
        Assert.Equal(reference.Select(row => row.Number("tx_real") > 0 ? 90.0 : 270), azimuths);
    }

    [Fact]
    public void ADamagedFileIsRefusedWithItsPlace()
    {
        WriteEdi("a", "LAT=0 LONG=0", "", Plain);
        AssertRefused(Import, "states no position");
        WriteEdi("a", Place, "", Plain.Replace("0.4", "0.4 0.5", StringComparison.Ordinal));
        AssertRefused(Import, "row 12: >TYR has 2 values, but announces 1");
        WriteEdi("a", Place, "", Plain[..Plain.IndexOf(">TYI", StringComparison.Ordinal)]);
        AssertRefused(Import, "needs >TYI too");
        WriteEdi("a", Place, ">HMEAS ID=1 CHTYPE=HX X=0 Y=0 AZM=5", ">TROT //1\n5\n" + Rotated("ROT=TROT"));
        AssertSurvivesMangling("a.edi", "induction-arrows --input @a.edi --output @a.gpkg --overwrite");
    }

    private static string Rotated(string option) => Tipper.Replace("{0}", option, StringComparison.Ordinal);

    private void WriteEdi(string name, string head, string layout, string data) =>
        Write($"{name}.edi", $">HEAD\n{head}\n>=DEFINEMEAS\n{layout}\n>=MTSECT\n{data}>END\n");
}
