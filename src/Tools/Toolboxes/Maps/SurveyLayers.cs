using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using SkiaSharp;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>What a map shows of a survey: its lines, time marks and doubtful records, or a channel as coloured points.</summary>
/// <param name="track">The survey's track in the map's CRS.</param>
internal sealed class SurveyLayers(Survey survey, Track track)
{
    private const int MostKinds = 12;

    /// <summary>Dots on the records whose data were interpolated, and on those of low quality.</summary>
    public IEnumerable<MapLayer> Doubtful()
    {
        bool IsLevellingFlag(string name) =>
            survey.Metadata.Of(name).MadeBy == "fdem-level" && name.StartsWith("flag_", StringComparison.Ordinal);
        var flags = survey.ReadStored([.. survey.Names.Where(IsLevellingFlag)]);
        var check = ReadIfPresent("CHECK");
        var marker = ReadIfPresent(SurveyFormat.PoorQuality);
        bool IsInterpolated(int i) => check?[i] > 0 || Array.Exists(flags, flag => ((int)flag[i] & (int)ReadingFlags.Filled) != 0);
        var flown = track.Lines.Where(IsSurveyLine).SelectMany(track.PlacedRecords).ToList();
        (List<int> Records, SKColor Colour, string Caption)[] kinds =
        [
            (flown.FindAll(IsInterpolated), SKColors.White, "Interpolated data"),
            (flown.FindAll(i => marker?[i] == 1), SKColors.Black, "Data of low quality"),
        ];
        return kinds
            .Where(kind => kind.Records.Count > 0)
            .Select(kind => TrackLayers.Dots(track, kind.Records, kind.Colour, 0.9f, kind.Caption));
    }

    /// <param name="step">The interval between marks: seconds, or records if the survey has no times.</param>
    public MapLayer Marks(double step)
    {
        if (survey.ReadTime() is { } time)
        {
            static string TimeOfDay(double seconds) => $"{TimeSpan.FromSeconds(Math.Round(ClockTimes.OfDay(seconds))):hh\\:mm\\:ss}";
            return TrackLayers.Marks(track, time, step, TimeOfDay, $"Mark every {step} s, with UTC");
        }

        var numbers = ReadIfPresent("RECORD") ?? [.. survey.Ids.Select(id => (double)id)];
        return TrackLayers.Marks(track, numbers, step, number => $"{number}", $"Mark every {step} records");
    }

    /// <summary>A channel of numbers on a colour scale, or one of text by its values. Speed is worked out if the survey has none.</summary>
    /// <param name="option">The option to name if there is no such channel.</param>
    /// <param name="scaleOf">Makes the colour scale from the channel's name, unit and values.</param>
    public (ColourScale? Scale, List<MapLayer> Layers) Points(
        string channel,
        object option,
        Func<string, string?, IEnumerable<double>, ColourScale> scaleOf
    )
    {
        var isSpeed = survey.Find(channel) is null && channel == "speed" && survey.ReadTime() is not null;
        var name = isSpeed ? channel : survey.Require(channel, option);
        var flown = Flown().ToArray();

        // The more dots there are, the smaller they are drawn.
        var radius = Math.Clamp(90 / MathF.Sqrt(flown.Length), 1.3f, 3);
        if (survey.Channels.Exists(field => field.Name == name && !field.IsNumeric))
        {
            return (null, PointsByText(name, flown, radius));
        }

        var values = isSpeed ? FlightMeasures.Speed(track, survey.ReadTime()!) : survey.ReadNumbers(name);
        var scale = scaleOf(name, isSpeed ? "m/s" : survey.UnitOf(name), flown.Select(i => values[i]));
        var classes = flown.Where(i => double.IsFinite(values[i])).GroupBy(i => scale.ClassOf(values[i])).OrderBy(group => group.Key);
        return (scale, [.. classes.Select(group => TrackLayers.Dots(track, [.. group], scale.ColourOf(group.Key).ToSkia(), radius, null))]);
    }

    public Extent Bounds() =>
        Extent.Around([.. Flown().Select(i => track.X[i])], [.. Flown().Select(i => track.Y[i])])
        ?? throw new RefusalException($"{survey.Name} has no positions.");

    private static bool IsSurveyLine(FlightLine line) => line.Label.Type != LineType.Other;

    /// <summary>A layer for each text, the commonest first, so that the rare ones lie on top.</summary>
    private List<MapLayer> PointsByText(string channel, int[] records, float radius)
    {
        var texts = new string?[survey.Count];
        survey.Scan([channel], (record, row) => texts[record] = row.Text(0));
        var kinds = records.Where(i => texts[i] is not null).GroupBy(i => texts[i]!).OrderByDescending(kind => kind.Count()).ToList();
        if (kinds.Count > MostKinds)
        {
            throw new RefusalException($"{channel} has over {MostKinds} different texts, too many to tell by colour.");
        }

        return [.. kinds.Select((kind, i) => TrackLayers.Dots(track, [.. kind], Colour.OfKind(kind.Key, i).ToSkia(), radius, kind.Key))];
    }

    private double[]? ReadIfPresent(string channel) => survey.Find(channel) is { } name ? survey.ReadStored(name) : null;

    /// <summary>The records with a position. Turns and test lines count only where there is nothing else.</summary>
    private IEnumerable<int> Flown()
    {
        var lines = track.Lines.Any(IsSurveyLine) ? track.Lines.Where(IsSurveyLine) : track.Lines;
        return lines.SelectMany(track.PlacedRecords);
    }
}
