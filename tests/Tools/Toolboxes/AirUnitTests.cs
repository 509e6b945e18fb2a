namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Pressures and temperatures in the units that a survey states.</summary>
public class AirUnitTests : Workspace
{
    private const string Concentrations = "gamma-concentrations --input @s.gpkg --calibration rs-500 --radon none --output @c.gpkg";

    /// <summary>Each row is one atmosphere and 2 °C.</summary>
    [Theory]
    [InlineData("pressure (mmHg),temp (degF)", "760,35.6", "", null)]
    [InlineData("pressure [in Hg],temp (°F)", "29.9213,35.6", "", null)]
    [InlineData("pressure (atm),temp (degrees C)", "1,2", "", null)]
    [InlineData("pressure (psi),temp (K)", "14.696,275.15", "", null)]
    [InlineData("pressure (Pa),temp (deg)", "101325,2", "", null)]
    [InlineData("p_torr,t_degF", "760,35.6", "--pressure p_torr --temperature t_degF", null)]
    [InlineData("pressure (kPa),temp", "1013.25,2", "", "gives an impossible pressure")]
    [InlineData("pressure (mbar),temp (K)", "1013.25,2", "", "gives an impossible temperature")]
    [InlineData("pressure (cmH2O),temp", "1013.25,2", "", "is no known unit of pressure")]
    [InlineData("pressure,temp (Réaumur)", "1013.25,2", "", "is no known unit of temperature")]
    public void TheEffectiveHeightIsTheSameInAnyUnit(string columns, string values, string options, string? warning)
    {
        ImportAs("s", $"HAG,LIVE_T,COSMIC,TC,K,U,TH,{columns}", [$"70,1,50,789,72,21,26,{values}"]);
        var log = Run($"{Concentrations} {options}");

        Assert.Equal(70 * 273.15 / 275.15, Numbers("c.gpkg", "effective_height")[0], 1e-3);
        Assert.Contains(warning ?? "", log, StringComparison.Ordinal);

        // The preset is always warned of.
        Assert.Equal(warning is null ? 1 : 2, log.Split("Warning").Length - 1);
    }

    /// <summary>The standard atmosphere has 954.6 hPa at 500 m.</summary>
    [Theory]
    [InlineData("p_mmHg", 716.01, null)]
    [InlineData("p[inHg]", 28.189, null)]
    [InlineData("p(atm)", 0.94212, null)]
    [InlineData("p(kPa)", 954.6, "gives an impossible pressure")]
    [InlineData("p(cmH2O)", 954.6, "is no known unit of pressure")]
    public void TheBarometricHeightIsTheSameInAnyUnit(string name, double pressure, string? warning)
    {
        ImportAs("s", $"time,{name}", Enumerable.Range(0, 30).Select(second => $"{1_718_006_400 + second},{pressure}"));
        var log = Run($"correct-heights --input @s.gpkg --pressure {name} --output @h.gpkg");

        Assert.Equal(500, Numbers("h.gpkg", "baro_corrected")[15], 1.0);
        Assert.Contains(warning ?? "", log, StringComparison.Ordinal);
        Assert.Equal(warning is not null, log.Contains("is said to be", StringComparison.Ordinal));
    }

    [Fact]
    public void AFilteredCopyKeepsTheUnitInItsParentsName()
    {
        ImportAs("raw", "HAG,LIVE_T,COSMIC,TC,K,U,TH,pressure(mmHg)", Enumerable.Repeat("70,1,50,789,72,21,26,760", 30));
        Run("filter-lines --input @raw.gpkg --channel pressure(mmHg) --length 5 --output @s.gpkg");
        Run($"{Concentrations} --temperature 0");
        Assert.Equal(70, Numbers("c.gpkg", "effective_height")[15], 1e-3);
    }
}
