using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>What the user says about a line file. Whatever is left open is detected.</summary>
internal sealed record ImportOptions : ReadOptions
{
    public Crs? Crs { get; init; }

    public Crs? TargetCrs { get; init; }

    public string? X { get; init; }

    public string? Y { get; init; }

    public string? Time { get; init; }

    public string? Date { get; init; }

    public TimeFormat TimeFormat { get; init; }

    public DateOrder DateOrder { get; init; }

    public Splitting Split { get; init; }

    public LineTimes? LineTimes { get; init; }
}
