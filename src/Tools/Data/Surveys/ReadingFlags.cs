namespace AeroGeo.Tools.Data.Surveys;

/// <summary>What was done to a pair's reading, as bits of its channel flag_&lt;Hz&gt;.</summary>
[Flags]
internal enum ReadingFlags
{
    None = 0,
    Sferic = 1,
    PowerLine = 2,
    Noisy = 4,
    Masked = 8,
    Filled = 16,
}
