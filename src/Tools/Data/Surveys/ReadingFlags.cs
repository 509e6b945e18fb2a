namespace AeroGeo.Tools.Data.Surveys;

/// <summary>What was done to a pair's reading, as bits of its channel flag_&lt;Hz&gt;. The values are stored in surveys.</summary>
[Flags]
internal enum ReadingFlags
{
    None = 0,

    /// <summary>The pulse of a sferic was bridged.</summary>
    Sferic = 1,

    /// <summary>The reading was removed, since the power-line monitor was out of its range.</summary>
    PowerLine = 2,

    /// <summary>The reading was removed for its noise.</summary>
    Noisy = 4,

    /// <summary>The reading was removed, since the survey's mask is set.</summary>
    Masked = 8,

    /// <summary>The reading was missing, and comes from the gridded half-space.</summary>
    Filled = 16,
}
