using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

/// <summary>How units pass through an expression: what is converted, what is taken on trust, and what is refused.</summary>
/// <remarks>
/// A plain factor, as in radar * 0.3048, may be a conversion by hand. A term with one is therefore never converted again.
/// </remarks>
internal sealed class UnitRules(RunContext run)
{
    /// <summary>A factor within this share of a conversion's is taken for it, as 3.3 is for the feet in a metre.</summary>
    private const double FactorTolerance = 0.01;

    /// <summary>Beyond this multiple of π/180, too many ordinary factors would pass for one.</summary>
    private const double GreatestMultiple = 4.1;

    /// <summary>Terms that are to be added, compared or chosen among, all in one unit.</summary>
    /// <param name="lead">The term whose unit that is.</param>
    public Term[] Alike(Term[] terms, out Term lead)
    {
        var first = terms
            .OrderBy(term => !term.HasUnit)
            .ThenBy(term => !term.HasUnit && term.Constant is not null)
            .ThenBy(term => !term.HasUnit && term.Unit is not null)
            .ThenBy(term => term.IsScaled)
            .ThenBy(term => term.Constant is not null)
            .First();
        lead = first;
        return first.HasUnit ? Array.ConvertAll(terms, term => Like(term, first)) : terms;
    }

    /// <summary>A term followed by a unit in brackets: converted if it has a unit of that kind, or else said to be in it.</summary>
    public Term Stated(Term term, CompoundUnit unit)
    {
        if (term is { IsRatio: true, IsScaled: false } && Units.Factor($"{unit}", Units.Percent) is not null)
        {
            throw term.Place.Refuse($"{term.Place} is a plain ratio. Multiply it by the factor that gives {unit}, as by 100 for %");
        }

        if (!term.HasUnit || unit.IsNone)
        {
            return term.Labelled(unit);
        }

        if (term.Unit!.FactorTo(unit) is { } factor)
        {
            return Converted(term, unit, factor).Labelled(unit);
        }

        if (!term.IsScaled)
        {
            throw term.Place.Refuse(
                $"{term.Place} is in {term.Unit}, which cannot be converted to {unit}. "
                    + "To keep its numbers and give them that unit, put it in unitless(…)"
            );
        }

        // The plain factor is a coefficient between the two kinds, as a sensitivity is.
        run.NoteOnce($"Taking the factor in {term.Place} to lead from {term.Unit} to {unit}");
        return term.Labelled(unit);
    }

    /// <summary>A product, or a quotient. Units of one kind are made equal first, so that they join or cancel.</summary>
    public Term Product(Term left, Term right, bool divides)
    {
        // The side with a plain factor is the one to convert, so that the factor is looked into.
        if (left.HasUnit && right.HasUnit && left.IsScaled)
        {
            left = InPartsOf(left, right);
        }
        else if (left.HasUnit && right.HasUnit)
        {
            right = InPartsOf(right, left);
        }

        var power = divides ? -1 : 1;
        var unit = right.Unit is null ? null : left.Unit?.Times(divides ? right.Unit.Raised(-1) : right.Unit);
        var rightMultiplier = Math.Pow(right.Multiplier, power);
        var scale = left.Multiplier * rightMultiplier;
        double[] factors = [left.Multiplier, rightMultiplier, scale];
        var conversions = unit?.Conversions().Where(conversion => !IsNear(conversion, 1)) ?? [];
        var looksConverted = conversions.Any(conversion => factors.Any(factor => IsNear(factor, conversion)));
        var product = divides ? left.With(right, (a, b) => a / b, divides: true) : left.With(right, (a, b) => a * b);
        return product with
        {
            Unit = unit,
            Scale = scale,
            LooksConverted = looksConverted || left.LooksConverted || right.LooksConverted,
            IsRatio = left.HasUnit && unit is { IsNone: true },
        };
    }

    /// <summary>The argument of a sine, cosine or tangent, in radians. Refused where it may as well be in degrees.</summary>
    public static Term Angle(Term term)
    {
        var factor = term.Unit?.FactorTo(CompoundUnit.Radian);
        var isDimensionless = term is { Unit.IsNone: true, Constant: null };
        if (factor == 1 || isDimensionless || term.Constant is 0 or double.NaN)
        {
            return term;
        }

        // Doubling or halving an angle keeps its unit, while a factor with π in it makes radians.
        var keepsUnit = IsSimpleFraction(term.Multiplier, tolerance: 1e-9) || (!term.HasUnit && MayBeDegrees(term.Constant));
        if (factor is { } toRadians && keepsUnit)
        {
            return term.Map(angle => angle * toRadians);
        }

        if (!keepsUnit && (factor is null || IsMultipleOf(term.Multiplier, factor.Value)))
        {
            return term;
        }

        throw term.Place.Refuse(
            $"{term.Place} may be in degrees or in radians. Write [deg] or [rad] after the channel or number, as in cos(pitch [deg])"
                + (term.HasUnit ? $"; it is now in {term.Unit}, which unitless(…) takes off" : "")
        );
    }

    private static bool IsNear(double value, double other) => Math.Abs((value / other) - 1) < FactorTolerance;

    /// <summary>An angle in radians has many decimals, and is seldom over a full turn.</summary>
    private static bool MayBeDegrees(double? constant) =>
        constant is { } angle && (Math.Abs(angle - Math.Round(angle, 3)) < 1e-9 || Math.Abs(angle) > Math.Tau);

    private static bool IsMultipleOf(double value, double factor) =>
        value / factor < GreatestMultiple && IsSimpleFraction(value / factor, FactorTolerance);

    /// <summary>Whether a number is whole, or some halves, thirds or quarters.</summary>
    private static bool IsSimpleFraction(double value, double tolerance) =>
        12 * value > 0.5 && Math.Abs((12 * value) - Math.Round(12 * value)) < 12 * tolerance * Math.Min(value, 1);

    private Term Like(Term term, Term lead)
    {
        if (term.Unit is null && !lead.LooksConverted)
        {
            run.WarnOnce($"{term.Place} has no unit, and is taken to be in {lead.Unit} like {lead.Place}. Write [unit] after it.");
        }

        if (!term.HasUnit)
        {
            return term;
        }

        if (term.Unit!.FactorTo(lead.Unit!) is not { } factor)
        {
            throw term.Place.Refuse(
                $"{term.Place} is in {term.Unit}, and {lead.Place} in {lead.Unit}. "
                    + "Give a coefficient its unit, as in 0.3086 [mGal/m], or take a unit off with unitless(…)"
            );
        }

        return Converted(term, lead.Unit!, factor);
    }

    private Term InPartsOf(Term term, Term other)
    {
        var unit = term.Unit!.InPartsOf(other.Unit!);
        return term.Unit.FactorTo(unit) is { } factor ? Converted(term, unit, factor) : term;
    }

    private Term Converted(Term term, CompoundUnit unit, double factor)
    {
        if (factor == 1)
        {
            return term with { Unit = unit };
        }

        if (!term.IsScaled)
        {
            run.NoteOnce($"Converting {term.Place} from {term.Unit} to {unit}");
            return term.Map(value => value * factor).Labelled(unit) with { Constant = term.Constant * factor };
        }

        if (!IsNear(term.Scale, factor))
        {
            throw term.Place.Refuse(
                $"{term.Place} is needed in {unit}, and its factor may or may not be meant to convert it from {term.Unit}. "
                    + $"Write [{unit}] directly after the channel to have it converted, or put the channel in unitless(…)"
            );
        }

        run.NoteOnce($"Taking {term.Place} as converted from {term.Unit} to {unit} by its own factor");
        return term.Labelled(unit);
    }
}
