using System.Collections.Concurrent;
using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Sections;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>A datum of the inversion, with the indices of its reading and its prediction in <see cref="Station.Values"/>.</summary>
internal sealed record FittedChannel(FittedDatum Datum, int Measured, int Predicted);

/// <summary>The models and channels of a survey that sections show, read for just their records.</summary>
internal sealed class SectionSource
{
    private const int SoundingsInSample = 5000;

    private readonly Survey survey;
    private readonly ModelLayout? layout;
    private readonly List<string> channels = [];
    private readonly bool leavesNoneOut;

    // Indices into the channels, or −1.
    private readonly int ground;
    private readonly int doi;
    private readonly int height;

    /// <param name="elevation">The channel of the ground's elevation; null for flat ground.</param>
    /// <param name="thicknesses">Metres, for models that state no depths.</param>
    /// <param name="leavesNoneOut">Shows masked, poor and unfitted soundings too, as a look at a single one must.</param>
    public SectionSource(Survey survey, string? elevation, double[]? thicknesses = null, bool leavesNoneOut = false)
    {
        this.survey = survey;
        this.leavesNoneOut = leavesNoneOut;
        layout = ModelLayout.Find(survey, thicknesses);
        ground = Include(elevation);
        doi = Include(layout?.DepthOfInvestigation);
        height = Include(HeightChannel(survey));
        var data = survey.Names.SelectMany(name => FittedDatum.Of(survey, name));
        Fitted = [.. data.Select(datum => new FittedChannel(datum, Include(datum.Measured), Include(datum.Predicted)))];
    }

    public List<FittedChannel> Fitted { get; }

    public bool HasModels => layout is not null;

    public bool HasTopography => ground >= 0;

    public static string? HeightChannel(Survey survey) => survey.Detect(Roles.Height, survey.Metadata.Height);

    public static string? MisfitChannel(Survey survey) => Roles.Misfit.In(survey.Names);

    /// <summary>The resistivities that the data see, in a sample of the soundings.</summary>
    public static IEnumerable<double> Resistivities(List<CrossSection> sections)
    {
        static IEnumerable<double> Seen(LayeredEarth earth, double doi) =>
            earth.Resistivities.Where((_, layer) => !(earth.Tops[layer] > doi));
        var stride = (sections.Sum(section => section.Stations.Count) / SoundingsInSample) + 1;
        return sections
            .SelectMany(section => section.Stations)
            .Where((station, i) => station.Earth is not null && i % stride == 0)
            .SelectMany(station => Seen(station.Earth!.Value, station.Doi));
    }

    /// <summary>Has a channel read with the stations.</summary>
    /// <returns>Its index in <see cref="Station.Values"/>; −1 for no channel.</returns>
    public int Include(string? channel)
    {
        if (channel is null)
        {
            return -1;
        }

        if (!channels.Contains(channel))
        {
            channels.Add(channel);
        }

        return channels.IndexOf(channel);
    }

    /// <summary>The stations of some records, without their places.</summary>
    public Dictionary<int, Station> Read(IEnumerable<int> records, ToolRun run)
    {
        var wanted = records.ToHashSet();
        var stations = new ConcurrentDictionary<int, Station>();
        var modelColumns = layout?.Channels.Count ?? 0;
        bool IsLength(int index) => index == ground || index == doi || index == height;
        var metresPerUnit = channels.Select((name, i) => IsLength(i) ? survey.FactorTo(name, Units.Metre) : 1).ToList();
        var isLeftOut = channels.Select((name, i) => leavesNoneOut || i == ground ? null : survey.Exclusions.Of(name)).ToList();
        var range = wanted.Count == 0 ? default : new RecordRange(wanted.Min(), wanted.Max() - wanted.Min() + 1);
        survey.ScanInParallel(
            [.. layout?.Channels ?? [], .. channels],
            () =>
            {
                LayeredEarth? model = null;
                var readModel = layout?.Reader((_, earth) => model = CopyOf(earth), leavesNoneOut);
                return (record, row) =>
                {
                    if (!wanted.Contains(record))
                    {
                        return;
                    }

                    readModel?.Invoke(record, row);
                    var values = new double[channels.Count];
                    for (var i = 0; i < values.Length; i++)
                    {
                        values[i] = isLeftOut[i]?[record] == true ? double.NaN : row.Number(modelColumns + i);
                    }

                    stations[record] = StationOf(record, model, values, metresPerUnit);
                };
            },
            run.Begin("Reading the soundings"),
            range
        );
        var all = stations.Values;
        DummyValues.Warn(survey.Name, channels, channels.Select((_, i) => all.Select(station => station.Values[i]).ToArray()), run);
        return new(stations);
    }

    /// <param name="searchDistance">How far from a section its boreholes may lie, in metres.</param>
    public List<CrossSection> Sections(List<SectionPath> paths, List<Borehole> wells, double searchDistance, ToolRun run)
    {
        var stations = Read(paths.SelectMany(path => path.Records, (_, item) => item.Record), run);
        return paths.ConvertAll(path => new CrossSection(
            path.Name,
            path.Course.Length,
            path.Ends,
            path.Records.ConvertAll(item => stations[item.Record] with { Place = item.Place }),
            path.Reach,
            [.. WellsNear(path, wells, searchDistance)]
        ));
    }

    private static IEnumerable<(double Place, Borehole Well)> WellsNear(SectionPath path, List<Borehole> wells, double searchDistance)
    {
        foreach (var well in wells)
        {
            if (path.PlaceOf(well.X, well.Y, searchDistance) is { } place)
            {
                yield return (place, well);
            }
        }
    }

    /// <summary>The reader of models uses its arrays again for the next record.</summary>
    private static LayeredEarth? CopyOf(LayeredEarth? earth) => earth is { } model ? new([.. model.Resistivities], [.. model.Tops]) : null;

    private Station StationOf(int record, LayeredEarth? model, double[] values, List<double> metresPerUnit)
    {
        double Metres(int index) => index < 0 ? double.NaN : values[index] * metresPerUnit[index];
        return new(survey.Ids[record], 0, HasTopography ? Metres(ground) : 0, model, Metres(doi), Metres(height), values);
    }
}
