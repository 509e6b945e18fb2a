using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using CsCheck;
using MathNet.Numerics;

namespace AeroGeo.Tests.Engine.Electromagnetics;

public class TemForwardTests
{
    private static readonly TemSystem Preset = TemSystemOptions.Read("tem-systems/skytem-494");
    private static readonly Waveform Step = new([-1, -0.999, 0, 1e-9], [0, 1, 1, 0], 2);
    private static readonly TemGate[] Instants =
    [
        .. Enumerable
            .Range(0, 7)
            .Select(i => 1e-5 * Math.Pow(10, i / 3.0))
            .Select(time => new TemGate(1, 0.999 * time, 1.001 * time, 1, 0)),
    ];

    [Fact]
    public void TheReferenceGatesAreMet()
    {
        var system = TemSystemOptions.Read(new InputFile(Checkout.Reference("tem-system.gex")));
        var rows = Checkout.ReadCsv(Checkout.Reference("tem-forward.csv"));
        var kernel = new TemKernel(system.Channels);
        Assert.Equal(640, rows.Count);
        foreach (var model in rows.Chunk(kernel.DataCount))
        {
            var data = Predict(
                kernel,
                LayeredEarth.FromThicknesses(model[0].Numbers("resistivity_ohm_m"), model[0].Numbers("thickness_m")),
                model[0].Number("height_m")
            );
            var ratios = data.Zip(model, (reading, row) => reading / row.Number("dbdt_v_per_a_m4"));
            Assert.All(ratios, ratio => Assert.Equal(1, ratio, 5e-4));
        }
    }

    /// <summary>Ward and Hohmann (1988), equation 4.98.</summary>
    [Theory]
    [InlineData(5)]
    [InlineData(100)]
    [InlineData(1000)]
    public void ACentralLoopOnAHalfSpaceMeetsTheClosedForm(double resistivity)
    {
        const double radius = 20;
        var data = Predict(new([new("HM", 'z', new(0, 0), LoopGeometry.Circle(radius), Instants, Step)]), new([resistivity], [0]), 0);
        foreach (var (gate, reading) in Instants.Zip(data))
        {
            var x = radius * Math.Sqrt(Induction.Permeability / resistivity / 4 / gate.Centre());
            var exact =
                resistivity
                / Math.Pow(radius, 3)
                * ((3 * SpecialFunctions.Erf(x)) - (2 / Math.Sqrt(Math.PI) * x * (3 + (2 * x * x)) * Math.Exp(-x * x)))
                / (Math.PI * radius * radius);
            Assert.Equal(1, reading / exact, 2e-3);
        }
    }

    /// <summary>Over a thin sheet the field is that of an image which sinks at 2 / (μ₀S) (Maxwell).</summary>
    [Theory]
    [InlineData('z')]
    [InlineData('x')]
    public void AThinSheetGivesARecedingImage(char component)
    {
        const double behind = 13,
            siemens = 10;
        var data = Predict(new([new("HM", component, new(-behind, 0), [], Instants, Step)]), new([0.01 / siemens, 1e9], [0, 0.01]), 30);
        double Field(double time)
        {
            var below = 60 + (2 * time / Induction.Permeability / siemens);
            var numerator = component == 'z' ? (2 * below * below) - (behind * behind) : 3 * below * behind;
            return 1e-7 * numerator / Math.Pow(double.Hypot(below, behind), 5);
        }

        foreach (var (gate, reading) in Instants.Zip(data))
        {
            Assert.Equal(1, reading * (gate.Close - gate.Open) / (Field(gate.Open) - Field(gate.Close)), 3e-3);
        }
    }

    [Fact]
    public void FiltersAndFrontGateMeetAStepByStepSimulation()
    {
        const double step = 2e-11,
            rate = 3e4;
        var gate = new TemGate(1, 12e-6, 14e-6, 1, 0);
        var channel = new TemChannel("HM", 'z', new(0, 0), [], [gate], new([-1, -0.999, 0, 10e-6], [0, 1, 1, 0], 2))
        {
            Filters = [new(0.7, 2e5)],
            FrontGate = 11e-6,
            FiltersAfterGate = [new(2, 1e5)],
        };
        double mode = 0,
            coil = 0,
            speed = 0,
            first = 0,
            second = 0,
            sum = 0,
            omega = Math.Tau * 2e5,
            slope = -1e5;
        for (var time = step / 2; time < gate.Close; time += step)
        {
            var drive = (time < 10e-6 ? slope : 0) - (rate * mode);
            mode += step * drive;
            speed += step * ((omega * omega * (drive - coil)) - (1.4 * omega * speed));
            coil += step * speed;
            first += step * Math.Tau * 1e5 * ((time > channel.FrontGate ? coil : 0) - first);
            second += step * Math.Tau * 1e5 * (first - second);
            sum += time > gate.Open ? second * step / 2e-6 : 0;
        }

        Assert.Equal(1, DecayMode.GateValue(channel, gate, rate) / sum, 1e-3);
    }

    [Fact]
    public void TheDampedPrimaryFieldShowsDuringTheRamp()
    {
        var channel = new TemChannel(
            "HM",
            'z',
            new(0, 0),
            LoopGeometry.Circle(10),
            [new(1, 20e-6, 30e-6, 0.5, 0)],
            new([-1, -0.999, 0, 50e-6], [0, 1, 1, 0], 2)
        )
        {
            PrimaryDamping = 0.01,
        };
        Assert.Equal(
            1,
            Predict(new([channel]), new([1e9], [0]), 1000)[0] / (2 * 0.01 * Induction.Permeability / 20 / (Math.PI * 100) / 50e-6),
            1e-3
        );
    }

    [Fact]
    public void TheJacobianMeetsFiniteDifferences()
    {
        var kernel = new TemKernel(Preset.Channels);
        Gen.Select(Seeded.LogBetween(2, 500).Array[3], Seeded.Between(5, 60).Array[2], Seeded.Between(20, 70))
            .Holds(
                example =>
                {
                    var (resistivities, thicknesses, height) = example;
                    AssertDerivatives(kernel, LayeredEarth.FromThicknesses(resistivities, thicknesses), height);
                },
                25
            );
    }

    private static void AssertDerivatives(TemKernel kernel, LayeredEarth earth, double height)
    {
        var model = new TemForwardModel(kernel);
        var data = new double[kernel.DataCount];
        var byResistivity = new double[earth.Tops.Length * kernel.DataCount];
        var byTops = new double[earth.Tops.Length * kernel.DataCount];
        model.TryFlyAt(height);
        model.Predict(earth, data, byResistivity, byTops);

        double[] Scaled(int layer, double logFactor)
        {
            double[] resistivities = [.. earth.Resistivities];
            resistivities[layer] *= Math.Exp(logFactor);
            return Predict(kernel, earth with { Resistivities = resistivities }, height);
        }

        // The first layer's top stays at the surface, and its row is by the height.
        double[] Moved(int layer, double metres)
        {
            double[] tops = [.. earth.Tops];
            tops[layer] += layer > 0 ? metres : 0;
            return Predict(kernel, earth with { Tops = tops }, layer == 0 ? height + metres : height);
        }

        void AssertRows(double[] derivatives, Func<int, double, double[]> nudged, double step, double tolerance)
        {
            for (var layer = 0; layer < earth.Tops.Length; layer++)
            {
                var more = nudged(layer, step);
                var less = nudged(layer, -step);
                for (var gate = 0; gate < kernel.DataCount; gate++)
                {
                    var difference = (more[gate] - less[gate]) / (2 * step);
                    Assert.Equal(difference, derivatives[(layer * kernel.DataCount) + gate], tolerance * data[gate]);
                }
            }
        }

        AssertRows(byResistivity, Scaled, step: 0.03, tolerance: 0.01);
        AssertRows(byTops, Moved, step: 0.25, tolerance: 0.003);
    }

    private static double[] Predict(TemKernel kernel, LayeredEarth earth, double height)
    {
        var model = new TemForwardModel(kernel);
        var data = new double[kernel.DataCount];
        Assert.True(model.TryFlyAt(height));
        model.Predict(earth, data, []);
        return data;
    }
}
