namespace AeroGeo.Tools.Data;

/// <summary>The channels of a survey with a record for each station and frequency of a tipper, whose x points to true north.</summary>
internal static class TipperColumns
{
    public const string Station = "station";
    public const string Frequency = "frequency";

    /// <summary>The real and the imaginary part of Tx, and then those of Ty.</summary>
    public static readonly string[] Parts = ["tx_real", "tx_imag", "ty_real", "ty_imag"];

    /// <summary>The standard deviations of Tx and Ty.</summary>
    public static readonly string[] Errors = ["tx_error", "ty_error"];
}
