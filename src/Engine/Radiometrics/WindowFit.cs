using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>
/// One window's mean rate in cps on each pass of a calibration flight, and the line that was fitted to them or their logarithms.
/// </summary>
internal sealed record WindowFit(List<double> Rates, StraightLine Line);
