namespace AeroGeo.Engine.Surveys;

/// <summary>A jump of some quantity from one line to the next.</summary>
/// <param name="Size">The value on the second line less that on the first.</param>
internal readonly record struct LineStep(FlightLine From, FlightLine To, double Size);
