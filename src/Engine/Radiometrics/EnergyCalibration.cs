using System.Runtime.CompilerServices;
using AeroGeo.Engine.Signals;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>Moves the potassium and thorium peaks of every spectrum to their places, following the drift of running sums.</summary>
/// <param name="Step">The keV per channel that the spectra are to have.</param>
/// <param name="Average">The number of neighbouring spectra in which peaks are sought.</param>
internal sealed record EnergyCalibration(double Step, int Average)
{
    private const int PartsPerAverage = 5;
    private const int Taps = 10;
    private const int Phases = 1024;

    /// <summary>Lagrange's weights for each place within a channel.</summary>
    private static readonly double[][] Weights =
    [
        .. Enumerable
            .Range(0, Phases + 1)
            .Select(phase =>
                Enumerable
                    .Range(0, Taps)
                    .Select(tap =>
                        Enumerable
                            .Range(0, Taps)
                            .Where(other => other != tap)
                            .Aggregate(1.0, (product, other) =>
                                product * (((double)phase / Phases) + (Taps / 2) - 1 - other) / (tap - other)
                            )
                    )
                    .ToArray()
            ),
    ];

    /// <summary>Changes the spectra in place. The last channel, which often counts cosmic rays, is left as it is.</summary>
    /// <param name="flights">The records of each, in the order flown. No sum reaches from one into another.</param>
    /// <returns>The energy at which each record had the two peaks; NaN in a flight that shows none, and stays as it was.</returns>
    public (double[] Potassium, double[] Thorium) Apply(Spectra spectra, IEnumerable<int[]> flights, Workers workers)
    {
        double[] potassium = new double[spectra.Count],
            thorium = new double[spectra.Count];
        foreach (var flight in flights)
        {
            var parts = RecordRange.Cut(flight.Length, Math.Max(1, Average / PartsPerAverage));
            var sums = workers.Map(parts.Length, part => spectra.Sum(flight[parts[part].Start..parts[part].End]));
            var peaks = workers
                .Map(parts.Length, part => PeaksAbout(part, parts, sums))
                .Where(peak => double.IsFinite(peak.Potassium + peak.Thorium))
                .DistinctBy(peak => peak.Record)
                .ToArray();
            Follow(flight, [.. peaks.Select(peak => (peak.Record, peak.Potassium))], potassium);
            Follow(flight, [.. peaks.Select(peak => (peak.Record, peak.Thorium))], thorium);
        }

        workers.Each(spectra.Blocks.Length, block =>
        {
            var below = new double[spectra.Channels];
            foreach (var record in spectra.Blocks[block].All.Where(record => spectra.Has(record) && !double.IsNaN(thorium[record])))
            {
                var gain = (thorium[record] - potassium[record]) / (Photopeak.Thorium.Energy - Photopeak.Potassium.Energy);
                Rebin(spectra[record][..^1], (potassium[record] - (gain * Photopeak.Potassium.Energy)) / Step, gain, below);
            }
        });
        return (potassium, thorium);
    }

    /// <summary>Shares the counts out among new channels, whose edge i lies at offset + gain · i of the old. The end channels keep what falls outside.</summary>
    /// <remarks>
    /// The running total is read between its edges with a polynomial through ten of them. Straight lines would smooth the noise,
    /// which NASVD then takes for signal. The price is that a nearly empty channel can come out a little below zero.
    /// </remarks>
    /// <param name="below">Scratch space, one longer than the spectrum.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rebin(Span<float> spectrum, double offset, double gain, double[] below)
    {
        for (var channel = 0; channel < spectrum.Length; channel++)
        {
            below[channel + 1] = below[channel] + spectrum[channel];
        }

        double taken = 0;
        for (var channel = 0; channel < spectrum.Length; channel++)
        {
            var edge = channel + 1 == spectrum.Length ? spectrum.Length : Math.Clamp(offset + (gain * (channel + 1)), 0, spectrum.Length);
            var (old, share) = ((int)edge, edge - (int)edge);
            var (weights, upTo) = (Weights[(int)((share * Phases) + 0.5)], 0.0);
            for (var tap = 0; tap < Taps; tap++)
            {
                upTo += weights[tap] * below[Math.Clamp(old + tap - (Taps / 2) + 1, 0, spectrum.Length)];
            }

            (spectrum[channel], taken) = ((float)(upTo - taken), upTo);
        }
    }

    /// <summary>Gives a flight's records the energy between the nearest places at which a peak was found.</summary>
    private static void Follow(int[] flight, (double Record, double Energy)[] peaks, double[] energies)
    {
        var found = peaks is []
            ? null
            : Interpolation.Linear(
                [.. peaks.Select(peak => peak.Record)],
                [.. peaks.Select(peak => peak.Energy)],
                [.. flight.Select((_, i) => Math.Clamp(i, peaks[0].Record, peaks[^1].Record))]
            );
        for (var i = 0; i < flight.Length; i++)
        {
            energies[flight[i]] = found?[i] ?? double.NaN;
        }
    }

    private (double Record, double Potassium, double Thorium) PeaksAbout(int part, RecordRange[] parts, List<double[]> sums)
    {
        var (first, last) = (Math.Max(0, part - (PartsPerAverage / 2)), Math.Min(parts.Length - 1, part + (PartsPerAverage / 2)));
        var sum = new double[sums[0].Length];
        for (var other = first; other <= last; other++)
        {
            for (var channel = 0; channel < sum.Length; channel++)
            {
                sum[channel] += sums[other][channel];
            }
        }

        return (
            (parts[first].Start + parts[last].End - 1) / 2.0,
            Step * Photopeak.Potassium.Locate(sum, Step),
            Step * Photopeak.Thorium.Locate(sum, Step)
        );
    }
}
