namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

/// <summary>The record that is being computed, and what has gone wrong at it.</summary>
internal sealed class Cursor
{
    public int Record { get; set; }

    public bool DividedByZero { get; set; }

    /// <summary>Whether a function had no finite value, as the root of a negative number.</summary>
    public bool WasUndefined { get; set; }
}

/// <summary>A part of an expression that is ready to be computed at any record, with what is known of its unit.</summary>
/// <param name="At">Gives a finite number, or NaN for NULL.</param>
/// <param name="Unit">Null if it is not known, as for a channel that states none.</param>
internal sealed record Term(Func<Cursor, double> At, CompoundUnit? Unit)
{
    public Excerpt Place { get; init; }

    /// <summary>Its value, if that is the same at all records.</summary>
    public double? Constant { get; init; }

    /// <summary>The plain numbers by which it has been multiplied since it got its unit, without their sign.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Whether one of those numbers is the factor to another unit, so that its own is in doubt.</summary>
    public bool LooksConverted { get; init; }

    /// <summary>Whether it is a quotient whose units have cancelled.</summary>
    public bool IsRatio { get; init; }

    public bool IsScaled => Scale != 1;

    public bool HasUnit => Unit is { IsNone: false };

    /// <summary>What it adds to the <see cref="Scale"/> of a product.</summary>
    public double Multiplier => Constant is { } value and not double.NaN && !HasUnit ? Math.Abs(value) : Scale;

    /// <summary>A function of this term, in its unit. NULL stays NULL.</summary>
    public Term Map(Func<double, double> function)
    {
        var at = At;
        return this with
        {
            At = cursor =>
            {
                var value = at(cursor);
                return double.IsNaN(value) ? value : Finite(function(value), cursor);
            },
            Constant = null,
        };
    }

    /// <summary>A function of this term and another, in the unit of this one. NULL in either gives NULL.</summary>
    /// <param name="divides">Whether a zero in the other term is a division by zero.</param>
    public Term With(Term other, Func<double, double, double> function, bool divides = false)
    {
        var left = At;
        var right = other.At;
        return this with { At = Compute, Constant = null };

        double Compute(Cursor cursor)
        {
            var a = left(cursor);
            var b = right(cursor);
            if (double.IsNaN(a) || double.IsNaN(b))
            {
                return double.NaN;
            }

            if (divides && b == 0)
            {
                cursor.DividedByZero = true;
                return double.NaN;
            }

            return Finite(function(a, b), cursor);
        }
    }

    /// <summary>The same numbers, said to be in a unit.</summary>
    public Term Labelled(CompoundUnit? unit) => this with { Unit = unit, Scale = 1, LooksConverted = false, IsRatio = false };

    /// <summary>A result as it is if it is finite; else NaN, and the cursor is told.</summary>
    public static double Finite(double value, Cursor cursor)
    {
        if (double.IsFinite(value))
        {
            return value;
        }

        cursor.WasUndefined = true;
        return double.NaN;
    }
}
