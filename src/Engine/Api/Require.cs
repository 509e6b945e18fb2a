using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Api;

/// <summary>Checks of what a caller hands in. The engine's own code trusts its arguments, and would give a wrong number instead.</summary>
internal static class Require
{
    /// <returns>The value, if it is a number from the lowest to the highest.</returns>
    public static double Within(
        double value,
        double lowest,
        double highest,
        string unit,
        [CallerArgumentExpression(nameof(value))] string name = ""
    )
    {
        if (!(value >= lowest && value <= highest))
        {
            throw new ArgumentOutOfRangeException(name, value, $"The value must be from {lowest} to {highest} {unit}".TrimEnd() + ".");
        }

        return value;
    }

    /// <returns>A copy of a list that has one item for each of some things.</returns>
    public static T[] OneEach<T>(IEnumerable<T> items, int count, string things, [CallerArgumentExpression(nameof(items))] string name = "")
    {
        var copy = Copy(items, name);
        That(copy.Length == count, $"There are {copy.Length} values for {count} {things}.", name);
        return copy;
    }

    /// <returns>A copy, which later changes to the caller's list do not reach.</returns>
    public static T[] Copy<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(items, name);
        T[] copy = [.. items];
        That(Array.TrueForAll(copy, item => item is not null), "The list holds a null.", name);
        return copy;
    }

    public static void That([DoesNotReturnIf(false)] bool holds, string otherwise, string name)
    {
        if (!holds)
        {
            throw new ArgumentException(otherwise, name);
        }
    }
}
