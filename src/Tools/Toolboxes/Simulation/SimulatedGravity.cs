using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Tools.Toolboxes.Simulation;

/// <summary>What a land gravimeter reads over the gravity scene. Each line is a day's loop, whose first and last readings are at the base.</summary>
internal static class SimulatedGravity
{
    private const double Noise = 0.005,
        DriftPerHour = 0.02,
        DemCell = 50,
        DemMargin = 5000;

    public static readonly OutputParameter Dem = OutputParameter.Grid(
        "DEM",
        $"For gravity: the ground's height, to {DemMargin} m beyond the stations",
        "dem"
    );

    public static void Write(SimulatedFlight flight, ToolRun run, OutputParameter output, StyleLibrary styles)
    {
        var (scene, random, count) = (
            new GravityScene(flight.Plan.Width, flight.Plan.Length),
            new Random(flight.Plan.Seed),
            flight.Track.Count
        );
        var box = Extent.Around(flight.Track.X, flight.Track.Y)!.Value;
        var frame = GridFrame.Around(
            new(box.West - DemMargin, box.South - DemMargin, box.East + DemMargin, box.North + DemMargin),
            Math.Max(DemCell, RoundNumbers.AtMost(Math.Max(box.Width, box.Height) / 500))
        );
        var cells = Placement.Of(frame);
        (double X, double Y) Centre(int cell) => cells.At((cell % frame.Columns) + 0.5, (cell / frame.Columns) + 0.5);
        float[] dem =
        [
            .. Enumerable
                .Range(0, frame.Count)
                .Select(cell => flight.ToLocal(Centre(cell)) is var (x, y) ? (float)Math.Round(scene.ElevationAt(x, y), 1) : 0),
        ];

        var (stations, time, drift) = (new int[count], new double[count], new double[count]);
        foreach (var (day, line) in flight.Track.Lines.Index())
        {
            var (offset, rate) = (Normal.Sample(random, 0, 0.3), DriftPerHour * (0.5 + random.NextDouble()));
            foreach (var (i, record) in line.Records.All.Index())
            {
                var hours = 8.0 * i / line.Records.Count;
                stations[record] = i == 0 || i + 1 == line.Records.Count ? 0 : record;
                (time[record], drift[record]) = (
                    SurveyDates.On(new DateOnly(2024, 6, 10).AddDays(day), Math.Round(3600 * (8 + hours))),
                    offset + (rate * hours) + Normal.Sample(random, 0, Noise)
                );
            }
        }

        // Stations stand on the middle of a cell, so that the DEM is their true ground.
        var under = Array.ConvertAll(stations, record => frame.IndexOf(flight.Track.X[record], flight.Track.Y[record]));
        var track = flight.Track with
        {
            X = Array.ConvertAll(under, cell => Centre(cell).X),
            Y = Array.ConvertAll(under, cell => Centre(cell).Y),
        };
        var (place, masses, heights) = (
            flight.Crs.Transform(track, Crs.Wgs84),
            new Reductions(2670, 0),
            Array.ConvertAll(under, cell => Math.Round(dem[cell], 1))
        );
        var terrain = new TerrainCorrection(frame.Columns, frame.Rows, window => cells.Cut(dem, window), masses, FlatEarth: false).At(
            [
                .. under.Select(
                    (cell, i) =>
                        new TerrainStation(
                            (cell % frame.Columns) + 0.5,
                            (cell / frame.Columns) + 0.5,
                            (frame.Cell, -frame.Cell),
                            0,
                            heights[i],
                            new(heights[i], heights[i])
                        )
                        {
                            Outer = DemMargin,
                        }
                ),
            ],
            run.Workers,
            run.Begin("Walking")
        );
        var anomaly = track.PerRecord(
            i => flight.ToLocal((track.X[i], track.Y[i])) is var (x, y) ? scene.AnomalyAt(x, y, heights[i]) : 0,
            run.Workers
        );
        double Gravity(int i) =>
            anomaly[i]
            + Ellipsoid.Grs80.NormalGravity(place.Y[i], heights[i])
            - Reductions.Atmosphere(heights[i])
            + masses.Cap(new(heights[i], heights[i]), heights[i])
            - terrain[i].Correction;
        flight.Write(
            run,
            output,
            [
                Column.Of("STATION", null, stations.Select(station => station + 1.0)),
                Column.Of(SurveyFormat.Time, "s", time),
                Column.Of("HEIGHT", "m", heights),
                flight.Channel("READING", "mGal", 3, i =>
                    Gravity(i)
                    - Math.Round(Gravity(0) - 3000)
                    - EarthTide.Correction(time[i], place.X[i], place.Y[i], heights[i])
                    + drift[i]
                ),
                flight.Channel("ABSOLUTE", "mGal", 3, i => stations[i] == 0 ? Gravity(i) : double.NaN),
                flight.Channel("TRUE_ANOMALY", "mGal", 3, i => anomaly[i]),
            ],
            new(),
            track: track
        );
        if (run.Arguments.Has(Dem))
        {
            StyledGrid.Write(
                run,
                Dem,
                new(cells, flight.Crs, [new("Elevation", dem)], "m"),
                new SurveyMetadata().ForGrid(run.Step, "other", logarithmic: false),
                styles.ForChannel("Elevation", "m")
            );
        }
    }
}
