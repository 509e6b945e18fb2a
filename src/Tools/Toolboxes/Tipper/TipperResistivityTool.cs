using System.Numerics;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Tipper;

internal sealed class TipperResistivityTool(StyleLibrary styles) : ITool
{
    private const double LongGap = 5;

    private static readonly NumbersParameter Resistivity = new(
        "start-resistivity",
        "Start resistivity",
        "The apparent resistivity at the start of each line: one value, or one per frequency."
    )
    {
        Unit = UnitNames.OhmMetre,
        Minimum = 1e-3,
        Maximum = 1e7,
    };
    private static readonly NumbersParameter Phase = new("start-phase", "Start phase", "The phase there; 45 over even ground.")
    {
        Unit = "°",
        Default = "45",
        Minimum = 0,
        Maximum = 90,
    };
    private static readonly FlagParameter AtEnd = new(
        "start-at-end",
        "Start at the last record",
        "The start value holds at each line's last record, not its first."
    );
    private static readonly InputParameter Stations = new(
        Content.Survey,
        "stations",
        "Radio-MT stations",
        "Points with rhoa and phase, or rhoa_<Hz> and phase_<Hz>. A line without any takes the start value."
    );
    private static readonly NumberParameter Reach = new(
        "station-distance",
        "Distance of a station",
        "A station counts for the lines that pass within this."
    )
    {
        Unit = "m",
        Default = "5",
        Minimum = 0,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Apparent resistivity",
        "The input plus rhoa and phase, or rhoa_<Hz> and phase_<Hz> for several frequencies."
    );

    public ToolDescription Description { get; } =
        new(
            "tipper-resistivity",
            "Apparent resistivity from the tipper",
            Toolbox.Tipper,
            """
            Integrates the tipper along each line into apparent resistivity and phase.
            The ground is taken to be two-dimensional. The tipper gives only changes, so each line needs a start value or a station.
            Any offset of the readings adds up along the line; several stations on a line take that drift out.
            """,
            [
                .. TipperChannels.Input,
                TipperChannels.Frequency,
                .. TipperChannels.Options,
                Resistivity,
                Phase,
                AtEnd,
                Stations,
                Reach,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        if (!run.Arguments.Has(Resistivity) && !run.Arguments.Has(Stations))
        {
            throw new RefusalException($"The tipper gives only changes of resistivity. Give {Resistivity} or {Stations}.");
        }

        using var survey = TipperChannels.Input.Open(run);
        var (tippers, results, progress, faults) = (
            new TipperChannels(survey, run),
            new ChannelSet(survey),
            run.Begin("Integrating"),
            new List<(string What, string Line)>()
        );
        foreach (var (index, hertz) in tippers.Frequencies.Index())
        {
            var (suffix, stations, impedances) = (
                tippers.Count == 1 ? "" : Suffix(hertz),
                StationsOf(tippers, hertz, run),
                Array.ConvertAll(survey.Track.X, _ => Complex.NaN)
            );
            var start = TipperProfile.Impedance(
                run.Arguments.Each(Resistivity, tippers.Count, "frequencies", _ => double.NaN)[index],
                run.Arguments.Each(Phase, tippers.Count, "frequencies", _ => 0)[index],
                hertz
            );
            faults.AddRange(
                run.Workers.Map(tippers.Profiles.Count, line =>
                        (
                            What: Integrate(tippers, line, index, stations, start, impedances, run.Arguments),
                            tippers.Profiles[line].Label.Name
                        )
                    )
                    .Where(fault => fault.What is not null)
                    .Select(fault => ($"At {hertz} Hz {fault.What}", fault.Name))
            );
            results.Add(
                $"rhoa{suffix}",
                UnitNames.OhmMetre,
                $"Apparent resistivity at {hertz} Hz",
                Array.ConvertAll(impedances, z => RoundNumbers.Significant(z.Magnitude * z.Magnitude / Induction.OmegaMu(hertz), 6))
            );
            results.Add(
                $"phase{suffix}",
                "°",
                $"Phase at {hertz} Hz",
                Array.ConvertAll(impedances, z => Math.Round(double.RadiansToDegrees(z.Phase), 3))
            );
            results.Theme ??= impedances.Any(Complex.IsFinite) ? Theme.Of($"rhoa{suffix}", styles.Resistivity) : null;
            run.WarnOf(
                impedances.Count(z => z.Real < 0 || z.Imaginary < 0),
                "record",
                $"with a phase outside 0 to 90° at {hertz} Hz. Check the start value, --flip, and the readings' offset."
            );
            progress((index + 1.0) / tippers.Count);
        }

        var messages = faults
            .GroupBy(fault => fault.What, fault => fault.Line)
            .Select(fault => $"{fault.Key}, on line {Phrases.List(fault, 8)}.")
            .ToList();
        if (results.Theme is null)
        {
            throw new RefusalException(messages.FirstOrDefault($"{survey.Name} has no line with readings at two places."));
        }

        messages.ForEach(run.Report.Warn);
        results.Write(run, Output);
    }

    private static string Suffix(double hertz) => $"_{hertz}".Replace('.', 'p');

    /// <returns>What went wrong, if anything.</returns>
    private static string? Integrate(
        TipperChannels tippers,
        int line,
        int frequency,
        List<(double X, double Y, Complex Impedance)> stations,
        Complex start,
        Complex[] impedances,
        Arguments arguments
    )
    {
        var (profile, reach) = (tippers.Profiles[line], arguments.Get(Reach));
        if (tippers.Along(profile, frequency) is not ([_, _, ..] places, var values))
        {
            return "there are too few readings";
        }

        var records = Array.FindAll(profile.Records, i => Complex.IsFinite(tippers.Vector(profile, frequency, i).East));
        var known = stations
            .Where(at => profile.Aside(at.X, at.Y) < places[^1] - places[0] + reach && Near(tippers.Track, records, at.X, at.Y, reach))
            .Select(at => (Place: profile.Along(at.X, at.Y), at.Impedance))
            .DefaultIfEmpty((tippers.PlaceOf(profile, records[arguments.Get(AtEnd) ? ^1 : 0]), start))
            .ToList();
        var transform = new TipperProfile(places, values, tippers.Frequencies[frequency]);
        if (!transform.Converged || !Complex.IsFinite(known[0].Item2))
        {
            return transform.Converged
                ? "there is no station and no start value, so the result is NULL"
                : "the iteration did not converge, as happens where the tipper nears 1, so the result is NULL";
        }

        records
            .Zip(transform.Impedances(known, Array.ConvertAll(records, i => tippers.PlaceOf(profile, i))))
            .ToList()
            .ForEach(at => impedances[at.First] = at.Second);
        return places.Zip(places.Skip(1), (one, next) => next - one).Max() > LongGap * LineAxis.MedianStep(places)
            ? $"a gap of over {LongGap} steps was bridged, which may offset all beyond it"
            : null;
    }

    private static bool Near(Track track, int[] records, double x, double y, double reach) =>
        new NetTopologySuite.Geometries.LineString([
            .. records.Select(i => new NetTopologySuite.Geometries.Coordinate(track.X[i], track.Y[i])),
        ]).IsWithinDistance(new NetTopologySuite.Geometries.Point(x, y), reach);

    private static List<(double X, double Y, Complex Impedance)> StationsOf(TipperChannels tippers, double hertz, ToolRun run)
    {
        if (run.Arguments.Find(Stations) is not { } file)
        {
            return [];
        }

        using var stations = Survey.Open(file, run.Workers);
        double[] Read(string name) =>
            stations.Read(
                stations.Find(name + Suffix(hertz)) ?? stations.Require(tippers.Count == 1 ? name : name + Suffix(hertz), Stations)
            );
        var track = stations.Crs.Transform(stations.Track, tippers.Crs);
        return
        [
            .. Read("rhoa")
                .Zip(Read("phase"))
                .Select((at, i) => (X: track.X[i], Y: track.Y[i], Impedance: TipperProfile.Impedance(at.First, at.Second, hertz)))
                .Where(at => Complex.IsFinite(at.Impedance + at.X + at.Y)),
        ];
    }
}
