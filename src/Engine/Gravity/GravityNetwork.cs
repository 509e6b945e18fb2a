using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Gravity;

/// <summary>The mean of one stay at a station, with all corrections but drift.</summary>
/// <param name="Loop">A stretch of one meter's work, which has an offset and a drift of its own.</param>
/// <param name="Hours">Since the loop began.</param>
internal readonly record struct Occupation(int Station, int Meter, int Loop, double Hours, double Value, double Error);

/// <summary>A station's gravity as known from elsewhere.</summary>
internal readonly record struct AbsoluteValue(int Station, double Value, double Error);

/// <summary>One least-squares adjustment of the stations' gravity, each loop's offset and drift, and perhaps each meter's scale.</summary>
/// <remarks>
/// Each observation has one station, so the stations are eliminated first, and only the loops' few unknowns are solved for
/// together. A very weak prior holds a drift that no repeat determines; the stations' errors then show it.
/// </remarks>
internal sealed class GravityNetwork
{
    private const double DriftPrior = 1,
        ScalePrior = 0.05;

    private readonly IReadOnlyList<Occupation> occupations;
    private readonly int terms;
    private readonly int scalesStart;
    private readonly bool withScales;
    private readonly double[] origins;
    private readonly Vector<double> unknowns;
    private readonly Matrix<double> covariance;

    /// <param name="known">Every loop must be tied to one of these, through common stations.</param>
    /// <param name="degree">Of the drift's polynomial.</param>
    public GravityNetwork(IReadOnlyList<Occupation> occupations, IReadOnlyList<AbsoluteValue> known, int degree, bool withScales)
    {
        (this.occupations, terms, this.withScales) = (occupations, degree + 1, withScales);
        origins = [.. occupations.GroupBy(stay => stay.Loop).OrderBy(loop => loop.Key).Select(loop => loop.First().Value)];
        scalesStart = origins.Length * terms;
        var (size, stations, level) = (
            scalesStart + (withScales ? occupations.Max(stay => stay.Meter) + 1 : 0),
            occupations.Max(stay => stay.Station) + 1,
            known[0].Value
        );
        var normal = Matrix<double>.Build.DenseDiagonal(size, size, i => i >= scalesStart ? Math.Pow(ScalePrior, -2)
            : i % terms == 0 ? 0
            : Math.Pow(DriftPrior, -2));
        var (right, weights, sums) = (Vector<double>.Build.Dense(size), new double[stations], new double[stations]);
        var links = Array.ConvertAll(weights, _ => new Dictionary<int, double>());
        foreach (var (station, value, error) in known)
        {
            (weights[station], sums[station]) = (
                weights[station] + Math.Pow(error, -2),
                sums[station] + ((value - level) / (error * error))
            );
        }

        void Accumulate(IReadOnlyCollection<KeyValuePair<int, double>> row, double weight, double value)
        {
            foreach (var (i, factor) in row)
            {
                right[i] += weight * factor * value;
                row.ToList().ForEach(other => normal[i, other.Key] += weight * factor * other.Value);
            }
        }

        foreach (var stay in occupations)
        {
            var (weight, row, value) = (Math.Pow(stay.Error, -2), Row(stay), stay.Value - origins[stay.Loop]);
            (weights[stay.Station], sums[stay.Station]) = (weights[stay.Station] + weight, sums[stay.Station] + (weight * value));
            row.ForEach(term => links[stay.Station][term.Key] = links[stay.Station].GetValueOrDefault(term.Key) + (weight * term.Value));
            Accumulate(row, weight, value);
        }

        Enumerable.Range(0, stations).ToList().ForEach(station => Accumulate(links[station], -1 / weights[station], sums[station]));
        covariance = normal.Inverse();
        unknowns = covariance * right;
        Gravity =
        [
            .. links.Select(
                (link, station) => level + ((sums[station] - link.Sum(term => term.Value * unknowns[term.Key])) / weights[station])
            ),
        ];
        Residuals =
        [
            .. occupations.Select(stay =>
                stay.Value - origins[stay.Loop] - (Gravity[stay.Station] - level) - Row(stay).Sum(term => term.Value * unknowns[term.Key])
            ),
        ];

        var squares =
            occupations.Zip(Residuals, (stay, residual) => Math.Pow(residual / stay.Error, 2)).Sum()
            + known.Sum(tie => Math.Pow((tie.Value - Gravity[tie.Station]) / tie.Error, 2));
        Redundancy = occupations.Count + known.Count - stations - size;
        Misfit = Redundancy > 0 ? Math.Sqrt(squares / Redundancy) : double.NaN;
        Errors =
        [
            .. links.Select(
                (link, station) =>
                    (Misfit > 1 ? Misfit : 1)
                    * Math.Sqrt(
                        (1 / weights[station])
                            + (
                                link.Sum(one => link.Sum(other => one.Value * other.Value * covariance[one.Key, other.Key]))
                                / Math.Pow(weights[station], 2)
                            )
                    )
            ),
        ];
    }

    public double[] Gravity { get; }

    /// <summary>The stations' standard deviations, enlarged if the misfit is above 1.</summary>
    public double[] Errors { get; }

    /// <summary>Each occupation less its fit.</summary>
    public double[] Residuals { get; }

    public int Redundancy { get; }

    /// <summary>The standard deviation of unit weight; NaN without redundancy.</summary>
    public double Misfit { get; }

    /// <summary>Which occupations can be reached from the known stations through common stations and loops.</summary>
    public static bool[] Tied(IReadOnlyList<Occupation> occupations, IEnumerable<int> known)
    {
        var (stations, loops) = (known.ToHashSet(), new HashSet<int>());
        for (var before = -1; before < loops.Count;)
        {
            before = loops.Count;
            loops.UnionWith(occupations.Where(stay => stations.Contains(stay.Station)).Select(stay => stay.Loop));
            stations.UnionWith(occupations.Where(stay => loops.Contains(stay.Loop)).Select(stay => stay.Station));
        }

        return [.. occupations.Select(stay => loops.Contains(stay.Loop))];
    }

    /// <summary>The fitted drift since the loop began.</summary>
    public double Drift(int loop, double hours) =>
        Enumerable.Range(1, terms - 1).Sum(power => unknowns[(loop * terms) + power] * Math.Pow(hours, power));

    public double DriftOf(int occupation) => Drift(occupations[occupation].Loop, occupations[occupation].Hours);

    /// <summary>The factor by which a meter's differences are to be multiplied.</summary>
    public (double Factor, double Error) ScaleOf(int meter) =>
        (1 - unknowns[scalesStart + meter], Math.Sqrt(covariance[scalesStart + meter, scalesStart + meter]));

    private List<KeyValuePair<int, double>> Row(Occupation stay) =>
        [
            .. Enumerable.Range(0, terms).Select(power => KeyValuePair.Create((stay.Loop * terms) + power, Math.Pow(stay.Hours, power))),
            .. Enumerable.Repeat(KeyValuePair.Create(scalesStart + stay.Meter, stay.Value - origins[stay.Loop]), withScales ? 1 : 0),
        ];
}
