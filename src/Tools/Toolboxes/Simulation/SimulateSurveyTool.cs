using AeroGeo.Engine.Simulation;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.Simulation;

internal sealed class SimulateSurveyTool(StyleLibrary styles) : ITool
{
    private const int TraversesPerTie = 8;
    private const int FewestPerTraverse = 4;
    private const int FewestPerTie = 8;

    private static readonly ChoiceParameter<Instrument> Method = new("method", "Method", "The kind of survey that is simulated.")
    {
        Default = "fdem",
    };

    private static readonly IntegerParameter Soundings = new(
        "soundings",
        "Soundings",
        "The number of records in all, which sets the length of the lines."
    )
    {
        Default = "30000",
        Minimum = 10,
        Maximum = 50_000_000,
    };

    private static readonly IntegerParameter Lines = new("lines", "Lines", "The number of traverses; enough for a square area if left out.")
    {
        Minimum = 1,
        Maximum = 100_000,
    };
    private static readonly IntegerParameter Ties = new(
        "ties",
        "Tie lines",
        "The number of tie lines across the traverses; one for every eight traverses if left out."
    )
    {
        Minimum = 0,
        Maximum = 100_000,
    };
    private static readonly NumberParameter Spacing = new("line-spacing", "Line spacing", "The distance between traverses.")
    {
        Unit = "m",
        Default = "200",
        Minimum = 1,
        Maximum = 10_000,
    };
    private static readonly NumberParameter Sampling = new("sample-spacing", "Sample spacing", "The distance between a line's records.")
    {
        Unit = "m",
        Default = "4",
        Minimum = 0.1,
        Maximum = 1000,
    };
    private static readonly NumberParameter Height = new(
        "height",
        "Height above ground",
        "The mean height of the sensor above ground; it wanders by 15 %."
    )
    {
        Unit = "m",
        Default = "35",
        Minimum = 5,
        Maximum = 1000,
    };

    private static readonly NumberParameter Direction = new(
        "direction",
        "Line direction",
        "The lines' direction, clockwise from grid north; the scene turns with them."
    )
    {
        Unit = "°",
        Default = "0",
        Minimum = -360,
        Maximum = 360,
    };

    private static readonly IntegerParameter Seed = new("seed", "Seed", "The seed of the random numbers; one seed gives one survey.")
    {
        Default = "1",
        Minimum = 0,
        Maximum = int.MaxValue,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Simulated survey",
        "A survey GeoPackage, or a Geosoft XYZ file with a BGR header as a contractor would deliver it.",
        ".xyz"
    );

    private enum Instrument
    {
        Fdem,
        Magnetics,
        Gamma,
        Gravity,
        Tem,
        Tipper,
    }

    public ToolDescription Description { get; } =
        new(
            "simulate-survey",
            "Simulate a survey",
            Toolbox.Lines,
            $"""
            Flies an EM system, a magnetometer or a spectrometer, or walks a gravimeter, over made-up ground, with noise and errors.

            For fdem the ground is a coastal aquifer. The sea (0.3 Ω·m) lies to the north. Under the mainland and a barrier
            island, dry sand (300 Ω·m) covers fresh water (70 Ω·m), which floats on salt water (1.5 Ω·m). A valley filled with
            clay (10 Ω·m) lies buried from 12 m down. The system is {SimulatedFdem.UsualSystem} unless another is given.

            For tem the same ground is flown at 45 km/h, with raw voltages, tilt, woods, a power line and the guideline's test lines. The
            reference site has 30 m of 60 Ω·m over 10 Ω·m. The system is the preset {TemSystemOptions.Preset}.
            For tipper a gravel channel and a fault zone, 150 m apart, cross the lines in 100 Ω·m. The frequency is 20 kHz, and x is north.
            For magnetics there are two deep intrusions, an ore body 220 m down, a thin dyke and three farms. TMI is the raw
            total field, T_BASE the base station's, and TRUE_ANOMALY what processing should recover.

            For gamma there are sediments, a granite, a basalt, a black shale, a river with thorium sands and a lake. Each record is
            one second of BGR's RS-500, with Poisson counts, gain drift and radon. TRUE_K, TRUE_EU and TRUE_ETH are the ground's.

            For gravity there are hills over a salt dome, an ore body and a fault. Each line is a day's loop of readings with tide
            and drift, for gravity-readings; 600 records, 200 m apart, are a good size.
            """,
            [
                Method,
                Soundings,
                Lines,
                Ties,
                Spacing,
                Sampling,
                Height,
                Direction,
                .. SimulatedFdem.Options,
                .. SimulatedMagnetics.Options,
                .. SimulatedGamma.Options,
                Seed,
                Output,
                SimulatedFdem.Truth,
                SimulatedGravity.Dem,
            ]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        var method = arguments.Get(Method);
        var plan = PlanOf(arguments);
        if (arguments.Has(SimulatedGravity.Dem) && method != Instrument.Gravity)
        {
            throw new RefusalException($"{SimulatedGravity.Dem} is for {Method} gravity.");
        }

        var flight = SimulatedFlight.Of(plan, SimulatedSurvey.Placement(arguments.Get(Direction)));
        run.Report.Note(
            $"{Phrases.Count(plan.Soundings, "record")} on {plan.Lines} lines and {plan.Ties} ties, "
                + $"over {plan.Width:N0} m by {plan.Length:N0} m"
        );
        if (arguments.Has(SimulatedFdem.Truth) && method != Instrument.Fdem)
        {
            throw new RefusalException(
                $"{SimulatedFdem.Truth} is for {Method} fdem. Other surveys have their truth in channels such as TRUE_ANOMALY."
            );
        }

        Simulate(method, flight, run);
    }

    private static FlightPlan PlanOf(Arguments arguments)
    {
        var soundings = arguments.Get(Soundings);
        var lineSpacing = arguments.Get(Spacing);
        var sampleSpacing = arguments.Get(Sampling);
        var lines = arguments.Find(Lines) ?? FlightPlan.LinesForSquare(soundings, lineSpacing, sampleSpacing);
        var ties = arguments.Find(Ties) ?? (lines / TraversesPerTie);
        if (soundings < Math.Max(FewestPerTraverse * lines, FewestPerTie * ties))
        {
            throw new RefusalException($"{soundings} soundings are too few for {lines} lines and {ties} ties. Raise {Soundings}.");
        }

        return new(soundings, lines, ties, lineSpacing, sampleSpacing, arguments.Get(Height), arguments.Get(Seed));
    }

    private void Simulate(Instrument method, SimulatedFlight flight, ToolRun run)
    {
        switch (method)
        {
            case Instrument.Fdem:
                SimulatedFdem.Write(flight, run, Output, styles);
                break;
            case Instrument.Magnetics:
                SimulatedMagnetics.Write(flight, run, Output);
                break;
            case Instrument.Gamma:
                SimulatedGamma.Write(flight, run, Output);
                break;
            case Instrument.Gravity:
                SimulatedGravity.Write(flight, run, Output, styles);
                break;
            case Instrument.Tem:
                SimulatedTem.Write(flight, run, Output);
                break;
            case Instrument.Tipper:
                SimulatedTipper.Write(flight, run, Output);
                break;
        }
    }
}
