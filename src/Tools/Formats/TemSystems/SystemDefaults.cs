namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>What holds where a system file says nothing.</summary>
internal static class SystemDefaults
{
    /// <summary>The relative error of every gate (HydroGeophysics Group 2011, section 5.3).</summary>
    public const double UniformError = 0.03;

    /// <summary>The name of a moment that the file does not name.</summary>
    public const string Moment = "HM";

    /// <summary>The last gate that can be used: a number beyond that of any gate.</summary>
    public const int LastGate = 999;
}
