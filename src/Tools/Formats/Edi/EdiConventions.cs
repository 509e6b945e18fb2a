using System.Numerics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Edi;

/// <summary>Brings tippers from an EDI file's north and time factor to true north and e^(+iωt).</summary>
/// <param name="words">The text of the blocks HEAD and INFO, as one block.</param>
internal sealed class EdiConventions(EdiBlock words, RunContext run)
{
    /// <summary>This share of the impedances' phases must agree to show a time factor.</summary>
    private const double Majority = 0.8;

    private const int FewestPhases = 4;

    public List<TipperEstimate> Apply(EdiSounding sounding)
    {
        var declination = Declination();
        var turned = sounding.Tippers.ConvertAll(tipper => tipper.ToNorth(declination, declination + 90));
        return HasNegativeTimeFactor(sounding.Impedances) ? turned.ConvertAll(tipper => tipper.Conjugate()) : turned;
    }

    /// <summary>The degrees by which the file's north lies east of true north.</summary>
    private double Declination()
    {
        var system = words.Entry("COORDINATE_SYSTEM");
        var text = words.Option("DECL(?:INATION)?")?.TrimEnd('°');
        var stated = double.TryParse(text, out var degrees) && Math.Abs(degrees) <= 180 ? degrees : 0;
        var isMagnetic = system?.Contains("magnetic", StringComparison.OrdinalIgnoreCase) == true;
        if (isMagnetic && stated != 0)
        {
            run.NoteOnce($"Tippers are turned from magnetic to true north by the stated declination of {stated}°");
            return stated;
        }

        if (isMagnetic)
        {
            run.WarnOnce("An EDI file counts from magnetic north, but states no declination. Give that to the tipper tools as --azimuth.");
        }
        else if (system is null && stated != 0)
        {
            run.WarnOnce(
                $"An EDI file states a declination of {stated}°, which is taken to be in its angles already. "
                    + "If it is not, give it to the tipper tools as --azimuth."
            );
        }

        return 0;
    }

    /// <summary>With e^(+iωt), the phases of Zxy and Zyx lie in the first and third quadrants; with e^(−iωt), in the other two.</summary>
    private bool HasNegativeTimeFactor(List<Complex> impedances)
    {
        var products = impedances.Select(z => z.Real * z.Imaginary).Where(product => Math.Abs(product) > 0).ToList();
        var negative = products.Count(product => product < 0);
        var phasesTell = products.Count >= FewestPhases && Math.Max(negative, products.Count - negative) >= Majority * products.Count;
        var stated = words.Entry(@"(?:[\w.]+\.)?SIGN[ _]?CONVENTION");
        var isStatedNegative = stated?.Contains('-', StringComparison.Ordinal) == true;
        var isNegative = phasesTell ? 2 * negative > products.Count : isStatedNegative;
        var evidence = phasesTell ? "the phases of its impedances show" : "it states";
        if (isNegative)
        {
            run.Report.Warn($"{words.File}: {evidence} the time factor e^(−iωt), so the tipper's imaginary parts are reversed.");
        }
        else if (isStatedNegative)
        {
            run.Report.Warn($"{words.File} states the time factor e^(−iωt), but {evidence} e^(+iωt), which is taken.");
        }

        return isNegative;
    }
}
