using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Heights;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>The models and channels of a survey that sections show, read for just their records.</summary>
internal sealed class SectionSource
{
    private const int MostCurves = 12;

    private readonly Survey survey;
    private readonly List<string> channels = [];
    private readonly ModelLayout? layout;
    private readonly int ground,
        doi,
        height,
        marker;

    /// <param name="profiles">Channels to plot, each in a strip of its own.</param>
    /// <param name="withFit">Adds strips for the data, the misfit and the quality.</param>
    public SectionSource(Survey survey, string? elevation, IEnumerable<string> profiles, bool withFit, bool honourQuality)
    {
        (this.survey, layout) = (survey, ModelLayout.Find(survey));
        (ground, doi, height, marker) = (
            IndexOf(elevation),
            IndexOf(layout?.DepthOfInvestigation),
            IndexOf(survey.Find(survey.Metadata.Height) ?? Role.Height.In(survey.Names)),
            IndexOf(honourQuality ? survey.Find(QualityMarks.Marker) : null)
        );
        Fitted =
        [
            .. survey
                .Names.SelectMany(name => FittedDatum.Of(survey, name))
                .Select(datum => (datum, IndexOf(datum.Measured), IndexOf(datum.Predicted))),
        ];
        Axis AxisOf(string name) =>
            new StyleLibrary().ForChannel(name, survey.Metadata.Of(name).Unit) is var quantity
                ? new(quantity.Caption, quantity.IsLogarithmic)
                : null!;
        Strips = [.. profiles.Select(name => new Strip(AxisOf(name), layout is null ? 110 : 65, [(null, IndexOf(name), -1)]))];
        if (withFit && layout is not null)
        {
            var shown = Fitted.Where((_, i) => i % (((Fitted.Count - 1) / MostCurves) + 1) == 0).ToList();
            Strips.AddRange(
                shown is []
                    ? []
                    :
                    [
                        new(
                            new($"Data ({survey.Metadata.Of(shown[0].Datum.Predicted).Unit ?? UnitNames.NormalisedVoltage})", true),
                            130,
                            shown.ConvertAll(item => ((string?)item.Datum.Label, item.Measured, item.Predicted)),
                            shown[0].Datum.Gate is null && shown.Count == Fitted.Count
                        ),
                    ]
            );
            Strips.AddRange(
                (survey.Find("misfit") ?? survey.Find("RESDATA")) is { } misfit
                    ? [new(new("Misfit") { Low = 0 }, 42, [(null, IndexOf(misfit), -1)])]
                    : []
            );
            Strips.AddRange(
                survey.Find(QualityMarks.Quality) is { } quality
                    ? [new(new("Quality") { Low = 0, High = 1.08 }, 36, [(null, IndexOf(quality), -1)])]
                    : []
            );
        }
    }

    public List<Strip> Strips { get; }

    /// <summary>Each datum of the inversion, with its places in <see cref="Station.Values"/>.</summary>
    public List<(FittedDatum Datum, int Measured, int Predicted)> Fitted { get; }

    public bool HasModels => layout is not null;

    public bool HasTopography => ground >= 0;

    /// <summary>The stations of some records, without their places.</summary>
    public Dictionary<int, Station> Read(IEnumerable<int> records, ToolRun run)
    {
        var (wanted, stations, first) = (
            records.ToHashSet(),
            new System.Collections.Concurrent.ConcurrentDictionary<int, Station>(),
            layout?.Channels.Count ?? 0
        );
        var units = channels.ConvertAll(name => survey.Metadata.Of(name).Unit == "ft" ? Altimetry.MetresPerFoot : 1);
        survey.ScanInParallel(
            [.. layout?.Channels ?? [], .. channels],
            () =>
            {
                LayeredEarth? model = null;
                var reader = layout?.Reader(
                    (_, earth) => model = earth is var (resistivities, tops) ? new([.. resistivities], [.. tops]) : null
                );
                return (record, row) =>
                {
                    if (wanted.Contains(record))
                    {
                        reader?.Invoke(record, row);
                        var values = new double[channels.Count];
                        for (var i = 0; i < values.Length; i++)
                        {
                            values[i] = row.Number(first + i);
                        }

                        double Metres(int index) => index < 0 ? double.NaN : values[index] * units[index];
                        stations[record] = new(
                            survey.Ids[record],
                            0,
                            HasTopography ? Metres(ground) : 0,
                            Metres(marker) == 1 ? null : model,
                            Metres(doi),
                            Metres(height),
                            values
                        );
                    }
                };
            },
            run.Begin("Reading the soundings"),
            wanted.Count == 0 ? default(RecordRange) : new(wanted.Min(), wanted.Max() - wanted.Min() + 1)
        );
        return new(stations);
    }

    public List<CrossSection> Sections(List<SectionPath> paths, List<Borehole> wells, double distance, ToolRun run)
    {
        var stations = Read(paths.SelectMany(path => path.Records, (_, item) => item.Record), run);
        return paths.ConvertAll(path => new CrossSection(
            path.Name,
            path.Course.Length,
            path.Ends,
            path.Records.ConvertAll(item => stations[item.Record] with { Place = item.Place }),
            path.Reach,
            path.Near(wells, distance)
        ));
    }

    /// <summary>The resistivities that the data see, in a sample of the soundings.</summary>
    public static IEnumerable<double> Resistivities(List<CrossSection> sections) =>
        sections.Sum(section => section.Stations.Count) / 5000 is var stride
            ? sections
                .SelectMany(section => section.Stations)
                .Where((station, i) => station.Earth is not null && i % (stride + 1) == 0)
                .SelectMany(station =>
                    station.Earth!.Value.Resistivities.Where((_, layer) => !(station.Earth.Value.Tops[layer] > station.Doi))
                )
            : [];

    private int IndexOf(string? channel)
    {
        channels.AddRange(channel is null || channels.Contains(channel) ? [] : [channel]);
        return channels.IndexOf(channel ?? "");
    }
}
