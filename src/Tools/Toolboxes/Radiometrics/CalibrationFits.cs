using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Spectrometers;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Reads the measurements that calibrate a spectrometer, has them fitted, and refuses those that give no constants.</summary>
/// <remarks>Each line of a calibration flight is one pass at one height.</remarks>
internal sealed class CalibrationFits(ToolRun run, CalibrationCharts charts)
{
    /// <summary>The backgrounds, from passes at several heights over water.</summary>
    public Background Stack(Survey survey)
    {
        var stack = StackCalibration.Of(survey.Track, CountChannels.Read(survey, run))
            ?? throw new RefusalException(
                $"{survey.Name} is no stack: "
                    + "it needs a line for each of several heights, over which the cosmic rate rises by a fifth or more."
            );
        var falling = Enumerable.Range(0, Windows.Count).Where(window => stack.Fits[window].Line.Slope < 0).ToList();
        if (falling.Count > 0)
        {
            throw new RefusalException(
                $"{Phrases.List(falling.Select(window => CalibrationCharts.WindowNames[window]))} in {survey.Name} must rise with the "
                    + "cosmic rate, but falls. Leave out the passes that see the ground or radon."
            );
        }

        CalibrationWarnings.OfStack(stack, survey.Name, run.Report);
        charts.AddStack(stack);
        return stack.Background;
    }

    /// <summary>The stripping ratios, from a table with a row per pad.</summary>
    public Stripping Pads(InputFile file)
    {
        var table = LineFiles.Read(file, run);
        var contents = ElementColumns(window => PadColumn(table, file, Element.All[window].Role, Element.All[window].Channel));
        var counts = ElementColumns(window =>
            PadColumn(table, file, Roles.Windows[window], $"{CalibrationFile.Keys[window]}_window")
        );
        var live = Roles.LiveTime.In(table.Names) is null ? null : PadColumn(table, file, Roles.LiveTime, "live_time");
        var rates = live is null ? counts : [.. counts.Zip(live, (pad, seconds) => pad.Map(count => count / seconds))];
        var fit = live?.Contains(0) == true ? null : PadCalibration.Of(contents, rates);
        if (fit is null || !fit.Stripping.IsPossible)
        {
            throw new RefusalException(
                $"{file} gives no possible stripping ratios. It needs four or more pads: a blank, and one rich in each of K, U and Th."
            );
        }

        CalibrationWarnings.OfPads(fit.Stripping, $"{file}", run.Report);
        charts.AddPads(fit, contents, rates);
        return fit.Stripping;
    }

    /// <summary>The attenuation and the rates at any height, from passes over a range of even ground.</summary>
    /// <param name="water">Passes over water nearby, which show the day's radon; null to use the upward detector.</param>
    /// <param name="known">It must have the backgrounds and the stripping ratios.</param>
    public RangeCalibration Range(Survey survey, Survey? water, CalibrationFile known)
    {
        var passes = Passes(survey, known, takeOffRadon: water is null);
        var overWater = water is null ? [] : Passes(water, known, takeOffRadon: false);
        var range = RangeCalibration.Of(passes, overWater, known.Stripping!.Value, known.StrippingRise)
            ?? throw new RefusalException(
                $"{survey.Name} is no range flight: "
                    + $"it needs a line for each of several heights, {RangeCalibration.LeastSpan} m or more apart."
            );
        for (var window = 0; window < Windows.Count; window++)
        {
            if (!range.FallsWithHeight(window))
            {
                throw new RefusalException(
                    $"{CalibrationCharts.WindowNames[window]} in {survey.Name} does not fall with height, "
                        + "or is not above its background at every height. Leave out the highest passes."
                );
            }
        }

        CalibrationWarnings.OfRange(range, survey.Name, run.Report);
        charts.AddRange(range);
        return range;
    }

    /// <summary>For each pad, its values in a column for each element's window. The total count is not needed, and is 0.</summary>
    private static List<Windows> ElementColumns(Func<int, double[]> columnOfWindow)
    {
        var potassium = columnOfWindow(Windows.PotassiumIndex);
        var uranium = columnOfWindow(Windows.UraniumIndex);
        var thorium = columnOfWindow(Windows.ThoriumIndex);
        return [.. Enumerable.Range(0, potassium.Length).Select(pad => new Windows(0, potassium[pad], uranium[pad], thorium[pad]))];
    }

    private static double[] PadColumn(SourceTable table, InputFile file, Role role, string usualName)
    {
        var values = table.Find(role.In(table.Names))?.ToNumbers();
        if (values is null || !values.All(value => value >= 0))
        {
            throw new RefusalException(
                $"{file} needs a column {usualName} with a number for every pad; it has {Phrases.List(table.Names)}."
            );
        }

        return values;
    }

    private List<CalibrationPass> Passes(Survey survey, CalibrationFile known, bool takeOffRadon)
    {
        var counts = CountChannels.Read(survey, run, known.Background!.NeedsCosmic);
        var air = new AirColumnReader(survey, run).Read();
        var radon = takeOffRadon ? RadonOf(counts, known) : default;
        return CalibrationPass.AllOf(survey.Track, counts, air, known.Background!, radon);
    }

    /// <summary>The flight's mean radon by the upward detector; zero, with a warning, if that cannot tell it.</summary>
    private Windows RadonOf(CountRates counts, CalibrationFile known)
    {
        var radon = counts.Upward is null || known.Radon is null
            ? default
            : CalibrationPass.MeanRadon(counts, known.Background!, known.Radon);
        if (radon == default)
        {
            run.Report.Warn(
                "Radon is not taken off the range flights, which makes uranium's attenuation too low. "
                    + "Give --range-water, or upward counts and radon constants."
            );
        }

        return radon;
    }
}
