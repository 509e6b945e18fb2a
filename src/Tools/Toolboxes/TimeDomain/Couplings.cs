using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>Culls raw decays by the rules of HydroGeophysics Group (2011), and the options that set them.</summary>
internal static class Couplings
{
    public static readonly NumberParameter Bend = new("max-bend", "Greatest change of slope", "From gate to gate, on logarithmic axes.")
    {
        Default = "0.6",
        Minimum = 0.01,
        Maximum = 1000,
        Advanced = true,
    };

    private static readonly NumberParameter MaxTilt = new("max-tilt", "Greatest tilt", "Decays with more pitch or roll are culled.")
    {
        Unit = "°",
        Default = "25",
        Minimum = 0,
        Maximum = 89,
    };
    private static readonly InputParameter Infrastructure = new(
        Content.Layer,
        "infrastructure",
        "Infrastructure",
        "Power lines, roads, fences and buildings, near which all decays are culled."
    );
    private static readonly NumberParameter Distance = new("distance", "Distance from it", "Resistive ground needs 200 m and more.")
    {
        Unit = "m",
        Default = "100",
        Minimum = 0,
        Maximum = 1e4,
    };
    private static readonly NumbersParameter Start = new(
        "filter-from",
        "First time to judge",
        "One value or one per moment; 15 µs for the low and 100 µs for the high moment if left out."
    )
    {
        Unit = "s",
        Minimum = 0,
        Maximum = 1,
        Advanced = true,
    };
    private static readonly NumbersParameter Noise = new(
        "noise-level",
        "Raw noise at 1 ms",
        "Weaker raw gates are not judged; 5e-7 for the low and 2e-7 for the high moment if left out."
    )
    {
        Unit = "V/m²",
        Minimum = 0,
        Maximum = 1,
        Advanced = true,
    };
    private static readonly IntegerParameter BackStep = new(
        "back-step",
        "Back step",
        "So many gates before a coupling in the high moment are culled too."
    )
    {
        Default = "30",
        Minimum = 0,
        Maximum = 999,
        Advanced = true,
    };

    public static Parameter[] Options => [MaxTilt, Infrastructure, Distance, Start, Noise, Bend, BackStep];

    /// <summary>A moment's filter, without any noise level.</summary>
    public static DecayFilter FilterOf(RawDecays raw, int moment, Arguments arguments) =>
        new(
            raw.Moments[moment].Channel.Gates,
            arguments.Each(Start, raw.Moments.Count, "moments", i => raw.Moments[i].Channel.IsHigh() ? 1e-4 : 1.5e-5)[moment],
            0,
            arguments.Get(Bend),
            raw.Moments[moment].Channel.Waveform?.Times[^1] ?? 0
        );

    /// <returns>For each moment, each record's cull.</returns>
    public static List<Cull[]> Find(Survey survey, RawDecays raw, ToolRun run)
    {
        var (arguments, moments, (track, crs)) = (run.Arguments, raw.Moments, MetricCrs.Project(survey.Track, survey.Crs));
        var near = arguments.Find(Infrastructure) is { } layer
            ? new Vicinity(GeometryLayer.Read(layer, crs), arguments.Get(Distance))
            : null;
        Cull[] always =
        [
            .. raw.Tilts.Select(
                (tilt, i) =>
                    tilt > arguments.Get(MaxTilt) ? new Cull(1, CullReason.Tilt)
                    : track.IsPlaced(i) && near?.Contains(track.X[i], track.Y[i]) == true ? new(1, CullReason.Infrastructure)
                    : default
            ),
        ];
        var (culls, shared) = (moments.ConvertAll(_ => (Cull[])always.Clone()), new List<(FlightLine Line, int Record)>());

        // The overlap is the time in which both moments have data.
        IEnumerable<double> Times(bool high) =>
            moments
                .Where(moment => moment.Channel.IsHigh() == high)
                .SelectMany(
                    moment => moment.Channel.Gates.Where((_, g) => moment.Values[g].Any(double.IsFinite)),
                    (_, gate) => gate.Centre()
                );
        var overlap = (From: Times(high: true).DefaultIfEmpty(1).Min(), To: Times(high: false).DefaultIfEmpty(0).Max());
        foreach (var (index, moment) in moments.Index().Where(item => item.Item.Channel.Component == 'z'))
        {
            var noise = arguments.Each(Noise, moments.Count, "moments", i => moments[i].Channel.IsHigh() ? 2e-7 : 5e-7)[index];
            var filter = FilterOf(raw, index, arguments) with { Noise = noise / MomentOf(survey, moment, raw.Currents[index], run) };
            foreach (var (line, record) in track.Lines.SelectMany(line => line.Records.All, (line, record) => (line, record)))
            {
                if (filter.Find(moment.At(record)) is ( >= 0, _) fault && filter.Gates[fault.Index].Centre() is var time)
                {
                    var inOverlap = time >= overlap.From && time <= overlap.To;
                    culls[index][record] = culls[index]
                        [record]
                        .Or(inOverlap || !moment.Channel.IsHigh() ? new(1, fault.Reason) : filter.Before(fault, arguments.Get(BackStep)));
                    shared.AddRange(inOverlap ? [(line, record)] : []);
                }
            }
        }

        foreach (var ((line, record), (index, moment)) in shared.SelectMany(_ => moments.Index(), (place, moment) => (place, moment)))
        {
            IEnumerable<int> Nearest(int way) =>
                Enumerable
                    .Range(0, 6)
                    .Select(step => record + (way * step))
                    .Where(other => other >= line.Records.Start && other < line.Records.End && moment.Has(other))
                    .Take(1);
            Nearest(-1)
                .Concat(Nearest(1))
                .ToList()
                .ForEach(other => culls[index][other] = culls[index][other].Or(new(1, CullReason.OtherMoment)));
        }

        return culls;
    }

    /// <summary>The usual moment in A·m², by which a noise level in V/m² is divided.</summary>
    private static double MomentOf(Survey survey, GateReadings moment, double[]? currents, ToolRun run)
    {
        if (moment.Channel.TurnsArea > 1)
        {
            return moment.Channel.Current * moment.Channel.TurnsArea;
        }

        var (amperes, area) = (
            currents?.Where((current, record) => current > 0 && moment.Has(record)).DefaultIfEmpty(1).Median()
                ?? (moment.Channel.IsHigh() ? 100 : 10),
            survey.Find("TX_AREA") is { } name ? survey.Read(name).FirstOrDefault(value => value > 0, 314) : 314
        );
        var guess = amperes * area * (moment.Channel.IsHigh() ? 4 : 1);
        run.Report.Note($"{moment.Channel.Name()}: for the noise level, the moment is taken as {guess:N0} A·m²");
        return guess;
    }
}
