using System.Text.Json.Nodes;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Quality;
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
    private const double MetresPerKilometre = 1000;
    private const int ShownDigits = 10;
    private const int DigitsOfMean = 7;

    /// <summary>A time that is this many seconds from 1970, or more, is no plausible date.</summary>
    private const double FarthestDateSeconds = 1e10;

    private readonly Survey survey;
    private readonly ChannelTally[] tallies;
    private readonly Extent? extent;
    private readonly double kilometres;
    private readonly double? spacing;

    public SurveySummary(Survey survey)
    {
        this.survey = survey;
        var track = MetricCrs.Project(survey.Track, survey.Crs).Track;
        kilometres = track.Lines.Sum(track.LengthOf) / MetresPerKilometre;
        spacing = LineSpacing.Of(track);
        extent = Extent.Around(survey.Track.X, survey.Track.Y);
        tallies = TallyChannels(survey);
    }

    /// <summary>A label and a text for each fact that is known of the survey as a whole.</summary>
    public IEnumerable<string[]> Facts
    {
        get
        {
            (string Label, string? Text)[] facts =
            [
                ("Records", $"{survey.Count:N0}"),
                ("Lines", DescribeLines()),
                ("Flown", DescribeDays()),
                ("CRS", $"{survey.Crs}"),
                ("Extent", DescribeExtent()),
                ("System", survey.Metadata.System?.ToString() ?? survey.Metadata.TemSystem?.ToString()),
            ];
            return facts.Where(fact => fact.Text is not null).Select(fact => new[] { fact.Label, fact.Text! });
        }
    }

    /// <summary>A table with a header, and a row for each channel.</summary>
    public IReadOnlyList<string[]> Channels => [["Channel", "Unit", "Values", "Minimum", "Mean", "Maximum"], .. tallies.Select(RowOf)];

    public string ToText()
    {
        var history = survey.Metadata.History.Select((step, i) => new[] { i == 0 ? "History" : "", CommandOf(step) });
        var facts = TextTable.Align([["Survey", survey.Name], .. Facts, .. history], textColumns: 2);
        return $"{facts}\n\n{TextTable.Align(Channels, textColumns: 2)}";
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
            ["channels"] = new JsonArray([.. tallies.Select(JsonOf)]),
            ["metadata"] = JsonNode.Parse(survey.Metadata.ToJson()),
        }.ToJsonString(CatalogJson.Layout);

    /// <summary>Counts all channels in one pass over the file.</summary>
    private static ChannelTally[] TallyChannels(Survey survey)
    {
        ChannelTally[] tallies = [.. survey.Names.Select(name => new ChannelTally(name, survey.UnitOf(name)))];

        // The id keeps the query valid for a layer without channels.
        survey.Scan([.. survey.Names, survey.Table.Layer.IdColumn], (_, row) =>
        {
            for (var i = 0; i < tallies.Length; i++)
            {
                var value = row.Number(i);
                tallies[i].Numbers.Add(value);
                if (double.IsNaN(value) && !row.Bytes(i).IsEmpty)
                {
                    tallies[i].Texts++;
                }
            }
        });
        return tallies;
    }

    private static string[] RowOf(ChannelTally tally)
    {
        var numbers = tally.Numbers;
        double? mean = numbers.Mean is { } exact ? RoundNumbers.Significant(exact, DigitsOfMean) : null;
        return [tally.Name, tally.Unit ?? "", $"{tally.Count}", Shown(numbers.Lowest), Shown(mean), Shown(numbers.Highest)];
    }

    private static JsonObject JsonOf(ChannelTally tally) =>
        new()
        {
            ["name"] = tally.Name,
            ["unit"] = tally.Unit,
            ["values"] = tally.Count,
            ["minimum"] = tally.Numbers.Lowest,
            ["mean"] = tally.Numbers.Mean,
            ["maximum"] = tally.Numbers.Highest,
        };

    private static string CommandOf(HistoryEntry step)
    {
        var options = string.Join(' ', step.Parameters.Select(option => $"--{option.Key} {option.Value}"));
        return $"{step.Tool} {options} (AeroGeo {step.Version})";
    }

    private static string Shown(double? value) => value is { } number ? $"{RoundNumbers.Significant(number, ShownDigits):G10}" : "";

    private string DescribeLines()
    {
        var types = survey.Track.Lines.CountBy(line => line.Label.Type).Select(type => $"{type.Value:N0} {SurveyFormat.Word(type.Key)}");
        var apart = spacing is null ? "" : $"; {spacing:0} m apart";
        return $"{Phrases.List(types)}; {kilometres:N1} km{apart}";
    }

    private string? DescribeDays()
    {
        var datedTimes = (survey.ReadTime() ?? []).Where(time => ClockTimes.IsDated(time) && Math.Abs(time) < FarthestDateSeconds);
        var days = datedTimes.Select(time => DateTime.UnixEpoch.AddSeconds(time).Date).Distinct().Order().ToList();
        return days.Count switch
        {
            0 => null,
            1 => $"{days[0]:yyyy-MM-dd}",
            _ => $"{days[0]:yyyy-MM-dd} to {days[^1]:yyyy-MM-dd}, on {days.Count} days",
        };
    }

    private string? DescribeExtent() =>
        extent is { } box ? $"{Shown(box.West)} to {Shown(box.East)} east, {Shown(box.South)} to {Shown(box.North)} north" : null;

    /// <summary>What one channel holds: numbers, texts or both.</summary>
    private sealed class ChannelTally(string name, string? unit)
    {
        public string Name => name;

        public string? Unit => unit;

        public ValueTally Numbers { get; } = new();

        public int Texts { get; set; }

        public int Count => Numbers.Count + Texts;
    }
}
