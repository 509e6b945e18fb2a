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
        var (rows, kernel) = (Checkout.ReadCsv(Checkout.Reference("tem-forward.csv")), new TemKernel(system.Channels));
        Assert.Equal(640, rows.Count);
        foreach (var model in rows.Chunk(kernel.Count))
        {
            var data = Predict(
                kernel,
                LayeredEarth.FromThicknesses(model[0].Numbers("resistivity_ohm_m"), model[0].Numbers("thickness_m")),
                model[0].Number("height_m")
            );
            Assert.All(model.Zip(data), gate => Assert.Equal(1, gate.Second / gate.First.Number("dbdt_v_per_a_m4"), 5e-4));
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
        Assert.All(Instants.Zip(data), gate =>
        {
            var x = radius * Math.Sqrt(Induction.Permeability / resistivity / 4 / gate.First.Centre());
            var exact =
                resistivity
                / Math.Pow(radius, 3)
                * ((3 * SpecialFunctions.Erf(x)) - (2 / Math.Sqrt(Math.PI) * x * (3 + (2 * x * x)) * Math.Exp(-x * x)))
                / (Math.PI * radius * radius);
            Assert.Equal(1, gate.Second / exact, 2e-3);
        });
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
        double Field(double time) =>
            60 + (2 * time / Induction.Permeability / siemens) is var z
                ? 1e-7 * (component == 'z' ? (2 * z * z) - (behind * behind) : 3 * z * behind) / Math.Pow(double.Hypot(z, behind), 5)
                : 0;
        Assert.All(Instants.Zip(data), gate =>
            Assert.Equal(1, gate.Second * (gate.First.Close - gate.First.Open) / (Field(gate.First.Open) - Field(gate.First.Close)), 3e-3)
        );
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

        Assert.Equal(1, GateWeights.OfMode(channel, gate, rate) / sum, 1e-3);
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
                    var (earth, height, model) = (
                        LayeredEarth.FromThicknesses(example.Item1, example.Item2),
                        example.Item3,
                        new TemForwardModel(kernel)
                    );
                    double[] data = new double[kernel.Count],
                        byResistivity = new double[3 * kernel.Count],
                        byTops = new double[3 * kernel.Count];
                    model.TryFlyAt(height);
                    model.Predict(earth, data, byResistivity, byTops);
                    for (var layer = 0; layer < 3; layer++)
                    {
                        double[] Scaled(double by) =>
                            Predict(
                                kernel,
                                earth with
                                {
                                    Resistivities = [.. earth.Resistivities.Select((rho, i) => i == layer ? rho * Math.Exp(by) : rho)],
                                },
                                height
                            );
                        double[] Moved(double by) =>
                            Predict(
                                kernel,
                                earth with
                                {
                                    Tops = [.. earth.Tops.Select((top, i) => i == layer && i > 0 ? top + by : top)],
                                },
                                height + (layer == 0 ? by : 0)
                            );
                        Assert.All(Scaled(0.03).Zip(Scaled(-0.03)).Index(), gate =>
                            Assert.Equal(
                                (gate.Item.First - gate.Item.Second) / 0.06,
                                byResistivity[(layer * kernel.Count) + gate.Index],
                                0.01 * data[gate.Index]
                            )
                        );
                        Assert.All(Moved(0.25).Zip(Moved(-0.25)).Index(), gate =>
                            Assert.Equal(
                                (gate.Item.First - gate.Item.Second) / 0.5,
                                byTops[(layer * kernel.Count) + gate.Index],
                                0.003 * data[gate.Index]
                            )
                        );
                    }
                },
                25
            );
    }

    private static double[] Predict(TemKernel kernel, LayeredEarth earth, double height)
    {
        var (model, data) = (new TemForwardModel(kernel), new double[kernel.Count]);
        Assert.True(model.TryFlyAt(height));
        model.Predict(earth, data, []);
        return data;
    }
}
