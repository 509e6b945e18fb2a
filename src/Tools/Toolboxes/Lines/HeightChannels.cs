using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>The channels that <c>correct-heights</c> adds, and the roles that the survey remembers for them. All are in metres.</summary>
/// <param name="driftLength">The shortest wavelength of the drifts that are removed.</param>
internal sealed class HeightChannels(Survey survey, ToolRun run, double driftLength)
{
    public const string Clearance = "height_corrected";
    public const string AboveDem = "height_dem";
    public const string Topography = "topo_derived";

    /// <summary>Heights are written to the millimetre.</summary>
    private const int Decimals = 3;

    private readonly Lazy<LineAxes> distanceAxes = new(() => new(survey, AxisUnit.Metres, driftLength, run.Workers));

    public ChannelSet Results { get; } = new(survey);

    public void AddCableLength(double[] length) => Add("cable_length", "GPS height of the aircraft less the bird's", length);

    public void AddClearance(double[] clearance, StyleLibrary styles)
    {
        Add(Clearance, "Height above ground from the altimeter", clearance);
        Results.Metadata = Results.Metadata with { Height = Clearance };
        Results.Theme = Theme.Of(Clearance, styles.ForChannel(Clearance, "m"));
    }

    /// <summary>Adds the barometric height, tied to the GPS height of the aircraft, or else to the bird's, if there is one.</summary>
    public void AddBarometric(double[] heights, double[]? birdGps, double[]? aircraftGps)
    {
        var reference = aircraftGps ?? birdGps;
        var carrier = aircraftGps is null && birdGps is not null ? "bird" : "aircraft";
        Add("baro_corrected", $"Barometric height of the {carrier}", reference is null ? heights : WithoutDrift(heights, reference));
    }

    /// <summary>Adds the terrain model and the height above it. With a clearance, the GPS drift is tied to the model first.</summary>
    /// <returns>The GPS height, corrected if it could be.</returns>
    public double[] AddTerrain(double[] ground, double[] gps, double[]? clearance)
    {
        Add("dem_sampled", "The terrain model under the record", ground);
        if (clearance is not null)
        {
            gps = WithoutDrift(gps, Altimetry.Sum(ground, clearance));
            Add("gps_corrected", "GPS height of the bird, with its drift tied to the terrain model", gps);
        }

        Add(AboveDem, "GPS height less the terrain model", Altimetry.Difference(gps, ground));
        Results.Metadata = Results.Metadata with { Height = clearance is null ? AboveDem : Clearance };
        return gps;
    }

    public void AddTopography(double[] gps, double[] clearance)
    {
        Add(Topography, "GPS height less the height above ground", Altimetry.Difference(gps, clearance));
        Results.Metadata = Results.Metadata with { Elevation = Topography };
    }

    private void Add(string name, string description, double[] metres) =>
        Results.Add(name, "m", description, Array.ConvertAll(metres, value => Math.Round(value, Decimals)));

    private double[] WithoutDrift(double[] heights, double[] reference)
    {
        var axes = distanceAxes.Value;
        return survey.Track.PerLine(
            line => HeightDrift.Remove(axes.Of(line), heights[line.Start..line.End], reference[line.Start..line.End], driftLength),
            run.Workers
        );
    }
}
