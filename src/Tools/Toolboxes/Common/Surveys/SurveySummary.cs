using System.Text.Json.Nodes;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>The figures that <c>describe</c> gives of a survey.</summary>
internal sealed class SurveySummary
{
    private readonly Survey survey;
    private readonly Tally[] tallies;
    private readonly Extent? extent;
    private readonly double kilometres;
    private readonly double? spacing;

    public SurveySummary(Survey survey)
    {
        this.survey = survey;
        var track = MetricCrs.Project(survey.Track, survey.Crs).Track;
        (kilometres, spacing, extent) = (
            track.Lines.Sum(track.LengthOf) / 1000,
            LineSpacing.Of(track),
            Extent.Around(survey.Track.X, survey.Track.Y)
        );
        tallies = [.. survey.Channels.Select(channel => new Tally(channel.Name, survey.Metadata.Of(channel.Name).Unit))];
        survey.Scan([.. survey.Names, survey.Table.Layer.IdColumn], (_, row) =>
        {
            for (var i = 0; i < tallies.Length; i++)
            {
                var value = row.Number(i);
                tallies[i].Add(value, isText: double.IsNaN(value) && !row.Bytes(i).IsEmpty);
            }
        });
    }

    public IEnumerable<string[]> Facts
    {
        get
        {
            var kinds = survey
                .Track.Lines.CountBy(line => line.Label.Type)
                .Select(kind => $"{kind.Value:N0} {SurveyFormat.Word(kind.Key)}");
            var days = survey
                .ReadTime()
                ?.Where(time => ClockTimes.IsDated(time) && Math.Abs(time) < 1e10)
                .Select(time => DateTime.UnixEpoch.AddSeconds(time).Date)
                .Distinct()
                .Order()
                .ToList();
            string?[][] facts =
            [
                ["Records", $"{survey.Count:N0}"],
                ["Lines", $"{Phrases.List(kinds)}; {kilometres:N1} km{(spacing is null ? "" : $"; {spacing:0} m apart")}"],
                [
                    "Flown",
                    days is [var first, ..]
                        ? $"{first:yyyy-MM-dd}{(days.Count > 1 ? $" to {days[^1]:yyyy-MM-dd}, on {days.Count} days" : "")}"
                        : null,
                ],
                ["CRS", $"{survey.Crs}"],
                [
                    "Extent",
                    extent is { } box
                        ? $"{Short(box.West)} to {Short(box.East)} east, {Short(box.South)} to {Short(box.North)} north"
                        : null,
                ],
                ["System", survey.Metadata.System?.ToString() ?? survey.Metadata.TemSystem?.ToString()],
            ];
            return facts.Where(fact => fact[1] is not null)!;
        }
    }

    public IReadOnlyList<string[]> Channels =>
        [
            ["Channel", "Unit", "Values", "Minimum", "Mean", "Maximum"],
            .. tallies.Select(tally =>
                new[]
                {
                    tally.Name,
                    tally.Unit ?? "",
                    $"{tally.Count}",
                    Short(tally.Lowest),
                    Short(tally.Mean is { } mean ? RoundNumbers.Significant(mean, 7) : null),
                    Short(tally.Highest),
                }
            ),
        ];

    public string ToText()
    {
        var history = survey.Metadata.History.Select(
            (step, i) =>
                new[]
                {
                    i == 0 ? "History" : "",
                    $"{step.Tool} {string.Join(' ', step.Parameters.Select(pair => $"--{pair.Key} {pair.Value}"))} (AeroGeo {step.Version})",
                }
        );
        return $"{TextTable.Align([["Survey", survey.Name], .. Facts, .. history], textColumns: 2)}\n\n{TextTable.Align(Channels, textColumns: 2)}";
    }

    public string ToJson() =>
        new JsonObject
        {
            ["records"] = survey.Count,
            ["lines"] = survey.Track.Lines.Count,
            ["ties"] = survey.Track.Lines.Count(line => line.Label.Type == LineType.Tie),
            ["line_km"] = Math.Round(kilometres, 3),
            ["line_spacing_m"] = spacing is { } metres ? Math.Round(metres, 1) : null,
            ["crs"] = survey.Crs.Code ?? survey.Crs.Wkt(),
            ["extent"] = extent is { } box ? new JsonArray(box.West, box.South, box.East, box.North) : null,
            ["channels"] = new JsonArray([
                .. tallies.Select(tally => new JsonObject
                {
                    ["name"] = tally.Name,
                    ["unit"] = tally.Unit,
                    ["values"] = tally.Count,
                    ["minimum"] = tally.Lowest,
                    ["mean"] = tally.Mean,
                    ["maximum"] = tally.Highest,
                }),
            ]),
            ["metadata"] = JsonNode.Parse(survey.Metadata.ToJson()),
        }.ToJsonString(CatalogJson.Layout);

    private static string Short(double? value) => value is { } number ? $"{RoundNumbers.Significant(number, 10):G10}" : "";

    private sealed class Tally(string name, string? unit)
    {
        private int numbers;

        public string Name => name;

        public string? Unit => unit;

        public int Count { get; private set; }

        public double? Lowest { get; private set; }

        public double? Highest { get; private set; }

        public double? Mean { get; private set; }

        public void Add(double value, bool isText)
        {
            Count += isText || double.IsFinite(value) ? 1 : 0;
            if (double.IsFinite(value))
            {
                (Lowest, Highest) = (Math.Min(Lowest ?? value, value), Math.Max(Highest ?? value, value));
                Mean = double.Lerp(Mean ?? 0, value, 1.0 / ++numbers);
            }
        }
    }
}
