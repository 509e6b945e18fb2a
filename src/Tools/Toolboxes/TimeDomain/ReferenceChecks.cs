using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Tools.Formats.SkyTem;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The guideline's tests of one moment: over the reference site, at the height of the bias test, and high up.</summary>
/// <param name="Ratios">What <see cref="ReferenceSite.Ratios"/> gives.</param>
internal sealed record ReferenceChecks(
    TemChannel Channel,
    ReferenceSite Site,
    List<double[]> Ratios,
    List<TestStack> BiasTests,
    List<TestStack> HighAltitudeTests
)
{
    /// <summary>How far a visit may lie from the mean of all, in per cent of ρa.</summary>
    public const double RepeatabilityLimit = 5;

    /// <summary>How far the mean of all visits may lie from the model, in per cent of ρa.</summary>
    public const double ReproducibilityLimit = 10;

    /// <summary>What the system may read away from the ground, in per cent of the site's response.</summary>
    public const double SystemResponseLimit = 2;

    /// <summary>Only early gates show a bias: later ones still see the ground from 300 m.</summary>
    private const int BiasGates = 3;

    /// <param name="earth">The ground under the reference site; null if it is not known.</param>
    public static ReferenceChecks Of(TestLines lines, Decays moment, double[] heights, LayeredEarth? earth)
    {
        List<TestStack> Stacks(LineCategory category) => lines.Of(category).ConvertAll(line => TestStack.Of(line, moment, heights));

        var site = new ReferenceSite(moment.Channel, Stacks(LineCategory.Reference), earth);
        return new(moment.Channel, site, site.Ratios(), Stacks(LineCategory.Bias), Stacks(LineCategory.HighAltitude));
    }

    public void Judge(Verdicts verdicts)
    {
        var name = Channel.Name();
        var betweenVisits = Site.Visits.Count < 2 ? [] : Site.Visits.Zip(Site.Repeatability(Ratios), ByGate).SelectMany(gates => gates);
        verdicts.AddWorst($"{name} repeatability in ρa", betweenVisits, "%", RepeatabilityLimit);
        var fromModel = Site.IsModelled ? ByGate(test: null, Site.Reproducibility(Ratios)) : [];
        verdicts.AddWorst($"{name} reproducibility in ρa", fromModel, "%", ReproducibilityLimit);
        var highUp = HighAltitudeTests.SelectMany(test => ByGate(test, Site.PercentOfResponse(test)));
        verdicts.AddWorst($"{name} response high up", highUp, "%", SystemResponseLimit);
        var bias = BiasTests.SelectMany(test => ByGate(test, Site.PercentOfResponse(test).Take(BiasGates)));
        verdicts.AddWorst($"{name} bias", bias, "%", SystemResponseLimit);
        if (Site.IsModelled)
        {
            var (shift, factor) = Site.Calibrate();
            verdicts.Add($"{name} time shift to add", TimeSpan.MicrosecondsPerSecond * shift, "µs");
            verdicts.Add($"{name} factor to multiply by", factor, "");
        }
    }

    /// <summary>The size of a value for each gate, with the words that place it.</summary>
    /// <param name="test">Null if the values are of no single line.</param>
    private IEnumerable<(string Where, double Value)> ByGate(TestStack? test, IEnumerable<double> values)
    {
        var line = test is null ? "" : $"line {test.Line}, ";
        return values.Zip(Channel.Gates, (value, gate) => ($"{line}gate {gate.Number}", Math.Abs(value)));
    }
}
