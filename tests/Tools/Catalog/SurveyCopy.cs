using AeroGeo.Engine;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tests.Tools.Catalog;

/// <summary>A channel of numbers in a <see cref="SurveyCopy"/>.</summary>
internal sealed record CopiedChannel(string Name, ChannelInfo Info, double[] Values)
{
    /// <summary>Like its position, a record's time says which record it is.</summary>
    public bool IsClock => Name is SurveyFormat.Time or SurveyFormat.Date;

    public CopiedChannel With(Func<double, int, double> change) => IsClock ? this : this with { Values = [.. Values.Select(change)] };
}

/// <summary>Writes a survey again with other channels, or in another CRS.</summary>
internal static class SurveyCopy
{
    public static List<CopiedChannel> ChannelsOf(Survey survey)
    {
        var names = survey.Channels.Where(field => field.IsNumeric).Select(field => field.Name).ToList();
        return [.. names.Zip(survey.ReadStored(names), (name, values) => new CopiedChannel(name, survey.Metadata.Of(name), values))];
    }

    public static void Write(string source, string path, Func<List<CopiedChannel>, IEnumerable<CopiedChannel>> change, bool inDegrees)
    {
        using var survey = Survey.Open(new(source), Workers.One);
        var channels = change(ChannelsOf(survey)).ToList();
        var columns = channels.ConvertAll(channel => Column.Of(channel.Name, channel.Info.Unit, channel.Values));
        columns.Zip(channels).ToList().ForEach(pair => pair.First.Description = pair.Second.Info.Description);
        foreach (var field in survey.Channels.Where(field => !field.IsNumeric))
        {
            var texts = new string?[survey.Count];
            survey.Scan([field.Name], (record, row) => texts[record] = row.Text(0));
            columns.Add(Column.Of(field.Name, texts));
        }

        var crs = inDegrees ? survey.Crs.Geographic() : survey.Crs;
        var metadata = survey.Metadata with { Channels = channels.ToDictionary(channel => channel.Name, channel => channel.Info) };
        using var output = new StagedOutput(path);
        var step = new HistoryEntry("import-lines", Product.Version, new Dictionary<string, string>());
        var copy = ImportedSurvey.Of(survey.Crs.Transform(survey.Track, crs), crs, columns, metadata);
        copy.Write(new(Workers.One, new Silence()), step, output, null);
        output.Commit(overwrite: true);
    }
}
