using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemHalfSpaceTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey with levelled in-phase and quadrature channels.");
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Apparent resistivity",
        "The input plus rhoa_<Hz>, da_<Hz> and zc_<Hz> for each frequency."
    );
    private static readonly NumbersParameter Frequencies = new(
        "frequencies",
        "Frequencies",
        "The frequencies to transform; all if left out."
    )
    {
        Unit = "Hz",
        Minimum = 1,
    };

    private static readonly NumberParameter MinSignal = new(
        "min-signal",
        "Least signal",
        "A reading with either part below this gets NULL."
    )
    {
        Unit = "ppm",
        Default = "1",
        Minimum = 0,
        Advanced = true,
    };

    private static readonly ChoiceParameter<Source> Mode = new(
        "mode",
        "From",
        "In-phase and quadrature; or their amplitude and the measured height, which suits resistive ground but gives no apparent depth."
    )
    {
        Default = "both-parts",
    };
    private static readonly FlagParameter Curve = new(
        "curve",
        "Add a quick model",
        "Writes each record's curve of apparent resistivity against centroid depth as layers, for depth-slices."
    );

    private enum Source
    {
        BothParts,
        Amplitude,
    }

    private enum Fault
    {
        Missing,
        Weak,
        Impossible,
    }

    public ToolDescription Description { get; } =
        new(
            "fdem-halfspace",
            "Apparent resistivity (half-space)",
            Toolbox.FrequencyDomain,
            """
            Gives apparent resistivity, apparent depth and centroid depth for each frequency.

            For each reading it finds the uniform ground, and the distance to it, that give exactly that in-phase and
            quadrature. The apparent depth is that distance less the measured height, and is positive under a resistive cover.
            The centroid depth lies half a skin depth deeper.

            Readings that are negative, tiny, flown too high or that no uniform ground can give become NULL, and are counted.
            """,
            [.. Input, .. Soundings.Options, Frequencies, Mode, MinSignal, Curve, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var soundings = Soundings.Read(survey, run, Frequencies, system => system.Coils);
        var (minSignal, displacement) = (run.Arguments.Get(MinSignal), run.Arguments.Get(SystemOptions.DisplacementCurrents));
        var channels = soundings
            .Coils.SelectMany(coil =>
                new NewChannel[]
                {
                    new($"rhoa_{soundings.System.Suffix(coil)}", UnitNames.OhmMetre, $"Apparent resistivity at {coil.Frequency} Hz"),
                    new($"da_{soundings.System.Suffix(coil)}", "m", $"Apparent depth at {coil.Frequency} Hz"),
                    new($"zc_{soundings.System.Suffix(coil)}", "m", $"Centroid depth at {coil.Frequency} Hz"),
                }
            )
            .ToList();
        var (byAmplitude, tops, firstLayer) = (
            run.Arguments.Get(Mode) == Source.Amplitude,
            run.Arguments.Get(Curve) ? ModelSettings.Default.Tops : null,
            channels.Count
        );
        var onCurve = Soundings
            .WithoutCoaxial(soundings.System with { Coils = soundings.Coils })
            .Select(coil => 3 * soundings.Coils.IndexOf(coil))
            .ToList();
        channels.AddRange(
            tops is null
                ? []
                : ModelChannels.Declare(tops.Length).Append(new(ModelChannels.DepthOfInvestigation, "m", "The greatest centroid depth"))
        );
        var counts = new int[soundings.Coils.Count, Enum.GetValues<Fault>().Length];

        SurveyOutput
            .Extending(
                survey,
                run,
                channels,
                tops is null ? null : ModelChannels.Family(),
                theme: Theme.Of(channels[0].Name, styles.Resistivity),
                metadata: soundings.Remembered(survey)
            )
            .Write(run, Output, "Transforming", StartWorker);
        foreach (var (pair, coil) in soundings.Coils.Index())
        {
            run.WarnOf(counts[pair, (int)Fault.Missing], "reading", $"at {coil.Frequency} Hz missing, left NULL.");
            run.WarnOf(
                counts[pair, (int)Fault.Weak],
                "reading",
                $"at {coil.Frequency} Hz negative or under {minSignal} ppm ({MinSignal}), left NULL."
            );
            run.WarnOf(
                counts[pair, (int)Fault.Impossible],
                "reading",
                $"at {coil.Frequency} Hz beyond what any half-space gives, left NULL."
            );
        }

        BlockSource StartWorker()
        {
            var responses = soundings.Coils.ConvertAll(coil => new CoilResponse(coil.Pair, displacement));
            return records =>
            {
                var block = Blocks.Empty(channels.Count, records.Count);
                for (var pair = 0; pair < responses.Count; pair++)
                {
                    for (var row = 0; row < records.Count; row++)
                    {
                        if (Transform(responses[pair], pair, records.Start + row, block, row) is { } fault)
                        {
                            Interlocked.Increment(ref counts[pair, (int)fault]);
                        }
                    }
                }

                for (var row = 0; tops is not null && row < records.Count; row++)
                {
                    StoreCurve(
                        [
                            .. onCurve
                                .Select(at => new HalfSpace(block[at][row], 0, block[at + 2][row]))
                                .Where(point => point.Resistivity > 0),
                        ],
                        tops,
                        block[firstLayer..],
                        row
                    );
                }

                return block;
            };
        }

        Fault? Transform(CoilResponse response, int pair, int record, double[][] block, int row)
        {
            double inphase = soundings.Readings[2 * pair][record],
                quadrature = soundings.Readings[(2 * pair) + 1][record];
            if (double.IsNaN(soundings.Heights[record]))
            {
                // Already counted, for all frequencies at once.
                return null;
            }

            if (
                !(
                    byAmplitude
                        ? double.Hypot(inphase, quadrature) >= minSignal && inphase + quadrature > 0
                        : inphase >= minSignal && quadrature >= minSignal
                )
            )
            {
                return double.IsNaN(inphase + quadrature) ? Fault.Missing : Fault.Weak;
            }

            var height = soundings.Heights[record];
            if (
                (
                    byAmplitude
                        ? HalfSpace.OfAmplitude(response, double.Hypot(inphase, quadrature), height)
                        : HalfSpace.Solve(response, new(inphase, quadrature), height)
                )
                is not { } ground
            )
            {
                return Fault.Impossible;
            }

            block[3 * pair][row] = RoundNumbers.Significant(ground.Resistivity, 5);
            (block[(3 * pair) + 1][row], block[(3 * pair) + 2][row]) = (
                Math.Round(ground.ApparentDepth, 3),
                Math.Round(ground.CentroidDepth, 3)
            );
            return null;
        }
    }

    private static void StoreCurve(List<HalfSpace> curve, double[] tops, double[][] columns, int row)
    {
        if (curve.Count > 0)
        {
            var model = new double[tops.Length];
            SoundingCurve.Sample(curve, tops, model);
            ModelChannels.Store(new(Array.ConvertAll(model, Math.Exp), tops), columns, row);
            columns[^1][row] = curve[^1].CentroidDepth;
        }
    }
}
