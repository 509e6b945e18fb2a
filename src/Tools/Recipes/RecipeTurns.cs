using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>Unrolls a recipe's loops and groups, up to a limit. A loop's values are found only when it is reached.</summary>
/// <param name="valuesOf">Gives the values of one variable of a loop.</param>
internal sealed class RecipeTurns(Func<YamlItem, Variables, string[]> valuesOf, CancellationToken cancellation)
{
    private const int MostSteps = 100_000;

    private int count;

    /// <summary>Each step that names a tool, once for each turn of the loops around it, with the variables of that turn.</summary>
    public IEnumerable<(YamlItem Step, Variables Variables)> Of(YamlItem list, Variables outer)
    {
        var steps = list.Items;
        if (steps is [])
        {
            throw list.Refuse("there are no steps");
        }

        return steps.SelectMany(step => Turns(step, outer).SelectMany(turn => StepsOfTurn(step, turn)));
    }

    /// <summary>The variables of each turn of a step's loops, the last loop turning fastest; one turn if it has none.</summary>
    private IEnumerable<Variables> Turns(YamlItem step, Variables outer)
    {
        var loops = step.Find("for")?.Entries ?? [];
        outer.CheckRoomFor(loops.Count, step);
        IEnumerable<Variables> turns = [outer];
        foreach (var (key, values) in loops)
        {
            var name = Variables.Name(key, values);
            turns = turns.SelectMany(turn => valuesOf(values, turn).Select(value => turn.With(name, value)));
        }

        return turns;
    }

    private IEnumerable<(YamlItem Step, Variables Variables)> StepsOfTurn(YamlItem step, Variables turn)
    {
        cancellation.ThrowIfCancellationRequested();
        if (step.Find("tool") is null && step.Allowing("tool", "for", "steps").Find("steps") is { } inner)
        {
            return Of(inner, turn);
        }

        count++;
        if (count > MostSteps)
        {
            throw step.Refuse($"the loops make over {MostSteps:N0} steps");
        }

        return [(step, turn)];
    }
}
