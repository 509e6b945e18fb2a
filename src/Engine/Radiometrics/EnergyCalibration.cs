using AeroGeo.Engine.Signals;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>The energy in keV at which each record had the two peaks; NaN in a flight that shows none.</summary>
internal sealed record PeakEnergies(double[] Potassium, double[] Thorium);

/// <summary>Moves the potassium and thorium peaks of every spectrum to their places, following the drift of running sums.</summary>
/// <remarks>
/// The peaks are sought in sums of neighbouring spectra (Ullmann et al. 2017, section 5.5.1). The two give the offset and gain in
/// found energy = offset + gain · true energy, in keV.
/// </remarks>
/// <param name="Step">The keV per channel that the spectra are to have.</param>
/// <param name="Average">The number of neighbouring spectra in which peaks are sought.</param>
internal sealed record EnergyCalibration(double Step, int Average)
{
    /// <summary>The running sum moves on by one of this many parts of its length at a time.</summary>
    private const int PartsPerAverage = 5;

    /// <summary>Changes the spectra in place. The last channel, which often counts cosmic rays, is left as it is.</summary>
    /// <param name="flights">The records of each flight, in the order flown. No sum reaches from one into another.</param>
    /// <returns>Where the peaks lay. A flight that shows none stays as it was.</returns>
    public PeakEnergies Apply(Spectra spectra, IEnumerable<int[]> flights, Workers workers)
    {
        var energies = new PeakEnergies(new double[spectra.Count], new double[spectra.Count]);
        foreach (var flight in flights)
        {
            var peaks = PeaksOfFlight(spectra, flight, workers);
            var places = Array.ConvertAll(peaks, peak => peak.Place);
            Interpolate(flight, places, Array.ConvertAll(peaks, peak => peak.Potassium), energies.Potassium);
            Interpolate(flight, places, Array.ConvertAll(peaks, peak => peak.Thorium), energies.Thorium);
        }

        workers.Each(spectra.Blocks.Length, block => MovePeaks(spectra, spectra.Blocks[block], energies));
        return energies;
    }

    /// <summary>Gives a flight's records the energy between the nearest places at which a peak was found; NaN if there is none.</summary>
    private static void Interpolate(int[] flight, double[] places, double[] found, double[] energies)
    {
        double[]? between = null;
        if (places.Length > 0)
        {
            between = Interpolation.Linear(places, found, [.. flight.Select((_, i) => Math.Clamp(i, places[0], places[^1]))]);
        }

        for (var i = 0; i < flight.Length; i++)
        {
            energies[flight[i]] = between?[i] ?? double.NaN;
        }
    }

    /// <summary>The running sums of a flight that show both peaks.</summary>
    private FoundPeaks[] PeaksOfFlight(Spectra spectra, int[] flight, Workers workers)
    {
        var parts = RecordRange.Cut(flight.Length, Math.Max(1, Average / PartsPerAverage));
        var sums = workers.Map(parts.Length, part => spectra.Sum(flight[parts[part].Start..parts[part].End]));
        var peaks = workers.Map(parts.Length, part => PeaksAbout(part, parts, sums));
        return [.. peaks.Where(peak => double.IsFinite(peak.Potassium + peak.Thorium)).DistinctBy(peak => peak.Place)];
    }

    private FoundPeaks PeaksAbout(int part, RecordRange[] parts, List<double[]> sums)
    {
        var first = Math.Max(0, part - (PartsPerAverage / 2));
        var last = Math.Min(parts.Length - 1, part + (PartsPerAverage / 2));
        var sum = new double[sums[0].Length];
        for (var other = first; other <= last; other++)
        {
            for (var channel = 0; channel < sum.Length; channel++)
            {
                sum[channel] += sums[other][channel];
            }
        }

        var middle = (parts[first].Start + parts[last].End - 1) / 2.0;
        return new(middle, Step * Photopeak.Potassium.Locate(sum, Step), Step * Photopeak.Thorium.Locate(sum, Step));
    }

    private void MovePeaks(Spectra spectra, RecordRange records, PeakEnergies energies)
    {
        var scratch = new double[spectra.Channels];
        for (var record = records.Start; record < records.End; record++)
        {
            var (potassium, thorium) = (energies.Potassium[record], energies.Thorium[record]);
            if (spectra.Has(record) && !double.IsNaN(thorium))
            {
                var gain = (thorium - potassium) / (Photopeak.Thorium.Energy - Photopeak.Potassium.Energy);
                var offset = potassium - (gain * Photopeak.Potassium.Energy);
                Rebinning.Apply(spectra[record][..^1], offset / Step, gain, scratch);
            }
        }
    }

    /// <summary>The energies in keV of the two peaks in a running sum, and the place of its middle among the flight's records.</summary>
    private readonly record struct FoundPeaks(double Place, double Potassium, double Thorium);
}
