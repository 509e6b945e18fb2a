using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Levelling;

/// <summary>Tells which lines tie-line levelling moved most, and which of them rest on little.</summary>
/// <param name="groupOfLine">Lines with the same number share their level error.</param>
/// <param name="unit">The unit of the levelled channel; null if it states none.</param>
internal sealed class TieReport(Crossings crossings, int[] groupOfLine, bool byFlight, string? unit, ToolRun run)
{
    private const int ListedLines = 5;
    private const int Digits = 3;

    private IReadOnlyList<FlightLine> Lines => crossings.Track.Lines;

    private string GroupNoun => byFlight ? "flight" : "line";

    /// <summary>Lists traverses and tie lines apart, since the tie lines often share an offset that would fill one list.</summary>
    public void NoteLargest(double[] errors)
    {
        var counts = crossings.All.SelectMany(crossover => new[] { crossover.Traverse.Line, crossover.Tie.Line }).ToLookup(line => line);
        foreach (var (type, noun) in new[] { (LineType.Traverse, "traverses"), (LineType.Tie, "tie lines") })
        {
            var largest =
                from line in Lines.Index()
                where line.Item.Label.Type == type
                let correction = -line.Item.Records.All.Select(record => errors[record]).MaxBy(Math.Abs)
                orderby Math.Abs(correction) descending
                select $"{line.Item.Label.Name} by {Signed(correction)} ({Phrases.Count(counts[line.Index].Count(), "crossing")})";
            run.Report.Note($"Largest corrections of {noun}: {Phrases.List(largest.Take(ListedLines))}");
        }
    }

    /// <param name="limitOption">The option that sets the limit.</param>
    public void WarnOfLarge(TieAdjustment adjustment, Parameter limitOption)
    {
        var limit = WithUnit($"{RoundNumbers.Significant(adjustment.Limit, Digits)}");
        var limited = adjustment.Limited.Select(entry => $"{NameOf(entry.Group)} ({Signed(-entry.Excess)})");
        run.WarnOf(
            adjustment.Limited.Count,
            GroupNoun,
            $"held back, since too few crossings confirm a correction more than {limit} from the usual one: {Phrases.List(limited)}. "
                + $"Look at them with crossovers; raise {limitOption} if they are right."
        );
        run.WarnOf(
            adjustment.BarelyConfirmed.Count,
            GroupNoun,
            $"moved more than {limit} from the rest on only two crossings, which agree: "
                + $"{Phrases.List(adjustment.BarelyConfirmed.Select(NameOf))}."
        );
    }

    /// <param name="levelled">The channel after levelling.</param>
    public void ListOutliers(TieAdjustment adjustment, double[] levelled)
    {
        var byGrossness = adjustment.Outliers.ToLookup(outlier => outlier.IsGross, outlier => Describe(outlier.Crossover));
        if (byGrossness[false].Any())
        {
            run.Report.Note($"Crossings that stand out after levelling: {Phrases.List(byGrossness[false], ListedLines)}");
        }

        run.WarnOf(
            byGrossness[true].Count(),
            "crossing",
            $"still far off after levelling: {Phrases.List(byGrossness[true])}. "
                + "Look there for spikes or wrong positions, which stay in the levelled channel."
        );

        string Describe(Crossover crossover) =>
            $"{Lines[crossover.Traverse.Line].Label.Name} with {Lines[crossover.Tie.Line].Label.Name} "
            + $"({Signed(crossover.Difference(levelled))})";
    }

    public void WarnOfPoorlyTied(LineNetworks networks)
    {
        var loose = Lines.Where((_, index) => !networks.Includes(index)).Select(line => line.Label.Name).ToList();
        run.WarnOf(loose.Count, "line", $"{(byFlight ? "in flights " : "")}without a crossing left unlevelled: {Phrases.List(loose)}.");
        if (byFlight)
        {
            return;
        }

        var crossingsOfLines = crossings.All.CountBy(crossover => crossover.Traverse.Line);
        var weak = crossingsOfLines.Where(line => line.Value == 1).Select(line => Lines[line.Key].Label.Name).ToList();
        run.WarnOf(weak.Count, "line", $"levelled on one crossing alone, whose error no other checks: {Phrases.List(weak)}.");
    }

    private string? NameOf(int group)
    {
        var label = Lines[Array.IndexOf(groupOfLine, group)].Label;
        return byFlight ? label.Flight : label.Name;
    }

    private string Signed(double value) => WithUnit($"{(value > 0 ? "+" : "")}{RoundNumbers.Significant(value, Digits) + 0.0}");

    private string WithUnit(string number) => unit is null ? number : $"{number} {unit}";
}
