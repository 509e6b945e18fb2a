using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>Which records a tool's run leaves out of a survey, and whose log hears of what was chosen, converted and left out.</summary>
/// <param name="MaxMisfit">Models that fit worse are left out; null for no limit.</param>
internal sealed record DoorRules(RunContext Run, bool HonoursMask = true, bool HonoursQuality = false, double? MaxMisfit = null);
