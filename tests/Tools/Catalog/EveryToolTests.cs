using System.Text.RegularExpressions;
using AeroGeo.Engine;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tests.Tools.Catalog;

/// <summary>What every tool that reads a survey or a grid owes its user.</summary>
public class EveryToolTests(Scenes scenes) : Workspace, IClassFixture<Scenes>
{
    private const double Dummy = -99999;

    /// <summary>For each usual unit, another and the number of those in one.</summary>
    private static readonly Dictionary<string, (string Unit, double Factor)> OtherUnits = new()
    {
        ["m"] = ("ft", 1 / 0.3048),
        ["ppm"] = ("ppt", 1e-3),
        ["nT"] = ("µT", 1e-3),
        ["°"] = ("rad", Math.PI / 180),
        ["A"] = ("mA", 1e3),
        ["mGal"] = ("µm/s²", 10),
        ["Ω·m"] = ("kΩ·m", 1e-3),
        ["V/(A·m⁴)"] = ("pV/(A·m⁴)", 1e12),
    };

    public static TheoryData<string> WithChannels =>
        new(ToolJobs.All.Where(job => job is { Survey: not null, ComputesFromChannels: true }).Select(job => job.Tool));

    public static TheoryData<string> WithGrids => new(ToolJobs.All.Where(job => GridsOf(job).Any()).Select(job => job.Tool));

    [Fact]
    public void EveryToolThatReadsASurveyOrAGridHasAJob() => Assert.All(ToolCatalog.Create().Descriptions, tool =>
        {
            var jobs = ToolJobs.All.Where(job => job.Tool == tool.Name).ToList();
            var takesSurvey = tool.Option("metadata-from") is not null || tool.Option("ignore-mask") is not null;
            var takesGrid = tool.Parameters.Any(option => option.Kind == "grid");

            Assert.True(!takesSurvey || jobs.Exists(job => job.Survey is not null), $"{tool.Name} needs a job with a survey in ToolJobs.");
            Assert.True(!takesGrid || jobs.SelectMany(GridsOf).Any(), $"{tool.Name} needs a job with a grid in ToolJobs.");
        });

    [Theory]
    [MemberData(nameof(WithChannels))]
    public void MaskedRecordsChangeNoOtherResultAndAreCounted(string tool)
    {
        var job = JobOf(tool);
        var masked = Masked(job, IsSpoilt, spoil: false);
        var clean = ResultsOf(job, "masked.gpkg", out _);
        Masked(job, IsSpoilt, spoil: true);
        var spoilt = ResultsOf(job, "masked.gpkg", out var log);

        Assert.Matches($"Warning: {masked} masked records? left out", log);
        AssertAgree(clean, spoilt, tolerance: 0);
    }

    [Theory]
    [MemberData(nameof(WithChannels))]
    public void OtherUnitsCrsColumnOrderAndLetterCaseGiveTheSameResult(string tool)
    {
        var job = JobOf(tool);
        CopiedChannel Dressed(CopiedChannel channel)
        {
            var name = channel.Name.Any(char.IsLower) ? channel.Name.ToUpperInvariant() : channel.Name.ToLowerInvariant();
            var isContent = channel.Name is "eu_ppm" or "eth_ppm";
            if (channel.Name == job.InOwnUnit || isContent || !OtherUnits.TryGetValue(channel.Info.Unit ?? "", out var other))
            {
                return channel with { Name = name };
            }

            return channel.With((value, _) => value * other.Factor) with { Name = name, Info = channel.Info with { Unit = other.Unit } };
        }

        Copy(job, "usual.gpkg", channels => channels);
        var usual = ResultsOf(job, "usual.gpkg", out _, withPictures: false);
        Copy(job, "other.gpkg", channels => channels.Select(Dressed).Reverse(), inDegrees: true);

        AssertAgree(usual, ResultsOf(job, "other.gpkg", out _, withPictures: false), tolerance: 1e-3);
    }

    [Theory]
    [MemberData(nameof(WithChannels))]
    public void ARunWithNothingUsableIsRefused(string tool)
    {
        var job = JobOf(tool);
        Copy(job, "empty.gpkg", channels => channels.Select(channel => channel.With((_, _) => double.NaN)));
        Masked(job, (_, _) => true, spoil: false);

        AssertRefused(CommandOf(job, "empty.gpkg"));
        AssertRefused(CommandOf(job, "masked.gpkg"));
    }

    [Theory]
    [MemberData(nameof(WithChannels))]
    public void ADummyInASurveyIsWarnedOf(string tool)
    {
        var job = JobOf(tool);
        Copy(job, "dummy.gpkg", channels => channels.Select(channel => channel.With((value, record) => record == 2 ? Dummy : value)));
        var (code, _, log) = Try(CommandOf(job, "dummy.gpkg"));

        Assert.True(code is 0 or 2, log);
        Assert.Matches($"Warning: .*{job.DummyWarning}", log);
    }

    [Theory]
    [MemberData(nameof(WithGrids))]
    public void ADummyInAGridIsWarnedOf(string tool)
    {
        var job = ToolJobs.All.First(job => job.Tool == tool && GridsOf(job).Any());
        var name = GridsOf(job).First();
        using (var reader = new RasterReader(scenes.PathOf(name), null))
        {
            var grid = reader.Read();
            var cells = grid.Bands[0].Values;
            Array.Fill(cells, (float)Dummy, cells.Length / 2, grid.Placement.Columns);
            RasterWriter.WriteGeoTiff(At("dummy.tif"), grid);
        }

        var survey = job.Survey is null ? null : scenes.PathOf($"{job.Survey}.gpkg");
        var options = job.Options.Replace($"#{name}", "@dummy.tif", StringComparison.Ordinal);
        var (code, _, log) = Try(CommandOf(job with { Options = options }, survey));

        Assert.True(code is 0 or 2, log);
        Assert.Contains($"{Dummy} looks like a dummy", log, StringComparison.Ordinal);
    }

    private static ToolJob JobOf(string tool) => ToolJobs.All.Single(job => job.Tool == tool && job.Survey is not null);

    private static IEnumerable<string> GridsOf(ToolJob job) =>
        Regex.Matches(job.Options, @"#(\S+\.tif)").Select(match => match.Groups[1].Value);

    /// <summary>A few records in a row, a third of the way through the survey.</summary>
    private static bool IsSpoilt(int record, int count) => record >= count / 3 && record <= (count / 3) + (count / 100);

    /// <param name="tolerance">A share of the greatest value of each result. With it, one in hundredths may round the other way.</param>
    private static void AssertAgree(Dictionary<string, double[]> expected, Dictionary<string, double[]> actual, double tolerance)
    {
        Assert.Equal(expected.Keys.Order(), actual.Keys.Order());
        foreach (var result in expected)
        {
            var limit = tolerance * result.Value.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
            var isInHundredths = tolerance > 0 && result.Value.All(value => double.IsNaN(value) || Math.Round(value, 2) == value);
            var lastDigit = isInHundredths && result.Value.Any(value => Math.Abs(value % 1) > 0) ? 0.0101 : 0;
            bool Agree((double One, double Other) pair) =>
                pair.One.Equals(pair.Other) || Math.Abs(pair.One - pair.Other) <= limit + lastDigit;
            var odd = result.Value.Zip(actual[result.Key]).Index().Where(pair => !Agree(pair.Item));

            Assert.Equal(result.Value.Length, actual[result.Key].Length);
            Assert.True(!odd.Any(), $"{result.Key} differs at {odd.Count()} places, such as {odd.FirstOrDefault()}");
        }
    }

    private void Copy(ToolJob job, string name, Func<List<CopiedChannel>, IEnumerable<CopiedChannel>> change, bool inDegrees = false) =>
        SurveyCopy.Write(scenes.PathOf($"{job.Survey}.gpkg"), At(name), change, inDegrees);

    /// <summary>Writes masked.gpkg, whose mask names no channel.</summary>
    /// <param name="isMasked">Is told a record and the number of records.</param>
    /// <param name="spoil">Whether every channel is wrong at the masked records.</param>
    /// <returns>The number of masked records.</returns>
    private int Masked(ToolJob job, Func<int, int, bool> isMasked, bool spoil)
    {
        Copy(job, "flagged.gpkg", channels =>
        {
            var count = channels[0].Values.Length;
            double[] flags = [.. Enumerable.Range(0, count).Select(record => isMasked(record, count) ? 1.0 : 0)];
            double Spoilt(double value, int record) => spoil && flags[record] > 0 ? 1.7 * value : value;
            return channels.Select(channel => channel.With(Spoilt)).Append(new("bad", new(), flags));
        });
        Run("mask-lines --input @flagged.gpkg --range-channel bad --max 0 --output @masked.gpkg --overwrite");
        return (int)Numbers("masked.gpkg", "bad").Sum();
    }

    private string CommandOf(ToolJob job, string? survey)
    {
        var options = Regex.Replace(job.Options, @"#(\S+)", file => $"\"{scenes.PathOf(file.Groups[1].Value)}\"");
        var input = survey is null ? "" : $"--{job.SurveyOption} \"{At(survey)}\"";
        var output = options.Contains("@out.", StringComparison.Ordinal) ? "" : $"--output @out.{job.Output}";
        return $"{job.Tool} {input} {options} {output} --overwrite --threads 1";
    }

    /// <summary>All numbers that a job puts out, by name.</summary>
    /// <param name="withPictures">False where pictures may differ in their lettering.</param>
    private Dictionary<string, double[]> ResultsOf(ToolJob job, string survey, out string log, bool withPictures = true)
    {
        log = Run(CommandOf(job, survey));
        var output = At($"out.{job.Output}");
        return job.Output switch
        {
            "gpkg" when job.Tool == "induction-arrows" =>
                NumbersByColumn(Call("ogr2ogr -f CSV /vsistdout/ @out.gpkg arrows").Split('\n'), 0),
            "gpkg" => NewChannels(output, job.Tool),
            "tif" => new() { ["cells"] = [.. Grid("out.tif").Bands.SelectMany(band => band.Values, (_, cell) => (double)cell)] },
            "png" or "svg" when !withPictures => [],
            "png" => new() { ["bytes"] = Array.ConvertAll(File.ReadAllBytes(output), value => (double)value) },
            _ => NumbersByColumn(File.ReadLines(output), skipped: job.Output == "xyz" && !withPictures ? 3 : 0),
        };
    }

    /// <summary>The numbers of a text, apart from its comments and the rows of an SVG with ids, which vary from run to run.</summary>
    /// <param name="skipped">The number of columns at the start of a row that place it.</param>
    private static Dictionary<string, double[]> NumbersByColumn(IEnumerable<string> rows, int skipped) =>
        rows.Where(row => !Regex.IsMatch(row, @"^[/#]| id=|url\("))
            .SelectMany(row => Regex.Matches(row, @"(?<![\w.])-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?").Index().Skip(skipped))
            .GroupBy(number => $"number {number.Index}", number => double.Parse(number.Item.Value))
            .ToDictionary(column => column.Key, column => column.ToArray());

    /// <summary>The channels that a tool has made, in their usual units, at the records that are not masked.</summary>
    private static Dictionary<string, double[]> NewChannels(string path, string tool)
    {
        using var survey = Survey.Open(new(path), Workers.One);
        var channels = SurveyCopy.ChannelsOf(survey);
        var mask = channels.Find(channel => channel.Name == SurveyFormat.Mask)?.Values;
        var made = channels.FindAll(channel => channel.Info.MadeBy == tool && channel.Name is not ("x_raw" or "y_raw"));
        double[] InUsualUnit(CopiedChannel channel)
        {
            var factor = OtherUnits.Values.FirstOrDefault(other => other.Unit == channel.Info.Unit, ("", 1)).Item2;
            return [.. channel.Values.Where((_, record) => !(mask?[record] > 0)).Select(value => value / factor)];
        }

        return (made is [] ? channels : made).ToDictionary(channel => channel.Name.ToLowerInvariant(), InUsualUnit);
    }
}
