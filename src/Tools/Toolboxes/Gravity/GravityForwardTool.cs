using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class GravityForwardTool(StyleLibrary styles) : ITool
{
    private static readonly InputParameter Model = new(Content.File, "model", "Model file", "A YAML list of bodies.");
    private static readonly TextParameter Inline = new(
        "body",
        "Or bodies as text",
        "The same written out, as in {shape: sphere, x: 0, y: 0, depth: 500, radius: 200, density: 400}."
    );
    private static readonly InputParameter Layer = new(
        Content.Layer,
        "bodies",
        "Polygon layer of bodies",
        "Polygons with the fields top and bottom, as depths, and density, as a contrast in kg/m³."
    );
    private static readonly CrsParameter ModelCrs = new(
        "model-crs",
        "CRS of the model",
        "A CRS in metres for the bodies and the profile; that of the stations, the grid or the polygons if left out."
    )
    {
        Advanced = true,
    };
    private static readonly SurveyInput Input = new("Stations", "Points at which to compute.", required: false);
    private static readonly ChannelParameter Observed = new("observed", "Observed anomaly", "The stations' channel to compare with.");
    private static readonly ChannelParameter Height = new(
        "height",
        "Height",
        "The stations' channel with their height above the level from which depths count, or one height in metres; 0 if left out."
    );
    private static readonly NumbersParameter Profile = new("profile", "Or a profile", "Its ends, as x1,y1,x2,y2.");
    private static readonly NumbersParameter Extent = new("extent", "Or a grid's extent", "As west,south,east,north.");
    private static readonly NumberParameter Spacing = new(
        "spacing",
        "Spacing",
        "Of the profile's points or the grid's cells; a two-hundredth of its length if left out."
    )
    {
        Unit = "m",
        Minimum = 0.001,
    };
    private static readonly GridInput Like = new(
        "observed-grid",
        "observed grid",
        "A grid on whose cells to compute, and to compare with.",
        required: false
    );
    private static readonly OutputParameter Output = new(
        Content.Survey,
        "output",
        "Modelled points",
        "The stations or the profile, with modelled and residual.",
        ".gpkg"
    );
    private static readonly OutputParameter Grid = OutputParameter.Grid("Modelled grid", "The model's anomaly on the grid", "grid");
    private static readonly OutputParameter Residual = OutputParameter.Grid(
        "Residual grid",
        "The observed grid less the model",
        "residual"
    );
    private static readonly OutputParameter Plot = OutputParameter.Plot(
        "Plot",
        "The anomaly along the profile, or along the stations' first nine lines."
    );

    public ToolDescription Description { get; } =
        new(
            "gravity-forward",
            "Gravity of bodies",
            Toolbox.Gravity,
            """
            Computes the anomaly of simple bodies at stations, along a profile or on a grid.

            The shapes are sphere, horizontal-cylinder, vertical-cylinder, slab, step, prism, and polygon for an endless body of
            any section. Bodies drawn on the map have vertical sides. Depths count down from height zero.
            """,
            [
                Model,
                Inline,
                Layer,
                ModelCrs,
                .. Input,
                Observed,
                Height,
                Profile,
                Extent,
                Spacing,
                .. Like,
                GravityUnits.Option,
                Output,
                Grid,
                Residual,
                Plot,
            ]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        arguments.AllowOneOf(Input.File, Profile, Extent, Like.File);
        var onGrid = arguments.Has(Extent) || arguments.Has(Like.File);
        Parameter[] outputs =
            !onGrid ? [Output, Plot]
            : arguments.Has(Extent) ? [Grid]
            : [Grid, Residual];
        if (!(onGrid || arguments.Has(Input.File) || arguments.Has(Profile)))
        {
            throw new RefusalException($"gravity-forward needs a place to compute: {Input.File}, {Profile}, {Extent} or {Like.File}.");
        }

        if (
            !outputs.Any(arguments.Has)
            || new Parameter[] { Output, Plot, Grid, Residual }
                .Except(outputs)
                .Any(arguments.Has)
        )
        {
            throw new RefusalException(
                $"For this place to compute, give {string.Join(" or ", outputs.AsEnumerable())}, and no other output."
            );
        }

        (
            onGrid ? OnGrid
            : arguments.Has(Profile) ? OnProfile
            : (Action<ToolRun>)AtStations
        )(run);
    }

    private static Body BodiesIn(Crs? crs, Arguments arguments)
    {
        List<Body> bodies =
        [
            .. arguments.Find(Model) is { } file ? BodyFiles.FromYaml(YamlItem.Load(file.Path)) : [],
            .. arguments.Find(Inline) is { } text ? BodyFiles.FromYaml(YamlItem.Parse($"{Inline}", text)) : [],
            .. arguments.Find(Layer) is { } layer ? BodyFiles.FromLayer(layer, crs!) : [],
        ];
        return bodies is []
            ? throw new RefusalException($"gravity-forward needs bodies: give {Model}, {Inline} or {Layer}.")
            : (x, y, height) => bodies.Sum(body => body(x, y, height));
    }

    /// <summary>Null for a profile that is only plotted.</summary>
    private static Crs? CrsOf(Arguments arguments, Crs? data, Crs? projected)
    {
        var crs = arguments.Find(ModelCrs) ?? projected ?? (arguments.Find(Layer) is { } layer ? GeometryLayer.CrsOf(layer) : null);
        var hasCoordinates = arguments.Has(Model) || arguments.Has(Inline);
        return crs is null && !arguments.Has(Output) && !arguments.Has(Grid) ? null
            : crs?.IsInMetres == true && (arguments.Has(ModelCrs) || !hasCoordinates || data == projected) ? crs
            : throw new RefusalException($"The model needs a CRS in metres. Give {ModelCrs}, such as {projected?.Code ?? "EPSG:25832"}.");
    }

    private static double OneHeight(Arguments arguments) =>
        arguments.Find(Height) is not { } text ? 0
        : NumberText.TryParse(text, DecimalMark.Point, out var height) ? height
        : throw new RefusalException($"Without {Input.File}, {Height} must be a number.");

    private static (double[] Corners, double Step) Layout(
        Arguments arguments,
        NumbersParameter option,
        Func<double, double, double, double> count
    )
    {
        var corners = arguments.Get(option);
        var (width, height) = corners is [var x1, var y1, var x2, var y2] ? (x2 - x1, y2 - y1) : default;
        var step = arguments.Find(Spacing)
            ?? (double.Hypot(width, height) > 0 ? RoundNumbers.AtMost(double.Hypot(width, height) / 200) : 1);
        return count(width, height, step) is >= 2 and <= GridJob.MostCells
            ? (corners, step)
            : throw new RefusalException(
                $"{option} needs four numbers that leave room for 2 to {GridJob.MostCells:N0} points {step} m apart. {option.Help}"
            );
    }

    private static void Draw(ToolRun run, Track track, double[] modelled, double[]? observed)
    {
        if (run.Arguments.Has(Plot))
        {
            double[] Part(double[] values, FlightLine line) =>
                [.. line.Records.All.Select(i => GravityUnits.Shown(run.Arguments, values[i]))];
            Chart.Save(
                run.Stage(Plot).Path,
                "Modelled gravity",
                3,
                [
                    .. track
                        .Lines.Take(9)
                        .Select(line => new Chart(
                            track.Lines.Count > 1 ? $"Line {line.Label.Name}" : "",
                            new("Distance (m)"),
                            new($"Anomaly ({GravityUnits.Name(run.Arguments)})"),
                            [
                                new(track.DistancesAlong(line.Records), Part(modelled, line), Label: "modelled"),
                                .. observed is null
                                    ? Array.Empty<Series>()
                                    : [new(track.DistancesAlong(line.Records), Part(observed, line), Mark.Dots, "observed")],
                            ]
                        )),
                ]
            );
        }
    }

    private void AtStations(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (arguments, results) = (run.Arguments, new ChannelSet(survey));
        var crs = CrsOf(arguments, survey.Crs, MetricCrs.For(survey.Crs, survey.Track.X, survey.Track.Y))!;
        var (body, track) = (BodiesIn(crs, arguments), survey.Crs.Transform(survey.Track, crs));
        var heights = survey.ChannelOrNumber(arguments, Height, Role.None)?.Values;
        var modelled = track.PerRecord(i => body(track.X[i], track.Y[i], heights?[i] ?? 0), run.Workers, run.Begin("Computing"));
        var observed = arguments.Find(Observed) is { } channel
            ? GravityUnits.Read(survey, survey.Require(channel, Observed), arguments)
            : null;
        run.WarnOf(modelled.Count(double.IsNaN), "station", "without a position or height left NULL.");
        results.AddGravity(arguments, "modelled", "The model's anomaly", modelled);
        if (observed?.Zip(modelled, (one, other) => one - other).ToArray() is { } residual)
        {
            results.AddGravity(arguments, "residual", "Observed less modelled", residual);
            Report(run, residual);
        }

        Draw(run, track, modelled, observed);
        if (arguments.Has(Output))
        {
            results.Theme = observed is null
                ? Theme.Of("modelled", Shown(arguments))
                : Theme.Of("residual", styles.Signed(GravityUnits.Name(arguments)));
            results.Write(run, Output);
        }
    }

    private void OnProfile(ToolRun run)
    {
        var (arguments, crs) = (run.Arguments, CrsOf(run.Arguments, null, null));
        var (ends, step) = Layout(arguments, Profile, (width, height, spacing) => (double.Hypot(width, height) / spacing) + 1);
        var (body, level, length) = (BodiesIn(crs, arguments), OneHeight(arguments), double.Hypot(ends[2] - ends[0], ends[3] - ends[1]));
        double[] distances = [.. Enumerable.Range(0, (int)((length / step) + 1e-9) + 1).Select(i => i * step)];
        var track = new Track(
            [.. distances.Select(along => ends[0] + (along * (ends[2] - ends[0]) / length))],
            [.. distances.Select(along => ends[1] + (along * (ends[3] - ends[1]) / length))],
            [new(new("1"), new(0, distances.Length))]
        );
        var modelled = track.PerRecord(i => body(track.X[i], track.Y[i], level), run.Workers);
        Draw(run, track, modelled, null);
        if (arguments.Has(Output))
        {
            ImportedSurvey
                .Of(
                    track,
                    crs!,
                    [
                        Column.Of("distance", "m", distances),
                        Column.Of("modelled", GravityUnits.Name(arguments), modelled.Select(value => GravityUnits.Shown(arguments, value))),
                    ],
                    new()
                )
                .Write(run, Output, Theme.Of("modelled", Shown(arguments)));
        }
    }

    private void OnGrid(ToolRun run)
    {
        var (arguments, observed) = (run.Arguments, run.Arguments.Has(Like.File) ? Like.Read(run) : null);
        var corner = observed?.Placement.At(0, 0) ?? default;
        var crs = CrsOf(arguments, observed?.Crs, observed?.Crs is { } own ? MetricCrs.For(own, [corner.X], [corner.Y]) : null);
        var (box, step) = observed is null
            ? Layout(arguments, Extent, (width, height, spacing) => Math.Max(width, 0) * Math.Max(height, 0) / (spacing * spacing))
            : ([], 0);
        var cells = observed?.Placement
            ?? Placement.Of(
                new(box[0], box[3], step, (int)Math.Ceiling((box[2] - box[0]) / step), (int)Math.Ceiling((box[3] - box[1]) / step))
            );
        var centres = Enumerable
            .Range(0, cells.Columns * cells.Rows)
            .Select(cell => cells.At((cell % cells.Columns) + 0.5, (cell / cells.Columns) + 0.5))
            .ToList();
        var track = new Track(
            [.. centres.Select(centre => centre.X)],
            [.. centres.Select(centre => centre.Y)],
            [.. RecordRange.Cut(centres.Count, cells.Columns).Select(row => new FlightLine(new(""), row))]
        );
        track = observed?.Crs?.Transform(track, crs!) ?? track;
        var (body, level) = (BodiesIn(crs, arguments), OneHeight(arguments));
        var modelled = track.PerRecord(i => body(track.X[i], track.Y[i], level), run.Workers, run.Begin("Computing"));
        void Write(OutputParameter output, string name, IEnumerable<double> values, Quantity quantity)
        {
            if (arguments.Has(output))
            {
                StyledGrid.Write(
                    run,
                    output,
                    new(
                        cells,
                        observed?.Crs ?? crs,
                        [new(name, [.. values.Select(value => (float)GravityUnits.Shown(arguments, value))])],
                        quantity.Unit
                    ),
                    new SurveyMetadata().ForGrid(run.Step, quantity.Name, logarithmic: false),
                    quantity
                );
            }
        }

        Write(Grid, "modelled", modelled, Shown(arguments));
        if (observed is not null)
        {
            double[] residual =
            [
                .. GravityUnits
                    .InMilligals([.. observed.Bands[0].Values.Select(value => (double)value)], observed.Unit, arguments)
                    .Zip(modelled, (one, other) => one - other),
            ];
            Write(Residual, "residual", residual, styles.Signed(GravityUnits.Name(arguments)));
            Report(run, residual);
        }
    }

    private static void Report(ToolRun run, double[] residual) =>
        run.Report.Note(
            $"Residual: mean {GravityUnits.Shown(run.Arguments, residual.Where(double.IsFinite).Mean()):0.###}, standard deviation {GravityUnits.Shown(run.Arguments, residual.Where(double.IsFinite).StandardDeviation()):0.###} {GravityUnits.Name(run.Arguments)}"
        );

    private Quantity Shown(Arguments arguments) => styles.ForChannel("modelled", GravityUnits.Name(arguments));
}
