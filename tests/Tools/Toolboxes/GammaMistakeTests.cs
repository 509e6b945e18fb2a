namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Concentrations from systems that lack a channel, and from channels or constants that are the wrong ones.</summary>
public class GammaMistakeTests : Workspace
{
    private const string Concentrations =
        "gamma-concentrations --input @s.gpkg --output @c.gpkg --overwrite --pressure 101.325 --temperature 0";

    [Fact]
    public void ASystemWithoutCosmicConstantsNeedsNoCosmicChannel()
    {
        foreach (var name in new[] { "gamma-no-cosmic.csv", "gamma-no-cosmic.yaml" })
        {
            File.Copy(Path.Combine(Checkout.Root, "tests/Cases/other", name), At(name));
        }

        Run("import-lines --input @gamma-no-cosmic.csv --crs EPSG:32633 --output @s.gpkg");
        Assert.DoesNotContain("preset", Run($"{Concentrations} --calibration @gamma-no-cosmic.yaml"), StringComparison.Ordinal);

        // The first record has 19, 6 and 1 counts at the standard height of 20 m, where the stripping ratios have risen a little.
        var uranium = 6 - 0.5098;
        Assert.Equal(1 / 0.02, Numbers("c.gpkg", "eth_ppm")[0], 1e-3);
        Assert.Equal(uranium / 0.05, Numbers("c.gpkg", "eu_ppm")[0], 1e-3);
        Assert.Equal((19 - 0.713 - (0.9138 * uranium)) / 0.5, Numbers("c.gpkg", "k_pct")[0], 1e-3);
        Assert.Equal(1 / 0.02, Numbers("c.gpkg", "eth_error")[0], 1e-3);
        AssertRefused($"{Concentrations} --calibration rs-500", "--cosmic", "cosmic constants are 0");
    }

    [Theory]
    [InlineData("", "The sensitivities and background of the preset rs-500 belong to one aircraft")]
    [InlineData("--potassium TH --thorium K", "k_pct is negative in most records")]
    [InlineData("--potassium U --uranium K", "k_pct is negative in most records")]
    [InlineData("--total K --potassium TC", "cannot be the total count")]
    [InlineData("--uranium TH", "cannot be the total count")]
    [InlineData("--cosmic TC", "negative in most records")]
    [InlineData("--uranium net", "net negative, which raw counts never are")]
    [InlineData("--height feet --max-height 400", "height correction is too strong")]
    [InlineData("--sensitivity 0.04,0.28,0.56", "which no rock has")]
    public void AMistakeThatTheDataShowIsNamed(string options, string warning)
    {
        ImportUniformGround();
        var log = Run($"{Concentrations} --calibration rs-500 --radon none {options}");

        Assert.Contains(warning, log, StringComparison.Ordinal);
        Assert.Equal(options == "", log.Split("Warning").Length == 2);
    }

    [Fact]
    public void ItsOwnResultsAreRefusedAsRawCounts()
    {
        ImportUniformGround();
        Run($"{Concentrations} --calibration rs-500");
        AssertRefused("gamma-concentrations --input @c.gpkg --calibration rs-500 --potassium k_net_cps --output @d.gpkg", "raw counts");
    }

    private void ImportUniformGround() =>
        ImportAs(
            "s",
            "HAG,feet,LIVE_T,COSMIC,TC,K,U,TH,net",
            from height in Enumerable.Range(50, 40)
            let share = Math.Exp(-0.01 * (height - 70))
            let windows = $"{104 + (685 * share)},{10 + (62 * share)},{4 + (17 * share)},{3 + (23 * share)}"
            select $"{height},{height / 0.3048},1,50,{windows},{height - 55}"
        );
}
