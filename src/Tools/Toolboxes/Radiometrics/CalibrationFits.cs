using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>The fits that give a spectrometer's constants. Each line of a calibration flight is one pass at one height.</summary>
internal sealed class CalibrationFits(ToolRun run)
{
    private static readonly string[] Names = ["Total count", "Potassium", "Uranium", "Thorium", "Upward uranium"];

    public List<Chart> Charts { get; } = [];

    /// <summary>Each window against the cosmic channel, at several heights over water.</summary>
    public Background Stack(Survey survey)
    {
        var counts = CountRates.Read(survey, run);
        var passes = Passes(survey, i =>
            counts.Rates[i].Map(Math.Abs) is var rate ? rate.Total + rate.Potassium + rate.Uranium + rate.Thorium + counts.Cosmic[i] : 0
        );
        var cosmic = passes.ConvertAll(pass => pass.Average(i => counts.Cosmic[i]));
        if (passes.Count < 2 || !(cosmic.Max() > 1.2 * cosmic.Min()))
        {
            throw new RefusalException(
                $"{survey.Name} is no stack: it needs a line for each of several heights, over which the cosmic rate rises by a fifth or more."
            );
        }

        var lines = Enumerable
            .Range(0, counts.Upward is null ? 4 : 5)
            .Select(window =>
            {
                var rates = passes.ConvertAll(pass =>
                    pass.Select(i => window < 4 ? counts.Rates[i][window] : counts.Upward![i])
                        .Where(double.IsFinite)
                        .DefaultIfEmpty()
                        .Average()
                );
                var line = StraightLine.Through(cosmic, rates);
                Charts.Add(
                    new(
                        $"{Names[window]} over water",
                        new("Cosmic (cps)"),
                        new("Rate (cps)"),
                        new(cosmic, rates, Mark.Dots),
                        Series.Of(line, cosmic, $"{line.Intercept:0.00} + {line.Slope:0.0000} × cosmic")
                    )
                );
                return line;
            })
            .ToList();
        return new(
            Windows.Of(window => lines[window].Intercept),
            Windows.Of(window => lines[window].Slope),
            lines.Count > 4 ? (lines[4].Intercept, lines[4].Slope) : null
        );
    }

    public Stripping Pads(InputFile file)
    {
        var table = LineFiles.Read(file, run);
        double[] Need(Role role, string usual) =>
            table.Find(role.In(table.Names))?.ToNumbers() is { } values && values.All(value => value >= 0)
                ? values
                : throw new RefusalException(
                    $"{file} needs a column {usual} with a number for every pad; it has {Phrases.List(table.Names)}."
                );
        var contents = Element.All.Select((element, i) => i == 0 ? new double[table.Count] : Need(element.Role, element.Channel)).ToList();
        var counts = CountRates
            .Roles.Select((role, i) => i == 0 ? new double[table.Count] : Need(role, $"{CalibrationFile.Keys[i]}_window"))
            .ToList();
        var live = CountRates.LiveRole.In(table.Names) is null ? null : Need(CountRates.LiveRole, "live_time");
        var pads = Enumerable.Range(0, table.Count).Select(pad => Windows.Of(i => contents[i][pad])).ToList();
        var rates = Enumerable.Range(0, table.Count).Select(pad => Windows.Of(i => counts[i][pad] / (live?[pad] ?? 1))).ToList();
        if (
            live?.Contains(0) == true
            || PadCalibration.Of(pads, rates)
                is not
                {
                    Stripping:
                    {
                        Alpha: > 0 and < 3,
                        Beta: > 0 and < 3,
                        Gamma: > 0 and < 3,
                        A: > -0.1 and < 0.5,
                        B: > -0.1 and < 0.5,
                        G: > -0.1 and < 0.5
                    }
                } fit
        )
        {
            throw new RefusalException(
                $"{file} gives no possible stripping ratios. It needs four or more pads: a blank, and one rich in each of K, U and Th."
            );
        }

        Charts.Add(
            new(
                "Pads",
                new("Fitted rate", Logarithmic: true),
                new("Counted rate", Logarithmic: true),
                [
                    .. Enumerable
                        .Range(1, 3)
                        .Select(window => new Series(
                            pads.ConvertAll(pad => fit.RatesOn(pad)[window]),
                            rates.ConvertAll(rate => rate[window]),
                            Mark.Dots,
                            Names[window]
                        )),
                ]
            )
        );
        return fit.Stripping;
    }

    /// <summary>The stripped rates against height, over a range of even ground.</summary>
    /// <param name="water">Passes at the same heights over water nearby, which show the day's radon; null to use the upward detector.</param>
    /// <returns>The attenuation per metre, and the rates at the standard height.</returns>
    public (Windows Attenuation, Windows Rates) Range(Survey survey, Survey? water, CalibrationFile known)
    {
        var (passes, radon) = (NetPasses(survey, known, water is null), water is null ? [] : NetPasses(water, known, lessRadon: false));
        var heights = passes.ConvertAll(pass => pass.Height);
        var stripped = passes.ConvertAll(pass =>
            known
                .Stripping!.Value.At(pass.Height, known.StrippingRise)
                .Strip(pass.Rates - radon.DefaultIfEmpty().MinBy(other => Math.Abs(other.Height - pass.Height)).Rates)
        );
        if (passes.Count < 2 || heights.Max() - heights.Min() < 20)
        {
            throw new RefusalException(
                $"{survey.Name} is no range flight: it needs a line for each of several heights, 20 m or more apart."
            );
        }

        var lines = Enumerable
            .Range(0, Windows.Count)
            .Select(window =>
            {
                var rates = stripped.ConvertAll(rate => rate[window]);
                if (StraightLine.Through(heights, rates.ConvertAll(Math.Log)) is not { Slope: < 0 and > -0.1 } line)
                {
                    throw new RefusalException(
                        $"{Names[window]} in {survey.Name} does not fall with height, or is not above its background at every height. Leave out the highest passes."
                    );
                }

                double[] ends = [heights.Min(), heights.Max()];
                Charts.Add(
                    new(
                        $"{Names[window]} over the range",
                        new("Effective height (m)"),
                        new("Stripped rate (cps)", Logarithmic: true),
                        new(heights, rates, Mark.Dots),
                        new(ends, Array.ConvertAll(ends, end => Math.Exp(line.At(end))), Label: $"μ = {-line.Slope:0.00000} per m")
                    )
                );
                return line;
            })
            .ToList();
        return (Windows.Of(window => -lines[window].Slope), Windows.Of(window => Math.Exp(lines[window].At(known.StandardHeight!.Value))));
    }

    /// <summary>The records of each line at which a value is known.</summary>
    private static List<int[]> Passes(Survey survey, Func<int, double> value) =>
        [
            .. survey
                .Track.Lines.Select(line => line.Records.All.Where(i => double.IsFinite(value(i))).ToArray())
                .Where(pass => pass.Length > 0),
        ];

    private List<(double Height, Windows Rates)> NetPasses(Survey survey, CalibrationFile known, bool lessRadon)
    {
        var (counts, heights) = (CountRates.Read(survey, run), AirColumn.Read(survey, run).Effective);
        var radon =
            lessRadon && counts.Upward is not null && known.Radon is { } response
                ? response.Downward * counts.Radon(known.Background!, response).Where(double.IsFinite).Mean()
                : default;
        if (lessRadon && radon == default)
        {
            run.Report.Warn(
                "Radon is not taken off the range flights, which makes uranium's attenuation too low. Give --range-water, or upward counts and radon constants."
            );
        }

        return Passes(survey, i =>
                counts.Net(i, known.Background!) is var net ? net.Total + net.Potassium + net.Uranium + net.Thorium + heights[i] : 0
            )
            .ConvertAll(pass =>
                (pass.Average(i => heights[i]), Windows.Of(window => pass.Average(i => counts.Net(i, known.Background!)[window])) - radon)
            );
    }
}
