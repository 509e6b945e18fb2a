using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>Chooses the plots above a section, and has its source read their channels.</summary>
internal static class SectionStrips
{
    private const int MostCurves = 12;

    // Heights on the page, in points.
    private const float ProfileAlone = 110;
    private const float ProfileOverModels = 65;
    private const float DataHeight = 130;
    private const float MisfitHeight = 42;
    private const float QualityHeight = 36;

    /// <summary>A strip for each of some channels.</summary>
    public static List<Strip> OfProfiles(IEnumerable<string> channels, Survey survey, SectionSource source, StyleLibrary styles)
    {
        var strips = new List<Strip>();
        foreach (var channel in channels)
        {
            var quantity = styles.ForChannel(channel, survey.UnitOf(channel));
            var height = source.HasModels ? ProfileOverModels : ProfileAlone;
            strips.Add(new(new(quantity.Caption, quantity.IsLogarithmic), height, [new(null, source.Include(channel))]));
        }

        return strips;
    }

    /// <summary>Strips for the data with the models' response, the misfit and the quality, as far as the survey has them.</summary>
    public static List<Strip> OfFit(Survey survey, SectionSource source)
    {
        var strips = new List<Strip>();
        if (!source.HasModels)
        {
            return strips;
        }

        if (source.Fitted.Count > 0)
        {
            strips.Add(OfData(survey, source.Fitted));
        }

        if (SectionSource.MisfitChannel(survey) is { } misfit)
        {
            strips.Add(new(new("Misfit") { Low = 0 }, MisfitHeight, [new(null, source.Include(misfit))]));
        }

        if (survey.Find(SurveyFormat.Quality) is { } quality)
        {
            strips.Add(new(new("Quality") { Low = 0, High = 1.08 }, QualityHeight, [new(null, source.Include(quality))]));
        }

        return strips;
    }

    private static Strip OfData(Survey survey, List<FittedChannel> fitted)
    {
        var stride = ((fitted.Count - 1) / MostCurves) + 1;
        var shown = fitted.Where((_, i) => i % stride == 0);
        var curves = shown.Select(item => new StripCurve(item.Datum.Label, item.Measured, item.Predicted));
        var unit = survey.Metadata.Of(fitted[0].Datum.Predicted).Unit ?? UnitNames.NormalisedVoltage;
        var isFrequencyDomain = fitted[0].Datum.Gate is null;
        return new(new($"Data ({unit})", Logarithmic: true), DataHeight, [.. curves], InPairs: isFrequencyDomain && stride == 1);
    }
}
