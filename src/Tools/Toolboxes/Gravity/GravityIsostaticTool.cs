using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class GravityIsostaticTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Stations", "A survey with a Bouguer anomaly.")
    {
        NeedsLines = false,
    };
    private static readonly ChannelParameter Channel = new("channel", "Bouguer anomaly", "The channel with the Bouguer anomaly.")
    {
        Default = "bouguer",
    };
    private static readonly GridInput Dem = new(
        "dem",
        "DEM",
        "A grid of the ground's heights above sea level, with the sea floor, to 100 km or more beyond the stations."
    );
    private static readonly ChoiceParameter<Compensation> Model = new(
        "model",
        "Model",
        "What carries the topography: Airy's roots, Pratt's columns of different density, or the regional flexure of an elastic plate."
    )
    {
        Default = "airy",
    };
    private static readonly NumberParameter Depth = new(
        "depth",
        "Depth of compensation",
        "The depth below sea level of the normal Moho, or of Pratt's level of compensation; 30,000 or 100,000 if left out."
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
        "For flexure: the effective thickness of the elastic plate that spreads the load."
    )
    {
        Unit = "m",
        Default = "25000",
        Minimum = 0,
        Maximum = 300_000,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Isostatic anomaly",
        "The input stations plus isostatic, isostatic_correction and, except for Pratt, moho_depth."
    );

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
                .. StationHeights.Options,
                .. Dem,
                .. WaterMask.Input,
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
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var bouguer = GravityUnits.Read(survey, Channel, arguments);
        var heights = StationHeights.Read(survey, run, mayBeZero: false, meetsGround: false).Heights;
        var dem = Dem.ReadHeights(run);

        run.Begin("Transforming");
        var stations = survey.Crs.Transform(survey.Track, dem.Crs!);
        var demHeights = dem.Placement.Sample(dem.Bands[0].Values, stations.X, stations.Y, bilinear: false);
        using var water = new DemWater(run, survey, heights, demHeights);
        var correction = CorrectionOf(arguments) with { Surfaces = water.Surfaces(dem) };
        var result = correction.Run(dem.Frame, dem.Bands[0].Values, stations, heights, run.Workers);

        TerrainJob.RequireOverlap(result.Attraction, survey, Dem, arguments);
        Warn(result, run);
        Write(result, bouguer, survey, run);
    }

    private static IsostaticCorrection CorrectionOf(Arguments arguments) =>
        new(
            arguments.Get(Model),
            GravityStations.MassesOf(arguments),
            arguments.Find(Depth),
            arguments.Get(Contrast),
            arguments.Get(Elastic)
        );

    private static void Warn(IsostaticResult result, ToolRun run)
    {
        const double kilometres = IsostaticCorrection.WantedMargin / 1000;
        run.WarnOf(result.NearEdge, "station", $"within {kilometres} km of the DEM's edge miss some of their compensation.");
        run.WarnOf(result.Attraction.Count(double.IsNaN), "station", "without a height, or without a DEM under them, left NULL.");
    }

    private void Write(IsostaticResult result, double[] bouguer, Survey survey, ToolRun run)
    {
        var arguments = run.Arguments;
        var correction = result.Attraction;
        var results = new ChannelSet(survey);
        results.AddGravity(arguments, "isostatic_correction", "The attraction of the compensating masses, which is subtracted", correction);
        results.AddGravity(arguments, "isostatic", "The isostatic anomaly", Anomalies.Difference(bouguer, correction));
        if (result.MohoDepths is { } moho)
        {
            results.Add("moho_depth", "m", "The model's Moho below sea level", Array.ConvertAll(moho, depth => Math.Round(depth)));
        }

        results.Theme = Theme.Of("isostatic", styles.ForChannel("isostatic", GravityUnits.Name(arguments)));
        results.Write(run, Output);
    }
}
