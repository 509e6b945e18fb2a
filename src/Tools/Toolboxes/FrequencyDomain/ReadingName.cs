using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>What a channel's name, such as I382, CPQ1800 or cpi140k, says of the reading that it holds.</summary>
/// <param name="IsCoaxial">Null if the name does not say.</param>
internal sealed partial record ReadingName(string Channel, bool IsInphase, double Hertz, bool? IsCoaxial)
{
    /// <summary>A bird's frequencies drift by up to this share between its manual and a file's header.</summary>
    public const double SameFrequency = 0.02;

    /// <summary>A contractor's nominal frequency may miss the true one by this share, as 40 kHz does 35,920 Hz.</summary>
    public const double NominalFrequency = 0.15;

    private const double HertzPerKilohertz = 1000;

    /// <summary>A frequency of one or two significant digits is a nominal one.</summary>
    public bool IsRound => RoundNumbers.Significant(Hertz, 2) == Hertz;

    /// <returns>Null for a name without a part and a frequency.</returns>
    public static ReadingName? Parse(string channel)
    {
        var groups = Pattern().Match(ChannelNames.Bare(channel)).Groups;
        if (!groups[0].Success)
        {
            return null;
        }

        var hertz = groups["kilo"].Success
            ? HertzPerKilohertz * double.Parse($"{groups["kilo"].Value}.{groups["decimals"].Value}0")
            : double.Parse(groups["hertz"].Value);
        bool? isCoaxial = groups["coaxial"].Success || groups["coplanar"].Success ? groups["coaxial"].Success : null;
        return new(channel, groups["inphase"].Success, hertz, isCoaxial);
    }

    /// <summary>The share by which the name's frequency misses a pair's.</summary>
    public double DistanceTo(FdemCoil coil) => Math.Abs((Hertz / coil.Frequency) - 1);

    public bool AllowsGeometryOf(FdemCoil coil) => IsCoaxial is null || IsCoaxial == (coil.Geometry == CoilGeometry.Vcx);

    [GeneratedRegex(
        "^(?:(?<coaxial>v?cx)|(?<coplanar>[hv]?cp))?(?:(?<inphase>i|ip|re|real|inphase)|q|qd|im|imag|quad|quadrature)"
            + "(?:(?<hertz>[0-9]{2,6})|(?<kilo>[0-9]{1,3})k(?<decimals>[0-9]{0,2}))(?:hz)?(?<coaxial>x)?$"
    )]
    private static partial Regex Pattern();
}
