using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemInvertTool(StyleLibrary styles) : ITool
{
    private static readonly InversionOptions Options = new(ModelDefaults.FrequencyDomain);
    private static readonly SurveyInput Input = new("Survey", "A survey with levelled in-phase and quadrature channels.");
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Models",
        "The input survey plus the layered models, their misfit and predicted data."
    );

    private static readonly NumbersParameter Frequencies = new(
        "frequencies",
        "Frequencies",
        "The frequencies to fit; all but the coaxial ones if left out."
    )
    {
        Unit = "Hz",
        Minimum = 1,
    };

    public ToolDescription Description { get; } =
        new(
            "fdem-invert",
            "Invert to layered models",
            Toolbox.FrequencyDomain,
            """
            Fits a layered model of resistivity to each sounding, alone or constrained by its neighbours.

            By default the layers are fixed and thicken with depth. Each sounding starts from its own curve of apparent resistivity
            against centroid depth. Coaxial coils answer to steep conductors and to fences, and are left out unless chosen.

            New channels: rho_01… (Ω·m) and top_01… (depth in m) per layer; misfit, the RMS residual in standard deviations,
            which is about 1 or less for a good fit; misfit_pct, the mean absolute residual in per cent; doi, the depth of
            investigation in m; and the predicted readings pred_i_<Hz> and pred_q_<Hz>.

            A sounding that lacks some readings is fitted to the rest. One that cannot be used gets NULL and is counted.
            The log gives the residual of each channel, and warns of one that is biased throughout.
            """,
            [
                .. Input,
                .. SurveySoundings.Options,
                FitChannels.Elevation,
                Frequencies,
                .. ReadingErrors.Options,
                .. Options.All,
                FdemSystemOptions.Permeability,
                FdemSystemOptions.Permittivity,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var soundings = SurveySoundings.Read(survey, run, Frequencies, SurveySoundings.WithoutCoaxial);
        var settings = Options.Read(survey, run);
        var errors = ReadingErrors.Read(survey, soundings, run);
        var heights = InversionJob.WithoutPoorRecords(soundings.Heights, survey);
        FdemSoundings OpenSoundings() =>
            new(ForwardModelOf(soundings, run.Arguments), soundings.Readings, heights, errors.Models) { StatedErrors = errors.Stated };

        var job = new InversionJob(
            OpenSoundings,
            Settings: settings,
            Predicted: [.. PredictedChannels(survey, soundings)],
            IsPassedOver: record => double.IsNaN(heights[record])
        );
        job.Run(survey, soundings.Remembered(survey), run, Output, styles);
    }

    private static FdemForwardModel ForwardModelOf(SurveySoundings soundings, Arguments arguments) =>
        new(
            soundings.Coils.Select(coil => coil.Pair),
            arguments.Get(FdemSystemOptions.DisplacementCurrents),
            FdemSystemOptions.MaterialsOf(arguments)
        );

    private static IEnumerable<PredictedChannel> PredictedChannels(Survey survey, SurveySoundings soundings)
    {
        foreach (var (channel, measured) in soundings.Channels.Index())
        {
            var part = channel % 2 == 0 ? "i" : "q";
            var name = $"pred_{part}_{soundings.System.SuffixOf(soundings.Coils[channel / 2])}";
            var unit = survey.UnitOf(measured) ?? Units.PartsPerMillion;
            yield return new(new NewChannel(name, unit, FittedDatum.Predicts + measured), soundings.StoredPerPpm[channel]);
        }
    }
}
