using System.Text.Json.Serialization;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;

namespace AeroGeo.Tools.Data;

/// <summary>A coil pair, and the channels that hold its readings where those are known.</summary>
/// <remarks>The names of its properties are stored in surveys, as JSON.</remarks>
/// <param name="Frequency">Hz.</param>
/// <param name="Separation">Metres.</param>
/// <param name="Scale">What the channels were multiplied by. BGR stores coaxial readings times 4, to compare with coplanar ones.</param>
internal sealed record FdemCoil(
    CoilGeometry Geometry,
    double Frequency,
    double Separation,
    string? Inphase = null,
    string? Quadrature = null,
    double Scale = 1
)
{
    /// <summary>The standard deviation of a reading as a fraction of its size; null if the system does not state it.</summary>
    public double? RelativeError { get; set; }

    /// <summary>The standard deviation of a reading near zero in ppm; null if the system does not state it.</summary>
    public double? NoiseFloor { get; set; }

    [JsonIgnore]
    public CoilPair Pair => new(Geometry, Frequency, Separation);

    [JsonIgnore]
    public bool IsPlausible =>
        Frequency is >= CoilPair.LowestFrequency and <= CoilPair.HighestFrequency
        && Separation is >= CoilPair.LeastSeparation and <= CoilPair.GreatestSeparation;

    public override string ToString() => $"{Geometry}:{Frequency}:{Separation}".ToLowerInvariant();
}

/// <summary>A frequency-domain measuring system.</summary>
/// <remarks>The names of its properties are stored in surveys, as JSON.</remarks>
internal sealed record FdemSystem(string Name, IReadOnlyList<FdemCoil> Coils)
{
    /// <summary>The greatest height in metres at which it gives usable readings; null if it does not state one.</summary>
    public double? MaxHeight { get; set; }

    /// <summary>Whether the pairs stand for a type of bird, whose specimens differ by some per cent.</summary>
    [JsonIgnore]
    public bool IsNominal { get; set; }

    /// <summary>What ends the names of a pair's channels: its frequency in Hz, and its geometry too where two pairs share one.</summary>
    public string SuffixOf(FdemCoil coil)
    {
        var hertz = $"{coil.Frequency:0}";
        var isShared = Coils.Count(other => $"{other.Frequency:0}" == hertz) > 1;
        return isShared ? $"{hertz}_{coil.Geometry}".ToLowerInvariant() : hertz;
    }

    public override string ToString() => $"{Name} ({string.Join(',', Coils)})";
}
