namespace AeroGeo.Tools.Data;

/// <summary>One of the three colours of a ternary image: its element, and the values at which it is dark and full.</summary>
internal sealed record TernaryBand(string Name, string Unit, double Low, double High);
