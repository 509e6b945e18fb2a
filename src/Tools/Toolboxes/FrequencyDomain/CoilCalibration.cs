using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>The amplitude and phase by which each pair's readings are multiplied, and the options that give or estimate them.</summary>
internal static class CoilCalibration
{
    private static readonly NumbersParameter Amplitude = new(
        "amplitude",
        "Amplitude factors",
        "What each pair's readings are multiplied by: one value, or one per pair."
    )
    {
        Minimum = 0.01,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly NumbersParameter Phase = new(
        "phase",
        "Phase corrections",
        "What is added to each pair's phase, from in-phase toward quadrature."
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
        "The corrections that BGR found for one of its birds at Jever."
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
        "The measured resistivity of that water."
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

    public static void Apply(Survey survey, Soundings soundings, ToolRun run)
    {
        var (arguments, readings) = (run.Arguments, soundings.Readings);
        if (
            arguments.Has(Water) != arguments.Has(WaterResistivity)
            || new[]
            {
                arguments.Has(Water),
                arguments.Get(Published) != Bird.None,
                arguments.Has(Amplitude) || arguments.Has(Phase),
            }.Count(given => given) > 1
        )
        {
            throw new RefusalException(
                $"Give one calibration: {Amplitude} and {Phase}, or {Published}, or {Water} with {WaterResistivity}."
            );
        }

        var factors = arguments.Has(Water) ? OverWater(survey, soundings, run) : Given(arguments, soundings.Coils.Count);
        foreach (var (pair, factor) in factors.Index().Where(item => item.Item != Complex.One))
        {
            run.Report.Note(
                $"{soundings.Coils[pair]}: amplitude {factor.Magnitude:0.000}, phase {double.RadiansToDegrees(factor.Phase):0.00}°"
            );
            for (var i = 0; i < survey.Count; i++)
            {
                var reading = factor * soundings.At(pair, i);
                (readings[2 * pair][i], readings[(2 * pair) + 1][i]) = (reading.Real, reading.Imaginary);
            }
        }
    }

    private static Complex[] Given(Arguments arguments, int pairs)
    {
        // Ullmann et al. (2017), table 13.
        var (amplitudes, phases) = arguments.Get(Published) switch
        {
            Bird.Bks36a => ([1.18, 1.04, 1, 1.42, 1.02, 0.51], [0, 0, 0, -3.2, 0, 11.1]),
            Bird.Bks60 => ([0.97, 0.97, 0.76, 0.98, 1.04, 1.1], [0.24, -0.24, 1.52, 0.5, 1.81, 1.58]),
            _ => (arguments.Each(Amplitude, pairs, "coil pairs", _ => 1), arguments.Each(Phase, pairs, "coil pairs", _ => 0)),
        };
        return amplitudes.Length == pairs
            ? [.. amplitudes.Zip(phases, (size, degrees) => Complex.FromPolarCoordinates(size, double.DegreesToRadians(degrees)))]
            : throw new RefusalException($"{Published} is for BGR's six coil pairs, and this system has {pairs}.");
    }

    private static Complex[] OverWater(Survey survey, Soundings soundings, ToolRun run)
    {
        const double highest = 80;
        var water = new Vicinity(GeometryLayer.ReadPolygons(run.Arguments.Get(Water), survey.Crs), 0);
        var records = Enumerable
            .Range(0, survey.Count)
            .Where(i => soundings.Heights[i] <= highest && survey.Track.IsPlaced(i) && water.Contains(survey.Track.X[i], survey.Track.Y[i]))
            .ToList();
        return
        [
            .. soundings.Coils.Select(
                (coil, pair) =>
                {
                    var response = new CoilResponse(coil.Pair, run.Arguments.Get(SystemOptions.DisplacementCurrents));
                    var ratios = records
                        .Where(i => coil.Pair.Reaches(soundings.Heights[i]))
                        .Select(i =>
                            response.OverHalfSpace(run.Arguments.Get(WaterResistivity), soundings.Heights[i]) / soundings.At(pair, i)
                        )
                        .Where(Complex.IsFinite)
                        .ToList();
                    return ratios.Count >= 10
                        ? new Complex(ratios.Select(ratio => ratio.Real).Median(), ratios.Select(ratio => ratio.Imaginary).Median())
                        : throw new RefusalException(
                            $"{survey.Name} has fewer than 10 readings of {coil} over {run.Arguments.Get(Water)} and below {highest} m."
                        );
                }
            ),
        ];
    }
}
