using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>The step of fdem-correct that corrects each pair's amplitude and phase, with the options that give or estimate them.</summary>
internal static class CalibrationStep
{
    private static readonly NumbersParameter Amplitude = new(
        "amplitude",
        "Amplitude factors",
        "The calibration factor by which a coil pair's readings are multiplied: one value, or one per pair."
    )
    {
        Minimum = 0.01,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly NumbersParameter Phase = new(
        "phase",
        "Phase corrections",
        "The angle that is added to a coil pair's phase, from in-phase toward quadrature: one value, or one per pair."
    )
    {
        Unit = "°",
        Minimum = -180,
        Maximum = 180,
        Advanced = true,
    };
    private static readonly ChoiceParameter<Bird> Published = new(
        "published-calibration",
        "Or BGR's calibration",
        "The corrections of amplitude and phase that BGR found for one of its birds at Jever."
    )
    {
        Default = "none",
        Advanced = true,
    };
    private static readonly InputParameter Water = new(
        Content.Layer,
        "water",
        "Or deep water",
        "Polygons of water that is too deep for its floor to show, over which amplitude and phase are estimated."
    );
    private static readonly NumberParameter WaterResistivity = new(
        "water-resistivity",
        "Its resistivity",
        "The measured resistivity of the deep water over which the coils are calibrated."
    )
    {
        Unit = UnitNames.OhmMetre,
        Minimum = 0.01,
        Maximum = 1000,
    };

    private enum Bird
    {
        None,
        Bks36a,
        Bks60,
    }

    public static Parameter[] Options => [Amplitude, Phase, Published, Water, WaterResistivity];

    /// <summary>Changes the soundings' readings in place.</summary>
    public static void Apply(Survey survey, SurveySoundings soundings, ToolRun run)
    {
        CheckOneIsGiven(run.Arguments);
        var factors = run.Arguments.Has(Water) ? OverWater(survey, soundings, run.Arguments) : Stated(run.Arguments, soundings.Coils);
        WarnIfRadians(run);
        var implausible = soundings.Coils.Where((_, pair) => !CoilCalibration.IsPlausible(factors[pair])).ToList();
        if (run.Arguments.Has(Water) && implausible.Count > 0)
        {
            run.Report.Warn(
                $"The water gives {Phrases.List(implausible)} a greater correction than a sound system needs. Check that "
                    + $"{WaterResistivity} is in {UnitNames.OhmMetre}, that the water is deep, and the heights and zero levels."
            );
        }

        foreach (var (pair, factor) in factors.Index())
        {
            if (factor != Complex.One)
            {
                var degrees = double.RadiansToDegrees(factor.Phase);
                run.Report.Note($"{soundings.Coils[pair]}: amplitude {factor.Magnitude:0.000}, phase {degrees:0.00}°");
                CoilCalibration.Apply(factor, soundings.ReadingsOf(pair));
            }
        }
    }

    private static void WarnIfRadians(ToolRun run)
    {
        // A phase of 0.2° moves 0.35 % of one part into the other, which is less than a calibration resolves. 0.2 rad is 11°.
        const double leastUsefulDegrees = 0.2;
        var greatest = run.Arguments.Find(Phase)?.Max(Math.Abs);
        if (greatest is > 0 and < leastUsefulDegrees)
        {
            run.Report.Warn($"{Phase} is at most {greatest}°, which changes next to nothing. It takes degrees, not radians.");
        }
    }

    private static void CheckOneIsGiven(Arguments arguments)
    {
        bool[] ways = [arguments.Has(Amplitude) || arguments.Has(Phase), arguments.Get(Published) != Bird.None, arguments.Has(Water)];
        if (ways.Count(isGiven => isGiven) > 1 || arguments.Has(Water) != arguments.Has(WaterResistivity))
        {
            throw new RefusalException(
                $"Give one calibration: {Amplitude} and {Phase}, or {Published}, or {Water} with {WaterResistivity}."
            );
        }
    }

    private static Complex[] Stated(Arguments arguments, List<FdemCoil> coils)
    {
        var pairs = coils.Count;
        double[] PerPair(NumbersParameter option, double otherwise) => arguments.Each(option, pairs, "coil pairs", _ => otherwise);
        var factors = arguments.Get(Published) switch
        {
            Bird.Bks36a => CoilCalibration.Bks36a,
            Bird.Bks60 => CoilCalibration.Bks60,
            _ => CoilCalibration.Factors(PerPair(Amplitude, otherwise: 1), PerPair(Phase, otherwise: 0)),
        };
        if (factors.Length != pairs)
        {
            throw new RefusalException($"{Published} is for BGR's six coil pairs, and this system has {pairs}.");
        }

        double[] frequencies = [.. coils.Select(coil => coil.Frequency)];
        if (arguments.Get(Published) != Bird.None && !CoilCalibration.AreBgrFrequencies(frequencies))
        {
            throw new RefusalException(
                $"{Published} is for BGR's birds, with their pairs in rising order, and this system has {Phrases.List(frequencies)} Hz."
            );
        }

        return factors;
    }

    private static Complex[] OverWater(Survey survey, SurveySoundings soundings, Arguments arguments)
    {
        var water = new Vicinity(GeometryLayer.ReadPolygons(arguments.Get(Water), survey.Crs), 0);
        var records = CoilCalibration.RecordsOver(water, survey.Track, soundings.Heights);
        var resistivity = arguments.Get(WaterResistivity);

        Complex FactorOf(FdemCoil coil, int pair)
        {
            var response = new CoilResponse(coil.Pair, arguments.Get(FdemSystemOptions.DisplacementCurrents));
            return CoilCalibration.OverWater(response, resistivity, soundings.ReadingsOf(pair), soundings.Heights, records)
                ?? throw new RefusalException(
                    $"{survey.Name} has fewer than {CoilCalibration.FewestOverWater} readings of {coil} "
                        + $"over {arguments.Get(Water)} and below {CoilCalibration.HighestOverWater} m."
                );
        }

        return [.. soundings.Coils.Select(FactorOf)];
    }
}
