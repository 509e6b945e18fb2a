using AeroGeo.Engine.Electromagnetics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class InversionToolTests : Workspace
{
    private const string Invert =
        "fdem-invert --input @lines.gpkg --system bgr-bks60 --relative-error 0.01 --noise-floor 1 --output @models.gpkg --overwrite";

    /// <summary>The expected values are empymod 2.2.2's.</summary>
    [Theory]
    [InlineData("380:7.9 --permeability 1.05,1.2", -227.9226, 15.8495)]
    [InlineData("129500:7.9 --permittivity 20,5", 715.03, 580.38)]
    [InlineData("41000:7.9 --permittivity 10 --permeability 1.02,1", 309.770, 397.665)]
    public void PermeabilityAndPermittivityCount(string options, double inphase, double quadrature)
    {
        Run($"fdem-forward --resistivity 2000,300 --thickness 10 --height 30 --output @z.csv --coils hcp:{options}");
        var row = Checkout.ReadCsv(At("z.csv")).Single();
        Assert.InRange(
            double.Hypot(row.Number("inphase_ppm") - inphase, row.Number("quadrature_ppm") - quadrature),
            0,
            6e-4 * double.Hypot(inphase, quadrature)
        );
    }

    [Fact]
    public void FewLayersFindTheirDepthsAndTheThemesReadThem()
    {
        Fly(new([100, 2], [0, 20]));
        Run($"{Invert} --model few-layer --layers 2");
        Run("model-themes --input @models.gpkg --depths 0:25 --elevations 0:-10 --output @themes.gpkg");
        (string Channel, double Value)[] themes =
        [
            ("conductor_depth", 20),
            ("conductor_elevation", -15),
            ("first_resistivity", 100),
            ("first_thickness", 20),
            ("conductance_0_25", 2.7),
            ("mean_rho_elev_0_m10", 100),
        ];
        Assert.All(themes, theme => Assert.Equal(theme.Value, Numbers("themes.gpkg", theme.Channel)[0], 0.02 * Math.Abs(theme.Value)));
        Assert.InRange(Numbers("models.gpkg", "stdf_top_02")[0], 1.001, 1.05);
    }

    [Fact]
    public void AHeightMeasuredToTheTreesIsMendedByFittingItOrByACover()
    {
        Fly(new([3], [0]), measured: 31);
        Run($"{Invert} --height-error 5");
        Assert.Equal(35, Numbers("models.gpkg", "height_fit")[0], 0.3);
        Run($"{Invert} --cover 1000");
        Assert.Equal(4, Numbers("models.gpkg", "top_02")[0], 0.3);
        Assert.Equal(3, Numbers("models.gpkg", "rho_04")[0], 0.3);
    }

    [Fact]
    public void APriorRulesWhereTheDataDoNotSee()
    {
        Fly(new([1], [0]));
        Run($"{Invert} --prior-resistivity 50 --prior-factor 3");
        Assert.Equal(1, Numbers("models.gpkg", "rho_02")[0], 0.2);
        Assert.Equal(50, Numbers("models.gpkg", "rho_20")[0], 3.0);
        ImportAs("well", "rho_01,rho_02,top_01,top_02", ["1,400,0,60"]);
        Run($"{Invert} --prior @well.gpkg --prior-distance 50");
        Assert.InRange(Numbers("models.gpkg", "rho_20")[0], 300, 410);
        Assert.InRange(Numbers("models.gpkg", "rho_20")[2], 0.5, 2);
    }

    [Fact]
    public void TheAmplitudeAndTheCurveGiveAHalfSpaceBack()
    {
        Fly(new([800], [0]));
        Run("fdem-halfspace --input @lines.gpkg --system bgr-bks60 --mode amplitude --output @half.gpkg");
        Assert.Equal(800, Numbers("half.gpkg", "rhoa_8300")[0], 1.0);
        Run("fdem-halfspace --input @lines.gpkg --system bgr-bks60 --curve --output @curve.gpkg");
        Run("depth-slices --input @curve.gpkg --depths 40 --cell 10 --output @slice.tif");
        Assert.All(Grid("slice.tif").Bands[0].Values.Where(float.IsFinite).DefaultIfEmpty(), rho => Assert.Equal(800, rho, 5.0));
    }

    [Theory]
    [InlineData("--model few-layer --layers 30", "up to 12")]
    [InlineData("--model few-layer --layers 3 --thickness 5", "one value fewer")]
    public void ImpossibleLayersAreRefused(string options, string cause)
    {
        Fly(new([10], [0]));
        AssertRefused($"{Invert} {options}", cause);
    }

    private void Fly(LayeredEarth earth, double measured = 35)
    {
        var resistivity = $"--resistivity {string.Join(',', earth.Resistivities)}";
        var thickness = earth.Tops.Length > 1 ? $"--thickness {earth.Tops[1]}" : "";
        Run($"fdem-forward --system bgr-bks60 --height 35 --output @z.csv {resistivity} {thickness}");

        var rows = Checkout.ReadCsv(At("z.csv"));
        var channels = string.Join(',', rows.Select(row => $"I{row["frequency_hz"]},Q{row["frequency_hz"]}"));
        var readings = string.Join(',', rows.Select(row => $"{row["inphase_ppm"]},{row["quadrature_ppm"]}"));
        ImportAs("lines", $"topo,height,{channels}", Enumerable.Repeat($"5,{measured},{readings}", 3));
    }
}
