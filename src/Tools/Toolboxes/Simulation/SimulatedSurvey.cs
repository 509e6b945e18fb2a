using AeroGeo.Engine.Simulation;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>A simulated survey that is ready to be written, and the place and day that all of them share.</summary>
internal sealed record SimulatedSurvey(Track Track, Column[] Channels, SurveyMetadata Metadata)
{
    /// <summary>The start of the survey's first day, in seconds since 1970.</summary>
    public static double Midnight => SurveyDates.On(Day, 0);

    /// <summary>When the first flight starts, in seconds since 1970.</summary>
    public static double TakeOff { get; } = SurveyDates.On(Day, 8 * TimeSpan.SecondsPerHour);

    /// <summary>UTM zone 32.</summary>
    public static Crs Crs => Crs.FromEpsg(32632);

    private static DateOnly Day => new(2024, 6, 10);

    /// <summary>The origin lies in the open North Sea, where no real survey can be mistaken for this one.</summary>
    public static ScenePlacement Placement(double direction) => new(West: 380_000, South: 6_020_000, direction);

    /// <summary>A channel that is rounded as an instrument would log it.</summary>
    public static Column Channel(string name, string? unit, int decimals, IEnumerable<double> values) =>
        Column.Of(name, unit, values.Select(value => Math.Round(value, decimals)));

    /// <summary>Writes a GeoPackage, or else an XYZ file as BGR would deliver it.</summary>
    public void Write(ToolRun run, OutputParameter output, Theme? theme = null)
    {
        if (FilePaths.Extension(run.Arguments.Get(output)) == ".gpkg")
        {
            ImportedSurvey.Of(Track, Crs, Channels, Metadata).Write(run, output, theme);
            return;
        }

        var records = RecordStream.Of(Track, Crs, Channels, Metadata).Reporting(() => run.Begin("Writing"));
        XyzWriter.Write(
            run.Stage(output).Path,
            records,
            XyzLayout.Bgr,
            [.. Metadata.SourceHeader.Select(row => row[1..]), "PRIVTEXT", "Simulated by AeroGeo: these are not measurements"]
        );
    }
}
