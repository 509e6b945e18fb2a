using AeroGeo.Tools.Data.GeoPackage;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>A column of a tool's input, and its name in the output.</summary>
internal sealed record CarriedColumn(Field Source, string Name);

/// <summary>What an output takes over from the tool's input.</summary>
/// <param name="Z">The third coordinate of each record written; null if the points have none.</param>
internal sealed record CarriedOver(PointTable Table, IReadOnlyList<CarriedColumn> Columns, double[]? Z);
