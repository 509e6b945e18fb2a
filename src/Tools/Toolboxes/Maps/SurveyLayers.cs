using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using SkiaSharp;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>What a map shows of a survey: its lines, time marks and doubtful records, or a channel as coloured points.</summary>
/// <param name="track">The survey's, in the map's CRS.</param>
internal sealed class SurveyLayers(Survey survey, Track track)
{
    private const int MostKinds = 12;

    public IEnumerable<MapLayer> Doubtful()
    {
        var flags = survey.Read([
            .. survey.Names.Where(name =>
                survey.Metadata.Of(name).MadeBy == "fdem-level" && name.StartsWith("flag_", StringComparison.Ordinal)
            ),
        ]);
        var (check, marker) = (
            survey.Find("CHECK") is { } own ? survey.Read(own) : null,
            survey.Find(QualityMarks.Marker) is { } name ? survey.Read(name) : null
        );
        var flown = track.Lines.Where(line => line.Label.Type != LineType.Other).SelectMany(track.Placed).ToList();
        (List<int> Records, SKColor Colour, string Caption)[] kinds =
        [
            (
                flown.FindAll(i => check?[i] > 0 || Array.Exists(flags, flag => ((int)flag[i] & (int)ReadingFlags.Filled) != 0)),
                SKColors.White,
                "Interpolated data"
            ),
            (flown.FindAll(i => marker?[i] == 1), SKColors.Black, "Data of low quality"),
        ];
        return kinds
            .Where(kind => kind.Records.Count > 0)
            .Select(kind => MapLayers.Dots(track, kind.Records, kind.Colour, 0.9f, kind.Caption));
    }

    /// <param name="step">Seconds, or records if the survey has no times.</param>
    public MapLayer Marks(double step) =>
        survey.ReadTime() is { } time
            ? MapLayers.Marks(
                track,
                time,
                step,
                seconds => $"{TimeSpan.FromSeconds(Math.Round(ClockTimes.OfDay(seconds))):hh\\:mm\\:ss}",
                $"Mark every {step} s, with UTC"
            )
            : MapLayers.Marks(
                track,
                survey.Find("RECORD") is { } record ? survey.Read(record) : [.. survey.Ids.Select(id => (double)id)],
                step,
                number => $"{number}",
                $"Mark every {step} records"
            );

    /// <summary>A channel of numbers on a colour scale, or one of text by its values. Speed is worked out if the survey has none.</summary>
    public (ColourScale? Scale, List<MapLayer> Layers) Points(
        string channel,
        object option,
        Func<string, string?, IEnumerable<double>, ColourScale> scaleOf
    )
    {
        var (isSpeed, flown) = (survey.Find(channel) is null && channel == "speed" && survey.ReadTime() is not null, Flown().ToArray());
        var (name, radius) = (isSpeed ? channel : survey.Require(channel, option), Math.Clamp(90 / MathF.Sqrt(flown.Length), 1.3f, 3));
        if (survey.Channels.Exists(field => field.Name == name && !field.IsNumeric))
        {
            var texts = new string?[survey.Count];
            survey.Scan([name], (record, row) => texts[record] = row.Text(0));
            return
                flown.Where(i => texts[i] is not null).GroupBy(i => texts[i]!).OrderByDescending(kind => kind.Count()).ToList()
                    is { Count: <= MostKinds } kinds
                ? (
                    null,
                    [.. kinds.Select((kind, i) => MapLayers.Dots(track, [.. kind], Colour.OfKind(kind.Key, i).ToSkia(), radius, kind.Key))]
                )
                : throw new RefusalException($"{name} has over {MostKinds} different texts, too many to tell by colour.");
        }

        var values = isSpeed ? FlightMeasures.Speed(track, survey.ReadTime()!) : survey.ReadNumbers(name);
        var scale = scaleOf(name, isSpeed ? "m/s" : survey.Metadata.Of(name).Unit, flown.Select(i => values[i]));
        return (
            scale,
            [
                .. flown
                    .Where(i => double.IsFinite(values[i]))
                    .GroupBy(i => scale.ClassOf(values[i]))
                    .OrderBy(group => group.Key)
                    .Select(group => MapLayers.Dots(track, [.. group], scale.ColourOf(group.Key).ToSkia(), radius, null)),
            ]
        );
    }

    public Extent Bounds() =>
        Extent.Around([.. Flown().Select(i => track.X[i])], [.. Flown().Select(i => track.Y[i])])
        ?? throw new RefusalException($"{survey.Name} has no positions.");

    /// <summary>Turns and test lines count only where there is nothing else.</summary>
    private IEnumerable<int> Flown() =>
        (
            track.Lines.Any(line => line.Label.Type != LineType.Other)
                ? track.Lines.Where(line => line.Label.Type != LineType.Other)
                : track.Lines
        ).SelectMany(track.Placed);
}
