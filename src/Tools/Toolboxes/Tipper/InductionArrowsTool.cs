using System.Numerics;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Tipper;

internal sealed class InductionArrowsTool : ITool
{
    private const string Layer = "arrows";

    private static readonly ChoiceParameter<Convention> Pointing = new(
        "convention",
        "Convention",
        "Real arrows point toward resistive ground by Schmucker and by Wiese, and toward conductors by Parkinson."
    )
    {
        Default = "schmucker",
    };
    private static readonly NumberParameter Length = new(
        "length",
        "Length of a tipper of 1",
        "On the map; so that the longer arrows span some stations if left out."
    )
    {
        Unit = "m",
        Minimum = 1e-3,
        Maximum = 1e8,
    };
    private static readonly NumberParameter Spacing = new("spacing", "Least distance between arrows", "Thins dense lines.")
    {
        Unit = "m",
        Default = "0",
        Minimum = 0,
    };
    private static readonly OutputParameter Output = new(
        Content.Layer,
        "output",
        "Arrows",
        $"A GeoPackage with the styled line layer {Layer}.",
        ".gpkg"
    )
    {
        Required = true,
        Layer = Layer,
    };

    private enum Convention
    {
        Schmucker,
        Wiese,
        Parkinson,
    }

    public ToolDescription Description { get; } =
        new(
            "induction-arrows",
            "Draw induction arrows",
            Toolbox.Tipper,
            """
            Draws the real and the imaginary tipper of each frequency as arrows, with one for scale.
            Each frequency and part is a class of the legend, to switch on and off. Without Ty the arrows lie along the line.
            """,
            [.. TipperChannels.Input, TipperChannels.Frequency, .. TipperChannels.Options, Pointing, Length, Spacing, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = TipperChannels.Input.Open(run);
        var (tippers, sign) = (new TipperChannels(survey, run), run.Arguments.Get(Pointing) == Convention.Parkinson ? -1 : 1);
        var (track, arrows) = (tippers.Track, new List<Arrow>());
        foreach (
            var (line, (index, hertz)) in track
                .Lines.Where(line => line.Label.Type != LineType.Other)
                .SelectMany(_ => tippers.Frequencies.Index(), (line, frequency) => (line, frequency))
        )
        {
            var (profile, last) = (Profile.Of(track, line), Complex.Infinity);
            foreach (var record in track.Placed(line))
            {
                var (foot, (east, north)) = (new Complex(track.X[record], track.Y[record]), tippers.Vector(profile, index, record));
                if (Complex.IsFinite(east + north) && (foot - last).Magnitude >= run.Arguments.Get(Spacing))
                {
                    arrows.AddRange([
                        new(line.Label, $"Real, {hertz} Hz", "real", hertz, last = foot, sign * new Complex(east.Real, north.Real)),
                        new(
                            line.Label,
                            $"Imaginary, {hertz} Hz",
                            "imaginary",
                            hertz,
                            foot,
                            sign * new Complex(east.Imaginary, north.Imaginary)
                        ),
                    ]);
                }
            }
        }

        var box = Extent.Around([.. arrows.Select(arrow => arrow.Foot.Real)], [.. arrows.Select(arrow => arrow.Foot.Imaginary)])
            ?? throw new RefusalException($"{survey.Name} has no record with a position and a tipper.");
        var (usual, span) = (
            RoundNumbers.Significant(Math.Max(arrows.Select(arrow => arrow.Vector.Magnitude).Percentile(98), 1e-3), 1),
            Math.Max(double.Hypot(box.Width, box.Height) / 20, 1)
        );
        var metres = run.Arguments.Find(Length) ?? RoundNumbers.Significant(span / usual, 2);
        arrows.Add(
            new(
                new("scale", LineType.Other),
                $"Scale: {usual}",
                "scale",
                double.NaN,
                new(box.West, box.South - (1.5 * usual * metres)),
                usual
            )
        );
        run.Report.Note($"{Phrases.Count(arrows.Count - 1, "arrow")}; a tipper of {usual} is {usual * metres:G4} m long");
        Write(survey, tippers.Crs, arrows, metres, run);
    }

    private static void Write(Survey survey, Crs metric, List<Arrow> arrows, double metres, ToolRun run)
    {
        // The head is part of the line, so that any program shows it. The line starts at the station and ends at the tip.
        Complex[] shape = [0, 1, new(0.8, 0.08), 1, new(0.8, -0.08), 1];
        var vertices = arrows.SelectMany(_ => shape, (arrow, corner) => arrow.Foot + (metres * arrow.Vector * corner)).ToList();
        var track = metric.Transform(
            new([.. vertices.Select(vertex => vertex.Real)], [.. vertices.Select(vertex => vertex.Imaginary)], []),
            survey.Crs
        );
        using var database = GeoPackageOutput.Create(
            run.Stage(Output),
            survey.Crs,
            new NewLayer(Layer, Shape.Line, Metadata: new SurveyMetadata { History = [.. survey.Metadata.History, run.Step] }.ToJson())
        );
        database.Execute("BEGIN");
        LineRows.Write(
            database,
            Layer,
            track,
            [new("kind", "TEXT"), new("part", "TEXT"), new("frequency", "REAL"), new("length", "REAL"), new("azimuth", "REAL")],
            arrows.Select(
                (arrow, i) =>
                    new LineFeature(
                        arrow.Label,
                        [.. Enumerable.Range(i * shape.Length, shape.Length)],
                        [
                            arrow.Kind,
                            arrow.Part,
                            arrow.Frequency,
                            RoundNumbers.Significant(arrow.Vector.Magnitude, 5),
                            Math.Round(450 - double.RadiansToDegrees(arrow.Vector.Phase), 1) % 360,
                        ]
                    )
            )
        );
        LayerStyles.Store(database, Layer, Qml.MarkedLines("kind", [.. arrows.Select(arrow => arrow.Kind).Distinct()], 0.3));
        database.Execute("COMMIT");
    }

    /// <summary>Places and vectors are east + i·north.</summary>
    private sealed record Arrow(LineLabel Label, string Kind, string Part, double Frequency, Complex Foot, Complex Vector);
}
