namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>How the readings of a campaign are sorted and adjusted.</summary>
/// <param name="LoopGapHours">The time without a reading after which a new loop starts.</param>
/// <param name="SetupError">The error in mGal of setting up at a station, which no number of readings lessens.</param>
/// <param name="DriftDegree">The degree of each loop's polynomial in time.</param>
/// <param name="EstimatesScales">Whether each meter's scale factor is fitted too.</param>
internal sealed record CampaignSettings(double LoopGapHours, double SetupError, int DriftDegree, bool EstimatesScales);
