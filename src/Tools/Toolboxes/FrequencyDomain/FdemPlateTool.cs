using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemPlateTool(StyleLibrary styles) : ITool
{
    private const double SymbolMillimetres = 2.5;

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
        run.WarnOf(
            conductors.Count(conductor => double.IsNaN(conductor.Pick.Plate.Distance)),
            "pick",
            "with a part that is not positive, or too strong for a plate, left without a depth."
        );
        Write(conductors, survey, soundings.Heights, run);
    }

    private static List<Conductor> Pick(Track track, SurveySoundings soundings, LineAxes axes, ToolRun run)
    {
        var conductors = new List<Conductor>();
        foreach (var (pair, coil) in soundings.Coils.Index().Where(entry => entry.Item.Geometry == CoilGeometry.Vcx))
        {
            var picker = new PlatePicker(coil.Pair, run.Arguments.Get(LeastAnomaly), run.Arguments.Get(Width));
            List<Conductor> Along(FlightLine line) =>
                picker
                    .Along(soundings.ReadingsOf(pair), line.Records, axes.Of(line.Records))
                    .ConvertAll(pick => new Conductor(line.Label.Name, coil.Frequency, pick));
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

        var colours = ColourScale.Fit(styles.ForChannel("conductance", "S"), picks.Select(pick => pick.Plate.Conductance));
        layer.Write(run, Output, Qml.Points("conductance", colours, SymbolMillimetres));
    }

    private sealed record Conductor(string Line, double Frequency, PlatePick Pick);
}
