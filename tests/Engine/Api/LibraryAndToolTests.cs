using System.Numerics;
using AeroGeo.Engine.Api;

namespace AeroGeo.Tests.Engine.Api;

/// <summary>With its defaults the library gives what the tools give with theirs.</summary>
public class LibraryAndToolTests : Workspace
{
    private static readonly EarthModel Aquifer = new([30, 100, 5], [8, 20]);

    [Fact]
    public void AFrequencyDomainSoundingGetsTheModelOfFdemInvert()
    {
        double[] frequencies = [380, 8300, 41_000];
        var system = new FrequencyDomainSystem(frequencies.Select(hertz => new CoilPair(CoilOrientation.HorizontalCoplanar, hertz, 8)));
        Complex[] readings = system.Response(Aquifer, 30);
        ImportAs(
            "in",
            "alt,i1,q1,i2,q2,i3,q3",
            [$"30,{string.Join(',', readings.Select(reading => $"{reading.Real},{reading.Imaginary}"))}"]
        );

        Run(
            "fdem-invert --input @in.gpkg --coils hcp:380:8,hcp:8300:8,hcp:41000:8 --inphase i1,i2,i3 --quadrature q1,q2,q3 --output @out.gpkg"
        );

        AssertStored(system.Invert(readings, 30)!);
    }

    [Fact]
    public void ATransientGetsTheModelOfTemInvert()
    {
        var system = new TimeDomainSystem([LibraryTests.LowMoment()]);
        var readings = system.Response(Aquifer, 30);
        var errors = Array.ConvertAll(readings, reading => 0.03 * reading);
        var names = readings.Select((_, gate) => $"LM_{gate + 1}");
        ImportAs("in", $"alt,{string.Join(',', names)}", [$"31,{string.Join(',', readings)}"]);

        Run(
            $"tem-invert --input @in.gpkg --system \"{Checkout.Reference("tem-system.gex")}\" --gates LM --noise-floor 0 --output @out.gpkg"
        );

        AssertStored(system.Invert(readings, errors, 31)!);
    }

    private void AssertStored(InversionResult result)
    {
        Assert.Equal(result.Earth.Tops.Count, Columns("out.gpkg").Count(name => name.StartsWith("rho_", StringComparison.Ordinal)));
        foreach (var (layer, resistivity) in result.Earth.Resistivities.Index())
        {
            Assert.Equal(resistivity, Numbers("out.gpkg", $"rho_{layer + 1:00}")[0], 1e-3 * resistivity);
            Assert.Equal(result.Earth.Tops[layer], Numbers("out.gpkg", $"top_{layer + 1:00}")[0], 0.001);
        }

        Assert.Equal(result.Misfit, Numbers("out.gpkg", "misfit")[0], 0.002);
        Assert.Equal(result.DepthOfInvestigation, Numbers("out.gpkg", "doi")[0], 0.1);
    }
}
