using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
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
    /// <summary>Unless a spacing is given, a profile or a grid's diagonal has at least this many steps.</summary>
    private const double UsualSteps = 200;

    private static readonly SurveyInput Input = new("Stations", "The points at which to compute the model's anomaly.", required: false)
    {
        NeedsLines = false,
    };
    private static readonly ChannelParameter Observed = new(
        "observed",
        "Observed anomaly",
        "The stations' channel with the observed anomaly, to compare the model with."
    );
    private static readonly ChannelParameter Height = new(
        "height",
        "Height",
        "The stations' channel with their height above the level from which depths count, or one height in metres; 0 if left out."
    );
    private static readonly NumbersParameter Profile = new(
        "profile",
        "Or a profile",
        "The ends of a profile along which to compute, as x1,y1,x2,y2."
    );
    private static readonly NumbersParameter Extent = new(
        "extent",
        "Or a grid's extent",
        "The edges of a grid on which to compute, as west,south,east,north."
    );
    private static readonly NumberParameter Spacing = new(
        "spacing",
        "Spacing",
        "The distance between the profile's points or the grid's cells; about a two-hundredth of the length or diagonal if left out."
    )
    {
        Unit = "m",
        Minimum = 0.001,
    };
    private static readonly GridInput ObservedGrid = new(
        "observed-grid",
        "observed grid",
        "A grid of the observed anomaly, on whose cells the model is computed and compared with it.",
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
        "A picture of the anomaly along the profile, or along the stations' first nine lines."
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
                .. BodyOptions.Options,
                .. Input,
                Observed,
                Height,
                Profile,
                Extent,
                Spacing,
                .. ObservedGrid,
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
        CheckPlaceAndOutputs(arguments);
        if (arguments.Has(Input.File))
        {
            AtStations(run);
        }
        else if (arguments.Has(Profile))
        {
            OnProfile(run);
        }
        else if (arguments.Has(Extent))
        {
            OnNewGrid(run);
        }
        else
        {
            OnObservedGrid(run);
        }
    }

    /// <summary>Refuses all but one place to compute, with outputs that suit it.</summary>
    private static void CheckPlaceAndOutputs(Arguments arguments)
    {
        Parameter[] places = [Input.File, Profile, Extent, ObservedGrid.File];
        arguments.AllowOneOf(places);
        if (!places.Any(arguments.Has))
        {
            throw new RefusalException(
                $"gravity-forward needs a place to compute: {Input.File}, {Profile}, {Extent} or {ObservedGrid.File}."
            );
        }

        Parameter[] all = [Output, Plot, Grid, Residual];
        var suitable = OutputsForPlace(arguments);
        if (!suitable.Any(arguments.Has) || all.Except(suitable).Any(arguments.Has))
        {
            throw new RefusalException($"For this place to compute, give {string.Join(" or ", suitable)}, and no other output.");
        }
    }

    private static List<Parameter> OutputsForPlace(Arguments arguments)
    {
        if (arguments.Has(ObservedGrid.File))
        {
            return [Grid, Residual];
        }

        return arguments.Has(Extent) ? [Grid] : [Output, Plot];
    }

    private static Crs? ModelCrs(Arguments arguments, Crs? data = null, Crs? projected = null) =>
        BodyOptions.CrsOf(arguments, data, projected, isWritten: arguments.Has(Output) || arguments.Has(Grid));

    /// <summary>The height of a whole profile or grid.</summary>
    private static double OneHeight(Arguments arguments)
    {
        if (arguments.Find(Height) is not { } text)
        {
            return 0;
        }

        if (!NumberText.TryParse(text, DecimalMark.Point, out var height))
        {
            throw new RefusalException($"Without {Input.File}, {Height} must be a number.");
        }

        return height;
    }

    /// <summary>The two corners that an option gives, and the metres between the points that are laid out from one to the other.</summary>
    private static ((double X, double Y) From, (double X, double Y) To, double Step) Layout(Arguments arguments, NumbersParameter option)
    {
        // Any other count of numbers is refused below, as a layout without room.
        var numbers = arguments.Get(option) is { Length: 4 } four ? four : new double[4];
        var width = numbers[2] - numbers[0];
        var height = numbers[3] - numbers[1];
        var diagonal = double.Hypot(width, height);
        var step = arguments.Find(Spacing) ?? (diagonal > 0 ? RoundNumbers.AtMost(diagonal / UsualSteps) : 1);
        var points = option == Profile ? (diagonal / step) + 1 : Math.Max(width, 0) * Math.Max(height, 0) / (step * step);
        if (points is not (>= 2 and <= GridJob.MostCells))
        {
            throw new RefusalException(
                $"{option} needs four numbers that leave room for 2 to {GridJob.MostCells:N0} points {step} m apart. {option.Help}"
            );
        }

        return ((numbers[0], numbers[1]), (numbers[2], numbers[3]), step);
    }

    private static double[] ComputeOnCells(Track centres, Crs? crs, ToolRun run)
    {
        var body = BodyOptions.Read(run, crs);
        return ForwardModelling.OnLevel(body, centres, OneHeight(run.Arguments), run.Workers, run.Begin("Computing"));
    }

    private static void NoteResidual(double[] residual, ToolRun run)
    {
        var values = residual.Where(double.IsFinite);
        var mean = GravityUnits.Shown(run.Arguments, values.Mean());
        var deviation = GravityUnits.Shown(run.Arguments, values.StandardDeviation());
        run.Report.Note($"Residual: mean {mean:0.###}, standard deviation {deviation:0.###} {GravityUnits.Name(run.Arguments)}");
    }

    private static void Draw(ToolRun run, Track track, double[] modelled, double[]? observed)
    {
        if (run.Arguments.Has(Plot))
        {
            ForwardCharts.Save(run.Stage(Plot).Path, track, modelled, observed, run.Arguments);
        }
    }

    private void AtStations(ToolRun run)
    {
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var crs = ModelCrs(arguments, survey.Crs, MetricCrs.For(survey.Crs, survey.Track.X, survey.Track.Y))!;
        var body = BodyOptions.Read(run, crs);
        var track = survey.Crs.Transform(survey.Track, crs);
        var heights = survey.ChannelOrNumber(arguments, Height, Roles.None)?.Values;

        var modelled = ForwardModelling.AtStations(body, track, heights, run.Workers, run.Begin("Computing"));
        var observed = arguments.Has(Observed) ? GravityUnits.Read(survey, Observed, arguments) : null;
        run.WarnOf(modelled.Count(double.IsNaN), "station", "without a position or height left NULL.");

        var results = new ChannelSet(survey) { Theme = Theme.Of("modelled", ModelledStyle(arguments)) };
        results.AddGravity(arguments, "modelled", "The model's anomaly", modelled);
        if (observed is not null)
        {
            var residual = Anomalies.Difference(observed, modelled);
            results.AddGravity(arguments, "residual", "Observed less modelled", residual);
            results.Theme = Theme.Of("residual", ResidualStyle(arguments));
            NoteResidual(residual, run);
        }

        Draw(run, track, modelled, observed);
        if (arguments.Has(Output))
        {
            results.Write(run, Output);
        }
    }

    private void OnProfile(ToolRun run)
    {
        var arguments = run.Arguments;
        var crs = ModelCrs(arguments);
        var (start, end, step) = Layout(arguments, Profile);
        var body = BodyOptions.Read(run, crs);
        var height = OneHeight(arguments);

        var (track, distances) = ForwardModelling.Profile(start, end, step);
        var modelled = ForwardModelling.OnLevel(body, track, height, run.Workers);

        Draw(run, track, modelled, observed: null);
        if (arguments.Has(Output))
        {
            var anomaly = Column.Of("modelled", GravityUnits.Name(arguments), GravityUnits.Shown(arguments, modelled));
            var profile = ImportedSurvey.Of(track, crs!, [Column.Of("distance", "m", distances), anomaly], new());
            profile.Write(run, Output, Theme.Of("modelled", ModelledStyle(arguments)));
        }
    }

    private void OnNewGrid(ToolRun run)
    {
        var crs = ModelCrs(run.Arguments);
        var (southWest, northEast, step) = Layout(run.Arguments, Extent);
        var columns = (int)Math.Ceiling((northEast.X - southWest.X) / step);
        var rows = (int)Math.Ceiling((northEast.Y - southWest.Y) / step);
        var cells = Placement.Of(new(southWest.X, northEast.Y, step, columns, rows));
        var modelled = ComputeOnCells(ForwardModelling.CellCentres(cells), crs, run);
        WriteGrid(run, Grid, cells, crs, modelled);
    }

    private void OnObservedGrid(ToolRun run)
    {
        var observed = ObservedGrid.Read(run);
        var cells = observed.Placement;
        var corner = cells.At(0, 0);
        var projected = observed.Crs is null ? null : MetricCrs.For(observed.Crs, [corner.X], [corner.Y]);
        var crs = ModelCrs(run.Arguments, observed.Crs, projected);
        var centres = ForwardModelling.CellCentres(cells);
        var modelled = ComputeOnCells(observed.Crs?.Transform(centres, crs!) ?? centres, crs, run);
        WriteGrid(run, Grid, cells, observed.Crs ?? crs, modelled);

        var values = Array.ConvertAll(observed.Bands[0].Values, value => (double)value);
        var residual = Anomalies.Difference(GravityUnits.InMilligals(values, observed.Unit, run.Arguments), modelled);
        WriteGrid(run, Residual, cells, observed.Crs ?? crs, residual);
        NoteResidual(residual, run);
    }

    /// <summary>Writes the modelled or the residual grid, if it is asked for.</summary>
    private void WriteGrid(ToolRun run, OutputParameter output, Placement cells, Crs? crs, double[] milligals)
    {
        var arguments = run.Arguments;
        if (!arguments.Has(output))
        {
            return;
        }

        var name = output == Residual ? "residual" : "modelled";
        var quantity = output == Residual ? ResidualStyle(arguments) : ModelledStyle(arguments);
        var band = new Band(name, Array.ConvertAll(milligals, value => (float)GravityUnits.Shown(arguments, value)));
        var metadata = new SurveyMetadata().ForGrid(run.Step, quantity.Name, logarithmic: false);
        StyledGrid.Write(run, output, new(cells, crs, [band], quantity.Unit), metadata, quantity);
    }

    private Quantity ModelledStyle(Arguments arguments) => styles.ForChannel("modelled", GravityUnits.Name(arguments));

    private Quantity ResidualStyle(Arguments arguments) => styles.Signed(GravityUnits.Name(arguments));
}
