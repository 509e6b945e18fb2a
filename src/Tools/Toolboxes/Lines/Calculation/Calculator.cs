using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

/// <summary>Carries out assignments on a survey. All names and units are settled before the first channel is read.</summary>
internal sealed class Calculator(Survey survey, RunContext run)
{
    private const int RecordsPerReport = 16_384;

    private readonly SurveyColumns columns = new(survey, run);
    private readonly UnitRules units = new(run);

    /// <summary>The latest result of each name.</summary>
    private readonly Dictionary<string, Term> assigned = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="tool">The tool whose earlier channels may be made anew.</param>
    /// <returns>The last result of each name that is not temporary, in the order of the assignments.</returns>
    public List<(NewChannel Channel, double[] Values)> Run(List<Assignment> assignments, string tool)
    {
        var steps = assignments.ConvertAll(Prepare);
        assignments.ForEach(assignment => CheckName(assignment, tool));
        columns.Read();
        steps.ForEach(Compute);

        var results = steps
            .Where(step => !step.Assignment.IsTemporary)
            .GroupBy(step => step.Assignment.Name, StringComparer.OrdinalIgnoreCase)
            .Select(same => (Describe([.. same]), same.Last().Values));
        return [.. results];
    }

    private Step Prepare(Assignment assignment)
    {
        var term = Bind(assignment.Value);
        var values = new double[survey.Count];
        assigned[assignment.Name] = term with { At = term.Constant is null ? cursor => values[cursor.Record] : term.At };
        return new(assignment, term, values);
    }

    private void CheckName(Assignment assignment, string tool)
    {
        if (SurveyFormat.IsReserved(assignment.Name))
        {
            throw assignment.Place.Refuse($"{assignment.Name} is one of a survey's own columns. Choose another name");
        }

        if (survey.Find(assignment.Name) is { } channel && (survey.Metadata.Of(channel).MadeBy != tool || columns.HasUsed(channel)))
        {
            throw assignment.Place.Refuse($"{survey.Name} has a channel {channel}, which stays as it is. Give the result another name");
        }
    }

    private Term Bind(Node node)
    {
        var parts = Array.ConvertAll(node.Parts, Bind);
        var term = node switch
        {
            NumberNode number => Number(number),
            NameNode name => assigned.GetValueOrDefault(name.Name) ?? columns.Numbers(name.Name, name.Place),
            TextMatchNode match => columns.Matches(match),
            UnitNode stated => units.Stated(parts[0], CompoundUnit.Parse(stated.Unit)),
            _ => Operations.Apply(((CallNode)node).Operation, parts, units),
        };
        if (node is CallNode or UnitNode)
        {
            term = term with { Constant = Array.TrueForAll(parts, part => part.Constant is not null) ? term.At(new()) : null };
        }

        return term with { Place = node.Place };
    }

    private Term Number(NumberNode number)
    {
        if (survey.Find(number.Place.Text) is { } channel)
        {
            run.WarnOnce($"{number.Place} is taken as the constant. For the channel of that name, write \"{channel}\".");
        }

        return new(_ => number.Value, CompoundUnit.None) { Constant = number.Value };
    }

    private void Compute(Step step)
    {
        var name = step.Assignment.Name;
        var progress = run.Begin($"Calculating {name}");
        var cursor = new Cursor();
        var divisions = 0;
        var undefined = 0;
        for (var record = 0; record < step.Values.Length; record++)
        {
            if (record % RecordsPerReport == 0)
            {
                progress((double)record / step.Values.Length);
            }

            cursor.Record = record;
            cursor.DividedByZero = false;
            cursor.WasUndefined = false;
            step.Values[record] = step.Term.At(cursor);
            if (double.IsNaN(step.Values[record]))
            {
                divisions += cursor.DividedByZero ? 1 : 0;
                undefined += cursor.WasUndefined && !cursor.DividedByZero ? 1 : 0;
            }
        }

        run.WarnOf(divisions, "record", $"with a division by zero left NULL in {name}.");
        run.WarnOf(undefined, "record", $"left NULL in {name}, where a function has no finite value, such as sqrt(-1) or ln(0).");
    }

    /// <summary>Settles a result's unit, and tells the log its range, by which a slip shows at once.</summary>
    /// <param name="steps">All assignments to one name.</param>
    private NewChannel Describe(Step[] steps)
    {
        var step = steps[^1];
        var name = step.Assignment.Name;
        var unit = step.Term.HasUnit ? $"{step.Term.Unit}" : null;
        if (unit is not null && step.Term.LooksConverted)
        {
            run.Report.Warn($"{name} gets no unit, since a factor seems to convert it from {unit}. State one: {name} [unit] = …");
            unit = null;
        }

        var known = step.Values.Where(double.IsFinite);
        var count = known.Count();
        if (count == 0)
        {
            run.Report.Warn($"{name} is NULL at every record.");
        }
        else
        {
            var nulls = count == survey.Count ? "" : $"; NULL at {Phrases.Count(survey.Count - count, "record")}";
            run.Report.Note($"{name}: {known.Min():G7} to {known.Max():G7}{(unit is null ? ", without a unit" : $" {unit}")}{nulls}");
        }

        var description = string.Join("; ", steps.Select(each => each.Assignment.Place.Text));
        return new(name, unit, description.ReplaceLineEndings(" "));
    }

    /// <param name="Values">Filled by <see cref="Compute"/>.</param>
    private sealed record Step(Assignment Assignment, Term Term, double[] Values);
}
