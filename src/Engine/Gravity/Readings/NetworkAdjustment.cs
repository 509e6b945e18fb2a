using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>One least-squares adjustment of the stations' gravity, each loop's offset and drift, and perhaps each meter's scale.</summary>
/// <remarks>
/// An occupation is fitted as gravity of the station + Σ dₙ tⁿ + s Δ, with the weight 1 / error². Here d₀ is the loop's offset, t the
/// hours and Δ the change of the reading since the loop began, and 1 − s the meter's scale factor. Each observation has one station, so
/// the stations are eliminated first, and only the loops' few unknowns are solved for together. By a rule of our own, a very weak prior
/// holds a drift that no repeat determines; the stations' errors then show it. The same goes for the further offset that each change of a
/// meter's dial brings.
/// </remarks>
internal sealed class NetworkAdjustment
{
    /// <summary>The prior standard deviation of each of the drift's factors, in mGal per power of hours.</summary>
    private const double DriftPrior = 1;

    /// <summary>The prior standard deviation of the offset after a change of the dial, in mGal.</summary>
    private const double DialPrior = 10;

    /// <summary>How often the adjustment is repeated to free the scales of their bias.</summary>
    private const int ScaleRefinements = 4;

    /// <summary>The prior standard deviation of a scale factor.</summary>
    private const double ScalePrior = 0.05;

    private readonly IReadOnlyList<Occupation> occupations;
    private readonly IReadOnlyList<AbsoluteValue> known;
    private readonly StationEquation[] stations;

    /// <summary>Each loop's first value, from which its others count.</summary>
    private readonly double[] origins;

    /// <summary>The previous round's result when scales are refined; null in the first round.</summary>
    private readonly GravityNetwork? previous;

    // The unknowns are each loop's offset and drift factors, then one for each change of a dial, and one for each meter's scale.
    private readonly int termsPerLoop;
    private readonly int dialChangeCount;
    private readonly int scaleCount;

    private NetworkAdjustment(
        IReadOnlyList<Occupation> occupations,
        IReadOnlyList<AbsoluteValue> known,
        CampaignSettings settings,
        GravityNetwork? previous
    )
    {
        this.previous = previous;
        this.occupations = occupations;
        this.known = known;
        stations = [.. Enumerable.Range(0, occupations.Max(stay => stay.Station) + 1).Select(_ => new StationEquation())];
        origins = [.. occupations.GroupBy(stay => stay.Loop).OrderBy(loop => loop.Key).Select(loop => loop.First().Value)];
        termsPerLoop = settings.DriftDegree + 1;
        dialChangeCount = occupations.Max(stay => stay.DialChange + 1) ?? 0;
        scaleCount = settings.EstimatesScales ? occupations.Max(stay => stay.Meter) + 1 : 0;
    }

    private int FirstDialChange => origins.Length * termsPerLoop;

    private int FirstScale => FirstDialChange + dialChangeCount;

    private int UnknownCount => FirstScale + scaleCount;

    /// <summary>The gravity from which the stations' values count, to keep the sums small.</summary>
    private double Level => known[0].Value;

    /// <param name="known">Every loop must be tied to one of these, through common stations.</param>
    public static GravityNetwork Run(IReadOnlyList<Occupation> occupations, IReadOnlyList<AbsoluteValue> known, CampaignSettings settings)
    {
        var network = new NetworkAdjustment(occupations, known, settings, previous: null).Solve();
        for (var round = 0; settings.EstimatesScales && round < ScaleRefinements; round++)
        {
            network = new NetworkAdjustment(occupations, known, settings, network).Solve();
        }

        return network;
    }

    /// <summary>Adds weight · row · rowᵀ to the normal matrix, and weight · row · value to the right-hand side.</summary>
    private static void Accumulate(Matrix<double> normal, Vector<double> right, Dictionary<int, double> row, double weight, double value)
    {
        foreach (var (unknown, factor) in row)
        {
            right[unknown] += weight * factor * value;
            foreach (var (other, otherFactor) in row)
            {
                normal[unknown, other] += weight * factor * otherFactor;
            }
        }
    }

    private static double Dot(Dictionary<int, double> row, Vector<double> unknowns) => row.Sum(term => term.Value * unknowns[term.Key]);

    private GravityNetwork Solve()
    {
        var (normal, right) = ReducedNormalEquations();
        var covariance = normal.Inverse();
        var unknowns = covariance * right;

        var gravity = Array.ConvertAll(stations, station => Level + station.Solve(unknowns));
        double Residual(Occupation stay, int index)
        {
            var (row, value) = Equation(index);
            return value - (gravity[stay.Station] - Level) - Dot(row, unknowns);
        }

        double[] residuals = [.. occupations.Select(Residual)];
        var redundancy = occupations.Count + known.Count - stations.Length - UnknownCount;
        var misfit = redundancy > 0 ? Math.Sqrt(WeightedSquares(gravity, residuals) / redundancy) : double.NaN;
        var enlargement = misfit > 1 ? misfit : 1;

        double[] DriftFactors(int loop) => [.. Enumerable.Range((loop * termsPerLoop) + 1, termsPerLoop - 1).Select(i => unknowns[i])];
        MeterScale Scale(int unknown) => new(1 - unknowns[unknown], enlargement * Math.Sqrt(covariance[unknown, unknown]));
        return new()
        {
            Gravity = gravity,
            Errors = Array.ConvertAll(stations, station => enlargement * Math.Sqrt(station.Variance(covariance))),
            Residuals = residuals,
            Redundancy = redundancy,
            Misfit = misfit,
            DriftFactors = [.. Enumerable.Range(0, origins.Length).Select(DriftFactors)],
            DialOffsets = [.. Enumerable.Range(FirstDialChange, dialChangeCount).Select(unknown => unknowns[unknown])],
            Scales = [.. Enumerable.Range(FirstScale, scaleCount).Select(Scale)],
        };
    }

    /// <summary>Fills the stations' equations, and gives those of the other unknowns with the stations eliminated.</summary>
    private (Matrix<double> Normal, Vector<double> Right) ReducedNormalEquations()
    {
        var normal = Matrix<double>.Build.DenseDiagonal(UnknownCount, UnknownCount, PriorWeight);
        var right = Vector<double>.Build.Dense(UnknownCount);
        foreach (var (station, value, error) in known)
        {
            stations[station].AddKnown(value - Level, error);
        }

        foreach (var (index, stay) in occupations.Index())
        {
            var weight = Math.Pow(stay.Error, -2);
            var (row, value) = Equation(index);
            stations[stay.Station].AddOccupation(row, weight, value);
            Accumulate(normal, right, row, weight, value);
        }

        foreach (var station in stations)
        {
            Accumulate(normal, right, station.Links, -1 / station.Weight, station.WeightedSum);
        }

        return (normal, right);
    }

    private double PriorWeight(int unknown)
    {
        if (unknown >= FirstScale)
        {
            return Math.Pow(ScalePrior, -2);
        }

        if (unknown >= FirstDialChange)
        {
            return Math.Pow(DialPrior, -2);
        }

        var isOffset = unknown % termsPerLoop == 0;
        return isOffset ? 0 : Math.Pow(DriftPrior, -2);
    }

    /// <summary>The factor of each unknown, other than the station's gravity, that an occupation depends on; and its value.</summary>
    /// <remarks>
    /// As the factor of s, the measured Δ would bias the scale low, because a smaller scale shrinks the noise too. So from the second
    /// round on the factor is Δ less the noise that the round before found, which is the Gauss–Newton step for fitting Δ itself.
    /// </remarks>
    private (Dictionary<int, double> Row, double Value) Equation(int occupation)
    {
        var stay = occupations[occupation];
        var change = stay.Value - origins[stay.Loop];
        var row = new Dictionary<int, double>();
        for (var power = 0; power < termsPerLoop; power++)
        {
            row[(stay.Loop * termsPerLoop) + power] = Math.Pow(stay.Hours, power);
        }

        if (stay.DialChange is { } dialChange)
        {
            row[FirstDialChange + dialChange] = 1;
        }

        if (scaleCount == 0)
        {
            return (row, change);
        }

        var scale = previous?.Scales[stay.Meter].Factor ?? 1;
        var noise = (previous?.Residuals[occupation] ?? 0) / scale;
        row[FirstScale + stay.Meter] = change - noise;
        return (row, change - ((1 - scale) * noise));
    }

    private double WeightedSquares(double[] gravity, double[] residuals) =>
        occupations.Zip(residuals, (stay, residual) => Math.Pow(residual / stay.Error, 2)).Sum()
        + known.Sum(tie => Math.Pow((tie.Value - gravity[tie.Station]) / tie.Error, 2));

    /// <summary>One station's normal equation: weight · gravity + links · unknowns = weighted sum.</summary>
    private sealed class StationEquation
    {
        public double Weight { get; private set; }

        public double WeightedSum { get; private set; }

        public Dictionary<int, double> Links { get; } = [];

        public void AddKnown(double value, double error)
        {
            Weight += Math.Pow(error, -2);
            WeightedSum += value / (error * error);
        }

        public void AddOccupation(Dictionary<int, double> row, double weight, double value)
        {
            Weight += weight;
            WeightedSum += weight * value;
            foreach (var (unknown, factor) in row)
            {
                Links[unknown] = Links.GetValueOrDefault(unknown) + (weight * factor);
            }
        }

        public double Solve(Vector<double> unknowns) => (WeightedSum - Dot(Links, unknowns)) / Weight;

        /// <summary>1 / weight + linksᵀ · covariance · links / weight².</summary>
        public double Variance(Matrix<double> covariance)
        {
            var fromUnknowns = Links.Sum(one => Links.Sum(other => one.Value * other.Value * covariance[one.Key, other.Key]));
            return (1 / Weight) + (fromUnknowns / Math.Pow(Weight, 2));
        }
    }
}
