using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Models;

/// <summary>The options that say what is known of the ground before an inversion.</summary>
internal static class PriorOptions
{
    private static readonly NumberParameter Resistivity = new(
        "prior-resistivity",
        "Prior resistivity",
        "The resistivity toward which all layers are pulled, wherever no prior model is within reach."
    )
    {
        Unit = UnitNames.OhmMetre,
        Minimum = 0.01,
        Maximum = 1e5,
        Advanced = true,
    };
    private static readonly InputParameter Models = new(
        Content.Survey,
        "prior",
        "Prior models",
        "Points with layered models, as from boreholes; each sounding is pulled toward the nearest."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Factor = new(
        "prior-factor",
        "Uncertainty of the prior",
        "The standard deviation of the prior resistivities, as a factor. Lower pulls the models harder toward them."
    )
    {
        Default = "2",
        Minimum = 1.01,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly NumberParameter Reach = new(
        "prior-distance",
        "Reach of the prior models",
        "The distance from a prior model at which its pull on the soundings has faded to nothing."
    )
    {
        Unit = "m",
        Default = "100",
        Minimum = 0.001,
        Advanced = true,
    };

    public static Parameter[] All => [Resistivity, Models, Factor, Reach];

    /// <returns>What gives each record's prior; null if there is none anywhere.</returns>
    public static Func<int, Prior?>? Read(Survey survey, ToolRun run)
    {
        var uniform = UniformPrior(run.Arguments);
        if (run.Arguments.Find(Models) is not { } file)
        {
            return uniform is null ? null : _ => uniform;
        }

        using var boreholes = SurveyInput.OpenOther(file, run, survey.Crs, hasLines: false);
        var nearestPrior = NearestPrior(survey, boreholes, run);
        return record => nearestPrior(record) ?? uniform;
    }

    private static Prior? UniformPrior(Arguments arguments)
    {
        if (arguments.Find(Resistivity) is not { } resistivity)
        {
            return null;
        }

        return new(new LayeredEarth([resistivity], [0]), arguments.Get(Factor));
    }

    /// <returns>What gives the faded model of each record's nearest borehole, or null where none is within reach.</returns>
    private static Func<int, Prior?> NearestPrior(Survey survey, Survey boreholes, ToolRun run)
    {
        var factor = run.Arguments.Get(Factor);
        var reach = run.Arguments.Get(Reach);
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        var models = ModelLayout.Of(boreholes).ReadAll(boreholes);
        var places = boreholes.Crs.Transform(boreholes.Track, crs);
        var nearest = new NearestPoints(places, borehole => models[borehole] is not null, reach).NearestTo(track, run.Workers);
        run.Report.Note($"{Phrases.Count(nearest.Count(found => found.Record >= 0), "record")} within {reach} m of a prior model");
        return record =>
        {
            var (borehole, distance) = nearest[record];
            return borehole < 0 ? null : new Prior(models[borehole]!.Value, factor).FadedAt(distance, reach);
        };
    }
}
