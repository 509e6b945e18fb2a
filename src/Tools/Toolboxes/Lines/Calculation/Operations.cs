using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

/// <summary>All that an expression can do: its operators and functions. True is 1, or any number but 0; false is 0.</summary>
internal static class Operations
{
    /// <summary>The sign before a value; no function can have this name.</summary>
    public const string Negate = "-x";

    private const int Many = int.MaxValue;

    private static readonly Dictionary<string, Operation> ByName = new()
    {
        ["+"] = Joining((a, b) => a + b),
        ["-"] = Joining((a, b) => a - b),
        ["%"] = Joining((a, b) => a % b, divides: true),
        ["*"] = new(2, 2, (terms, units) => units.Product(terms[0], terms[1], divides: false)),
        ["/"] = new(2, 2, (terms, units) => units.Product(terms[0], terms[1], divides: true)),
        [Negate] = KeepingUnit(value => 0 - value),
        ["=="] = Comparing((a, b) => a == b),
        ["<"] = Comparing((a, b) => a < b),
        ["<="] = Comparing((a, b) => a <= b),
        [">"] = Comparing((a, b) => a > b),
        [">="] = Comparing((a, b) => a >= b),
        ["and"] = Logical(decisive: false),
        ["&&"] = Logical(decisive: false),
        ["or"] = Logical(decisive: true),
        ["||"] = Logical(decisive: true),
        ["not"] = Plain(value => Truth(value == 0)),
        ["if"] = new(3, 3, Choice),
        ["isnull"] = new(1, 1, (terms, _) => new(cursor => Truth(double.IsNaN(terms[0].At(cursor))), CompoundUnit.None)),
        ["coalesce"] = new(2, Many, FirstKnown),
        ["nullif"] = new(2, 2, NullIf),
        ["unitless"] = new(1, 1, (terms, _) => terms[0].Labelled(CompoundUnit.None)),
        ["abs"] = KeepingUnit(Math.Abs),
        ["floor"] = KeepingUnit(Math.Floor),
        ["ceil"] = KeepingUnit(Math.Ceiling),
        ["trunc"] = KeepingUnit(Math.Truncate),
        ["round"] = new(1, 2, (terms, _) => terms is [var value, var digits] ? value.With(digits, Round) : terms[0].Map(x => Round(x, 0))),
        ["sign"] = Plain(value => Math.Sign(value)),
        ["min"] = Folding(Math.Min),
        ["max"] = Folding(Math.Max),
        ["sum"] = Folding((a, b) => a + b),
        ["hypot"] = Folding(double.Hypot),
        ["mean"] = new(2, Many, (terms, units) => Fold(terms, units, (a, b) => a + b).Map(sum => sum / terms.Length)),
        ["clamp"] = new(3, 3, Clamp),
        ["pow"] = new(2, 2, (terms, _) => Raised(terms[0].With(terms[1], Math.Pow), terms[1].Constant)),
        ["sqrt"] = new(1, 1, (terms, _) => Raised(terms[0].Map(Math.Sqrt), 0.5)),
        ["exp"] = Plain(Math.Exp),
        ["ln"] = Plain(Math.Log),
        ["log10"] = Plain(Math.Log10),
        ["sinh"] = Plain(Math.Sinh),
        ["cosh"] = Plain(Math.Cosh),
        ["tanh"] = Plain(Math.Tanh),
        ["pi"] = new(0, 0, (_, _) => new(_ => Math.PI, CompoundUnit.None)),
        ["sin"] = OfAngle(Math.Sin),
        ["cos"] = OfAngle(Math.Cos),
        ["tan"] = OfAngle(Math.Tan),
        ["asin"] = ToAngle(Math.Asin),
        ["acos"] = ToAngle(Math.Acos),
        ["atan"] = ToAngle(Math.Atan),
        ["atan2"] = new(2, 2, (terms, units) => Fold(terms, units, Math.Atan2).Labelled(CompoundUnit.Radian)),
        ["radians"] = Turning(CompoundUnit.Degree, CompoundUnit.Radian),
        ["degrees"] = Turning(CompoundUnit.Radian, CompoundUnit.Degree),
    };

    /// <summary>Refuses a function that there is not, or the wrong number of arguments.</summary>
    public static void Check(string name, int arguments, Excerpt place)
    {
        if (name == "log")
        {
            throw place.Refuse("log has another base from program to program. Write ln or log10");
        }

        if (!ByName.TryGetValue(name, out var operation))
        {
            var functions = ByName.Keys.Where(known => char.IsLetter(known[0]));
            throw place.Refuse($"there is no function {place}; 'aerogeo calculate --help' lists them.{Phrases.Suggest(name, functions)}");
        }

        if (arguments < operation.Fewest || arguments > operation.Most)
        {
            var more = operation.Most == Many ? "or more" : $"or {operation.Most}";
            var isFixed = operation.Most == operation.Fewest;
            var range = isFixed ? Phrases.Count(operation.Most, "argument") : $"{operation.Fewest} {more} arguments";
            throw place.Refuse($"{name} takes {range}, not {arguments}");
        }
    }

    public static Term Apply(string name, Term[] terms, UnitRules units) => ByName[name].Apply(terms, units);

    private static double Truth(bool holds) => holds ? 1 : 0;

    private static Operation KeepingUnit(Func<double, double> function) => new(1, 1, (terms, _) => terms[0].Map(function));

    private static Operation Plain(Func<double, double> function) =>
        new(1, 1, (terms, _) => terms[0].Map(function).Labelled(CompoundUnit.None));

    private static Operation OfAngle(Func<double, double> function) =>
        new(1, 1, (terms, _) => UnitRules.Angle(terms[0]).Map(function).Labelled(CompoundUnit.None));

    private static Operation ToAngle(Func<double, double> function) =>
        new(1, 1, (terms, _) => terms[0].Map(function).Labelled(CompoundUnit.Radian));

    /// <param name="usual">The unit of an angle that has none.</param>
    private static Operation Turning(CompoundUnit usual, CompoundUnit wanted) =>
        new(1, 1, (terms, units) =>
        {
            var angle = terms[0].Unit?.FactorTo(wanted) is null ? units.Stated(terms[0], usual) : terms[0];
            return units.Stated(angle, wanted);
        });

    private static Operation Joining(Func<double, double, double> function, bool divides = false) =>
        new(2, 2, (terms, units) =>
        {
            var alike = units.Alike(terms, out var lead);
            return lead with { At = alike[0].With(alike[1], function, divides).At };
        });

    private static Operation Comparing(Func<double, double, bool> holds) =>
        new(2, 2, (terms, units) => Joining((a, b) => Truth(holds(a, b))).Apply(terms, units).Labelled(CompoundUnit.None));

    private static Operation Folding(Func<double, double, double> function) => new(2, Many, (terms, units) => Fold(terms, units, function));

    /// <summary>"And" or "or" as in SQL: one side decides even if the other is NULL.</summary>
    /// <param name="decisive">The truth of a side that decides.</param>
    private static Operation Logical(bool decisive)
    {
        bool Decides(double value) => !double.IsNaN(value) && (value != 0) == decisive;
        double Compute(Term[] terms, Cursor cursor)
        {
            var left = terms[0].At(cursor);
            var right = Decides(left) ? left : terms[1].At(cursor);
            if (Decides(right))
            {
                return Truth(decisive);
            }

            return double.IsNaN(left) || double.IsNaN(right) ? double.NaN : Truth(!decisive);
        }

        return new(2, 2, (terms, _) => new(cursor => Compute(terms, cursor), CompoundUnit.None));
    }

    private static Term Fold(Term[] terms, UnitRules units, Func<double, double, double> function)
    {
        var alike = units.Alike(terms, out var lead);
        return lead with { At = Compute };

        double Compute(Cursor cursor)
        {
            var result = alike[0].At(cursor);
            for (var i = 1; i < alike.Length && !double.IsNaN(result); i++)
            {
                var value = alike[i].At(cursor);
                result = double.IsNaN(value) ? value : Term.Finite(function(result, value), cursor);
            }

            return result;
        }
    }

    /// <summary>Only the branch that is taken is computed, so that a condition can guard a division.</summary>
    private static Term Choice(Term[] terms, UnitRules units)
    {
        var branches = units.Alike(terms[1..], out var lead);
        return lead with
        {
            At = cursor =>
                terms[0].At(cursor) switch
                {
                    double.NaN => double.NaN,
                    0 => branches[1].At(cursor),
                    _ => branches[0].At(cursor),
                },
        };
    }

    private static Term FirstKnown(Term[] terms, UnitRules units)
    {
        var alike = units.Alike(terms, out var lead);
        return lead with { At = Compute };

        double Compute(Cursor cursor)
        {
            var value = double.NaN;
            for (var i = 0; i < alike.Length && double.IsNaN(value); i++)
            {
                value = alike[i].At(cursor);
            }

            return value;
        }
    }

    private static Term NullIf(Term[] terms, UnitRules units)
    {
        var alike = units.Alike(terms, out var lead);
        return lead with
        {
            At = cursor =>
            {
                var value = alike[0].At(cursor);
                return value == alike[1].At(cursor) ? double.NaN : value;
            },
        };
    }

    /// <summary>The arguments are the lower limit, the value and the upper limit, as in QGIS. Limits that cross give no value.</summary>
    private static Term Clamp(Term[] terms, UnitRules units)
    {
        var alike = units.Alike([terms[1], terms[0], terms[2]], out var lead);
        var lower = alike[1].With(alike[2], (low, high) => low <= high ? low : double.NaN);
        return lead with { At = alike[0].With(lower, Math.Max).With(alike[2], Math.Min).At };
    }

    /// <param name="result">The power, still with the unit of its base.</param>
    /// <param name="exponent">Null if it differs from record to record.</param>
    private static Term Raised(Term result, double? exponent)
    {
        if (exponent is not { } power || double.IsNaN(power))
        {
            return result.Labelled(result.HasUnit ? null : result.Unit);
        }

        return result with { Unit = result.Unit?.Raised(power), Scale = Math.Pow(result.Scale, power) };
    }

    /// <summary>Halves go away from zero. Negative digits round to tens, hundreds and so on.</summary>
    private static double Round(double value, double digits)
    {
        var step = Math.Pow(10, Math.Abs(Math.Truncate(digits)));
        return digits < 0
            ? Math.Round(value / step, MidpointRounding.AwayFromZero) * step
            : Math.Round(value * step, MidpointRounding.AwayFromZero) / step;
    }

    /// <param name="Fewest">The least number of arguments.</param>
    private sealed record Operation(int Fewest, int Most, Func<Term[], UnitRules, Term> Apply);
}
