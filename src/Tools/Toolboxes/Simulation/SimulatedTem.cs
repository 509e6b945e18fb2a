using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>What a SkyTEM system logs over the coastal aquifer.</summary>
internal static class SimulatedTem
{
    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output)
    {
        if (
            FilePaths.Extension(run.Arguments.Get(output)) != ".gpkg"
            || run.Arguments.Has(SystemOptions.System)
            || run.Arguments.Has(SystemOptions.Coils)
        )
        {
            throw new RefusalException($"For tem, {output} must be a .gpkg, and the system is always {TemSystemOptions.Preset}.");
        }

        var system = TemSystemOptions.Read($"tem-systems/{TemSystemOptions.Preset}");
        var (flights, scene, random, kernel) = (
            new TemFlights(flight.Plan, flight.Local, flight.Heights),
            new CoastalAquifer(flight.Plan.Width, flight.Plan.Length),
            new Random(flight.Plan.Seed),
            new TemKernel(system.Channels)
        );
        var (track, progress, clean) = (flights.Track, run.Begin("Flying"), new List<double[]>());
        (double Elevation, LayeredEarth Earth) Ground(int record) =>
            flights.IsTest(record) ? (5, TemFlights.Site) : scene.At(track.X[record], track.Y[record]);
        run.Workers.InOrder<double[]>(
            track.Count,
            () =>
                new TemForwardModel(kernel) is var forward
                    ? record =>
                    {
                        var data = new double[kernel.Count];
                        forward.TryFlyAt(flights.HeightOf(record));
                        forward.Predict(Ground(record).Earth, data, []);
                        return data;
                    }
            : null!,
            data =>
            {
                clean.Add(data);
                progress((double)clean.Count / track.Count);
            }
        );
        string[] moments = [.. system.Channels.Select(channel => channel.Moment).Distinct()];
        double Current(int record) =>
            system.Channels.First(channel => channel.Moment == moments[record % moments.Length]).Current
            * (1 + (0.05 * Math.Sin(flights.TimeOf(record) / 900)));
        Column Channel(string name, string? unit, Func<int, double> value) =>
            Column.Of(name, unit, Enumerable.Range(0, track.Count).Select(record => Math.Round(value(record), 3)));
        var gates = system
            .Channels.SelectMany(channel => channel.Gates, (channel, gate) => (channel, gate))
            .Select(
                (at, datum) =>
                    Column.Of(
                        $"{at.channel.Moment}_{char.ToUpperInvariant(at.channel.Component)}_{at.gate.Number:00}",
                        "V/m²",
                        Enumerable
                            .Range(0, track.Count)
                            .Select(record =>
                                moments[record % moments.Length] == at.channel.Moment
                                    ? RoundNumbers.Significant(
                                        flights.Voltage(
                                            record,
                                            clean[record][datum],
                                            at.gate.Centre(),
                                            Current(record) * at.channel.TurnsArea,
                                            random
                                        ),
                                        5
                                    )
                                    : double.NaN
                            )
                    )
            );
        var antenna = Enumerable
            .Range(0, track.Count)
            .Select(record =>
                flight.ToMap(flights.Ahead(record, (system.Gps.FirstOrDefault()?.X ?? 0) - (2 * system.Channels[0].Receiver.X / 3)))
            )
            .ToList();
        flight.Write(
            run,
            output,
            [
                Channel(SurveyFormat.Time, "s", record => SurveyDates.On(new(2024, 6, 10), 8 * 3600) + flights.TimeOf(record)),
                .. system
                    .Lasers.DefaultIfEmpty(new(0, 0))
                    .Select((laser, i) => Channel($"HE{i + 1}", "m", record => flights.Range(record, laser, random))),
                Channel("GPS_ALT", "m", record => Ground(record).Elevation + flights.HeightOf(record)),
                Channel("PITCH", "°", record => flights.TiltOf(record).Pitch + Normal.Sample(random, 0, 0.2)),
                Channel("ROLL", "°", record => flights.TiltOf(record).Roll + Normal.Sample(random, 0, 0.2)),
                Channel("CURRENT", "A", Current),
                Channel("TRUE_HEIGHT", "m", flights.HeightOf),
                .. gates,
            ],
            new() { TemSystem = system },
            track: track with
            {
                X = [.. antenna.Select(place => place.X)],
                Y = [.. antenna.Select(place => place.Y)],
            }
        );
    }
}
