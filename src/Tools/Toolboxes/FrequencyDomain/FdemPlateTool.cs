using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemPlateTool(StyleLibrary styles) : ITool
{
    private const double SymbolMillimetres = 2.5;

    /// <summary>Records farther apart than this share of a plate's distance can miss its peak.</summary>
    private const double LongestStepPerDistance = 0.5;

    private static readonly SurveyInput Input = new("Survey", "A survey with a coaxial coil pair.");
    private static readonly NumberParameter LeastAnomaly = new(
        "min-anomaly",
        "Least anomaly",
        "The least amplitude above the background at which an anomaly is picked, in the readings as measured."
    )
    {
        Unit = "ppm",
        Default = "5",
        Minimum = 0.01,
    };
    private static readonly NumberParameter Width = new(
        "width",
        "Widest anomaly",
        "The width of the widest anomaly along the line; what is wider counts as background."
    )
    {
        Unit = "m",
        Default = "200",
        Minimum = 1,
    };
    private static readonly OutputParameter Output = OutputParameter.Points("Conductors", "conductors");

    public ToolDescription Description { get; } =
        new(
            "fdem-plate",
            "Pick steep conductors",
            Toolbox.FrequencyDomain,
            """
            Picks the anomalies of coaxial coils, and gives each the conductance and depth of a thin, vertical plate.

            The plate is taken to cross the line at right angles, in resistive ground. Fences, pipes and dips in the flight height
            make such anomalies too, so compare them with a map.
            """,
            [.. Input, .. SurveySoundings.OptionsForAllHeights, LeastAnomaly, Width, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var soundings = SurveySoundings.ReadAll(survey, run);
        var axes = new LineAxes(survey, AxisUnit.Metres, null, run.Workers);
        if (!soundings.Coils.Exists(coil => coil.Geometry == CoilGeometry.Vcx))
        {
            throw new RefusalException($"The plate's formula is for coaxial coils (vcx), and {soundings.System} has none.");
        }

        var conductors = Pick(survey.Track, soundings, axes, run);
        run.Report.Note($"{Phrases.Count(conductors.Count, "conductor")} picked");
        WarnOfDoubtful(conductors, soundings.Heights, run);
        WarnOfFilters(survey, soundings, run.Report);
        Write(conductors, survey, soundings.Heights, run);
    }

    private static void WarnOfDoubtful(List<Conductor> conductors, double[] heights, ToolRun run)
    {
        void Warn(Func<Conductor, bool> isDoubtful, string why) => run.WarnOf(conductors.Count(isDoubtful), "pick", why);
        Warn(
            conductor => double.IsNaN(conductor.Pick.Plate.Distance),
            "with a part that is not positive, or too strong for a plate, left without conductance and depth."
        );
        Warn(
            conductor => conductor.Pick.IsBelowBackground,
            "weaker than the ground's own response (background) may come from the flight height or from conductive cover. "
                + "The plate's conductance and depth hold in resistive ground only."
        );
        Warn(
            conductor => conductor.Step > LongestStepPerDistance * conductor.Pick.Plate.Distance,
            "from records too far apart to catch a plate's peak will come out too deep. Use the survey at its full rate."
        );
        Warn(
            conductor => conductor.Pick.Plate.Distance < heights[conductor.Pick.Record],
            "with a negative depth may be man-made, or a conductor that is not thin and steep."
        );
    }

    /// <summary>A plate's peak is about as wide as what the usual filters take for a spike.</summary>
    private static void WarnOfFilters(Survey survey, SurveySoundings soundings, IReporter report)
    {
        static bool IsOff(HistoryEntry step, string filter) => step.Parameters.GetValueOrDefault(filter, "").Split(',').Contains("0");
        var computed = soundings.Coils.Find(coil =>
            coil.Geometry == CoilGeometry.Vcx && survey.Metadata.Of(coil.Inphase!).MadeBy is not null
        );
        var correction = survey.Metadata.History.LastOrDefault(step => step.Tool == "fdem-correct");
        if (computed is not null && correction is not null && !(IsOff(correction, "non-linear") && IsOff(correction, "low-pass")))
        {
            report.Warn(
                $"{computed.Inphase} has been through the filters of fdem-correct, which flatten a plate's peak, so that it is "
                    + "missed or comes out too deep. Run that tool with --non-linear 0 --low-pass 0 --max-error 100."
            );
        }
    }

    private static List<Conductor> Pick(Track track, SurveySoundings soundings, LineAxes axes, ToolRun run)
    {
        var conductors = new List<Conductor>();
        foreach (var (pair, coil) in soundings.Coils.Index().Where(entry => entry.Item.Geometry == CoilGeometry.Vcx))
        {
            var picker = new PlatePicker(coil.Pair, run.Arguments.Get(LeastAnomaly), run.Arguments.Get(Width));
            List<Conductor> Along(FlightLine line)
            {
                var axis = axes.Of(line.Records);
                var picks = picker.Along(soundings.ReadingsOf(pair), line.Records, axis);
                return picks.ConvertAll(pick => new Conductor(line.Label.Name, coil.Frequency, axis.Step, pick));
            }

            run.Workers.Map(track.Lines.Count, line => Along(track.Lines[line])).ForEach(conductors.AddRange);
        }

        return conductors;
    }

    private void Write(List<Conductor> conductors, Survey survey, double[] heights, ToolRun run)
    {
        var picks = conductors.ConvertAll(conductor => conductor.Pick);
        double[] x = [.. picks.Select(pick => survey.Track.X[pick.Record])];
        double[] y = [.. picks.Select(pick => survey.Track.Y[pick.Record])];
        var layer = new PointLayer(x, y, survey.Crs, survey.Metadata);
        layer.Add("line", conductors.Select(conductor => conductor.Line));
        layer.Add("frequency", "Hz", conductors.Select(conductor => conductor.Frequency));
        layer.Add("inphase", "ppm", picks.Select(pick => Math.Round(pick.Anomaly.Real, 2)));
        layer.Add("quadrature", "ppm", picks.Select(pick => Math.Round(pick.Anomaly.Imaginary, 2)));
        layer.Add("conductance", "S", picks.Select(pick => RoundNumbers.Significant(pick.Plate.Conductance, 4)));
        layer.Add("depth", "m", picks.Select(pick => Math.Round(pick.Plate.Distance - heights[pick.Record], 1)));
        layer.Add("background", "ppm", picks.Select(pick => Math.Round(pick.Background.Magnitude, 2)));

        var colours = ColourScale.Fit(styles.ForChannel("conductance", "S"), picks.Select(pick => pick.Plate.Conductance));
        layer.Write(run, Output, Qml.Points("conductance", colours, SymbolMillimetres));
    }

    /// <param name="Step">The usual distance between the line's records, in metres.</param>
    private sealed record Conductor(string Line, double Frequency, double Step, PlatePick Pick);
}
