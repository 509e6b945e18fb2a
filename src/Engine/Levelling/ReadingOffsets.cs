namespace AeroGeo.Engine.Levelling;

/// <summary>By how much one part of a traverse's reading misses what the half-space of a tie line predicts where they cross.</summary>
/// <param name="Traverse">An index into the track's lines.</param>
/// <param name="Tie">An index into the track's lines.</param>
/// <param name="Miss">The reading less the prediction, in ppm.</param>
/// <param name="TieGain">What an offset of 1 ppm on the tie line adds to the prediction at the traverse's height.</param>
/// <param name="Variance">That of the miss if neither line has an offset, in ppm².</param>
internal readonly record struct ReadingMisclosure(int Traverse, int Tie, double Miss, double TieGain, double Variance);

/// <summary>Finds the constant for each line that closes the crossings: miss = traverse's offset − gain × tie line's offset.</summary>
/// <remarks>
/// The method is our own: damped, reweighted least squares, solved for the traverses and for the tie lines in turn. Offsets are taken
/// to scatter as much as the misclosures exceed their errors, so that sound lines are left alone.
/// </remarks>
internal static class ReadingOffsets
{
    private const int Sweeps = 400;

    /// <summary>In judging the scatter of the offsets, no misclosure counts as more than this many times its variance.</summary>
    private const double MostVariances = 400;

    /// <summary>A residual r adds r² over this to the variance of its crossing, so that outliers count little.</summary>
    private const double OutlierSoftening = 4;

    /// <returns>The offset of each line in ppm; 0 for one without crossings.</returns>
    public static double[] Solve(List<ReadingMisclosure> misclosures, int lines)
    {
        var offsets = new double[lines];
        var offsetVariance = OffsetVariance(misclosures);
        for (var sweep = 0; sweep < Sweeps && offsetVariance > 0; sweep++)
        {
            Improve(offsets, misclosures, offsetVariance, ofTraverses: sweep % 2 == 0);
        }

        return offsets;
    }

    /// <summary>The mean excess of miss² over its variance, weighted by 1 / variance², and halved since two lines share it.</summary>
    private static double OffsetVariance(List<ReadingMisclosure> misclosures)
    {
        static double Excess(ReadingMisclosure crossing) =>
            Math.Min((crossing.Miss * crossing.Miss) - crossing.Variance, MostVariances * crossing.Variance);
        return misclosures.Sum(crossing => Excess(crossing) / Math.Pow(crossing.Variance, 2))
            / misclosures.Sum(crossing => 2 / Math.Pow(crossing.Variance, 2));
    }

    /// <summary>Solves for the offsets of the traverses, or of the tie lines, while those of the others are held.</summary>
    private static void Improve(double[] offsets, List<ReadingMisclosure> misclosures, double offsetVariance, bool ofTraverses)
    {
        var rightSides = new double[offsets.Length];
        var diagonal = new double[offsets.Length];
        foreach (var crossing in misclosures)
        {
            var line = ofTraverses ? crossing.Traverse : crossing.Tie;
            var derivative = ofTraverses ? 1 : -crossing.TieGain;
            var residual = crossing.Miss - offsets[crossing.Traverse] + (crossing.TieGain * offsets[crossing.Tie]);
            var weight = 1 / (crossing.Variance + (residual * residual / OutlierSoftening));
            rightSides[line] += weight * derivative * (residual + (derivative * offsets[line]));
            diagonal[line] += weight * derivative * derivative;
        }

        for (var line = 0; line < offsets.Length; line++)
        {
            if (diagonal[line] > 0)
            {
                offsets[line] = rightSides[line] / (diagonal[line] + (1 / offsetVariance));
            }
        }
    }
}
