using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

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

    /// <summary>A sound terrain model is no farther from the measured ground, in its median or its scatter. The limit is our own.</summary>
    private const double GreatestTerrainMisfit = 15;

    private readonly Lazy<LineAxes> distanceAxes = new(() => new(survey, AxisUnit.Metres, driftLength, run.Workers));

    public ChannelSet Results { get; } = new(survey);

    public void AddCableLength(double[] length) => Add("cable_length", "GPS height of the aircraft less the bird's", length);

    public void AddClearance(double[] clearance, StyleLibrary styles)
    {
        Add(Clearance, "Height above ground from the altimeter", clearance);
        run.WarnOf(clearance.Count(height => height < 0), "record", $"with {Clearance} below the ground. Check the cable and the offset.");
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
            ReportMisfit(Altimetry.Difference(Altimetry.Difference(gps, clearance), ground));
            gps = WithoutDrift(gps, Altimetry.Sum(ground, clearance));
            Add("gps_corrected", "GPS height of the bird, with its drift tied to the terrain model", gps);
        }

        var aboveDem = Altimetry.Difference(gps, ground);
        Add(AboveDem, "GPS height less the terrain model", aboveDem);
        run.WarnOf(
            aboveDem.Count(height => height < 0),
            "record",
            $"with {AboveDem} below the ground. Check that the GPS height and the terrain model have the same unit and datum."
        );
        Results.Metadata = Results.Metadata with { Height = clearance is null ? AboveDem : Clearance };
        return gps;
    }

    public void AddTopography(double[] gps, double[] clearance)
    {
        Add(Topography, "GPS height less the height above ground", Altimetry.Difference(gps, clearance));
        Results.Metadata = Results.Metadata with { Elevation = Topography };
    }

    /// <summary>Tying hides any difference from the terrain model, whatever its cause, so its size is told.</summary>
    /// <param name="differences">The ground that GPS and altimeter give, less the model.</param>
    private void ReportMisfit(double[] differences)
    {
        var known = Array.FindAll(differences, double.IsFinite);
        var median = known.Median();
        var scatter = Spikes.DeviationsPerMedian * known.Select(difference => Math.Abs(difference - median)).Median();
        var text = $"The ground from GPS and altimeter, less the terrain model, is {median:0.0} ± {scatter:0.0} m";
        if (Math.Abs(median) > GreatestTerrainMisfit || scatter > GreatestTerrainMisfit)
        {
            run.Report.Warn(
                $"{text}, and that is taken off the GPS height. Unless it is the geoid's height, "
                    + "look for an altimeter or a model in feet, a cable that was not taken off, or a wrong CRS."
            );
        }
        else
        {
            run.Report.Note(text);
        }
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
