using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class GravityIsostaticTool(StyleLibrary styles) : ITool
{
    /// <summary>The compensating masses lie deep, so the DEM is averaged down to this many cells a side.</summary>
    private const int MostCells = 400;
    private const double WantedMargin = 100_000;

    private static readonly SurveyInput Input = new("Stations", "A survey with a Bouguer anomaly.");
    private static readonly ChannelParameter Channel = new("channel", "Bouguer anomaly", "The channel with the Bouguer anomaly.")
    {
        Default = "bouguer",
    };
    private static readonly GridInput Dem = new(
        "dem",
        "DEM",
        "Heights above sea level, with the sea floor, to 100 km or more beyond the stations."
    );
    private static readonly ChoiceParameter<Compensation> Model = new(
        "model",
        "Model",
        "Airy's roots, Pratt's columns of different density, or the regional flexure of an elastic plate."
    )
    {
        Default = "airy",
    };
    private static readonly NumberParameter Depth = new(
        "depth",
        "Depth of compensation",
        "Below sea level: 30,000 for the normal Moho, or 100,000 for Pratt's level, if left out."
    )
    {
        Unit = "m",
        Minimum = 5000,
        Maximum = 500_000,
    };
    private static readonly NumberParameter Contrast = new("contrast", "Contrast at the Moho", "The mantle's density less the crust's.")
    {
        Unit = "kg/m³",
        Default = "400",
        Minimum = 50,
        Maximum = 2000,
    };
    private static readonly NumberParameter Elastic = new(
        "elastic-thickness",
        "Elastic thickness",
        "For flexure: the plate's effective thickness."
    )
    {
        Unit = "m",
        Default = "25000",
        Minimum = 0,
        Maximum = 300_000,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Isostatic anomaly",
        "The input plus isostatic, isostatic_correction and, except for Pratt, moho_depth."
    );

    private enum Compensation
    {
        Airy,
        Pratt,
        Flexure,
    }

    public ToolDescription Description { get; } =
        new(
            "gravity-isostatic",
            "Isostatic anomaly",
            Toolbox.Gravity,
            """
            Takes the attraction of the masses that carry the topography off the Bouguer anomaly.

            Heights are above sea level. The earth is taken as flat, and beyond its edge the DEM fades into the plane through its rim.
            """,
            [
                .. Input,
                Channel,
                .. GravityStations.HeightOptions,
                .. Dem,
                Model,
                Depth,
                Contrast,
                Elastic,
                GravityStations.Density,
                GravityStations.WaterDensity,
                GravityUnits.Option,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (arguments, model, results) = (run.Arguments, run.Arguments.Get(Model), new ChannelSet(survey));
        var bouguer = GravityUnits.Read(survey, survey.Require(arguments.Get(Channel), Channel), arguments);
        var heights = Array.ConvertAll(GravityStations.ReadHeights(survey, run, mayBeZero: false, withDem: false).Heights, height =>
            Math.Max(height, 0)
        );
        var (dem, masses) = (Dem.ReadHeights(run), GravityStations.MassesOf(arguments));
        var (frame, load) = dem.Frame.Averaged(
            masses.RockEquivalent(dem.Bands[0].Values),
            (Math.Max(dem.Frame.Columns, dem.Frame.Rows) + MostCells - 1) / MostCells
        );
        var isostasy = new Isostasy(
            frame,
            masses.Density,
            arguments.Find(Depth) ?? (model == Compensation.Pratt ? 100_000 : 30_000),
            arguments.Get(Contrast),
            run.Workers
        );

        run.Begin("Transforming");
        var (track, highest) = (survey.Crs.Transform(survey.Track, dem.Crs!), heights.Where(double.IsFinite).Append(1).Max());
        double[] levels = [0, highest / 2, highest];
        double[] At(float[] cells) => Placement.Of(frame).Sample(cells, track.X, track.Y, bilinear: true);
        var root = model == Compensation.Pratt ? null : isostasy.Root(load, model == Compensation.Flexure ? arguments.Get(Elastic) : 0);
        var fields = Array.ConvertAll(root is null ? isostasy.OfColumns(load, levels) : isostasy.OfRoot(root, levels), At);
        double[] correction =
        [
            .. heights.Select(
                (height, i) =>
                    2 * height / highest is var s
                        ? ((s - 1) * (s - 2) / 2 * fields[0][i]) - (s * (s - 2) * fields[1][i]) + (s * (s - 1) / 2 * fields[2][i])
                        : 0
            ),
        ];
        if (!correction.Any(double.IsFinite))
        {
            throw new RefusalException(
                $"{arguments.Get(Dem.File)} has no height under any record of {survey.Name}. Check that they cover the same ground, and their CRSs."
            );
        }

        var margins = track.X.Select(
            (x, i) =>
                frame.Locate(x, track.Y[i]) is var (column, row)
                    ? frame.Cell * Math.Min(Math.Min(column, frame.Columns - column), Math.Min(row, frame.Rows - row))
                    : 0
        );
        run.WarnOf(
            margins.Where((_, i) => double.IsFinite(correction[i])).Count(margin => margin < WantedMargin),
            "station",
            $"within {WantedMargin / 1000} km of the DEM's edge miss some of their compensation."
        );
        run.WarnOf(correction.Count(double.IsNaN), "station", "without a height, or without a DEM under them, left NULL.");
        results.AddGravity(arguments, "isostatic_correction", "The attraction of the compensating masses, which is subtracted", correction);
        results.AddGravity(
            arguments,
            "isostatic",
            "The isostatic anomaly",
            bouguer.Zip(correction, (anomaly, compensation) => anomaly - compensation)
        );
        if (root is not null)
        {
            results.Add(
                "moho_depth",
                "m",
                "The model's Moho below sea level",
                Array.ConvertAll(At(root), thickness => Math.Round(isostasy.Depth + thickness))
            );
        }

        results.Theme = Theme.Of("isostatic", styles.ForChannel("isostatic", GravityUnits.Name(arguments)));
        results.Write(run, Output);
    }
}
