using System.Globalization;
using System.Text.Json.Nodes;

namespace AeroGeo.Tools.Catalog;

/// <summary>An option made of finite numbers within limits.</summary>
internal abstract class BoundedParameter<T>(string name, string label, string help) : Parameter<T>(name, label, help)
    where T : notnull
{
    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public override void Describe(JsonObject json)
    {
        json["minimum"] = Minimum;
        json["maximum"] = Maximum;
    }

    /// <param name="noun">What the refusal says was expected, before the limits.</param>
    protected double Number(string text, string noun = "a number", bool whole = false)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value);
        if (!isNumber || value < Minimum || value > Maximum || (whole && !double.IsInteger(value)))
        {
            throw Refuse(text, WithLimits(noun));
        }

        return value;
    }

    private string WithLimits(string noun) =>
        (Minimum, Maximum) switch
        {
            (null, null) => noun,
            (_, null) => $"{noun} of at least {Minimum}",
            (null, _) => $"{noun} of at most {Maximum}",
            _ => $"{noun} from {Minimum} to {Maximum}",
        };
}

internal sealed class NumberParameter(string name, string label, string help) : BoundedParameter<double>(name, label, help)
{
    public override string Kind => "number";

    protected override double Parse(string text, string folder) => Number(text);
}

/// <summary>A whole number; give it both limits.</summary>
internal sealed class IntegerParameter(string name, string label, string help) : BoundedParameter<int>(name, label, help)
{
    public override string Kind => "integer";

    protected override int Parse(string text, string folder) => checked((int)Number(text, "a whole number", whole: true));
}

internal sealed class NumbersParameter(string name, string label, string help) : BoundedParameter<double[]>(name, label, help)
{
    public override string Kind => "numbers";

    protected override double[] Parse(string text, string folder) =>
        Array.ConvertAll(Split(text), item => Number(item, "comma-separated numbers"));
}

/// <summary>A short table, such as "0:1.5,180:-1.5".</summary>
internal sealed class PairsParameter(string name, string label, string help)
    : BoundedParameter<(double Key, double Value)[]>(name, label, help)
{
    private const string Expected = "comma-separated pairs of numbers (0:1.5,180:-1.5)";

    public override string Kind => "pairs";

    protected override (double Key, double Value)[] Parse(string text, string folder) => Array.ConvertAll(Split(text), Pair);

    private (double Key, double Value) Pair(string item)
    {
        if (item.Split(':') is not [var key, var value])
        {
            throw Refuse(item, Expected);
        }

        return (Number(key, Expected), Number(value, Expected));
    }
}

/// <summary>A list of single values and of intervals, such as "5,10:20". A single value is an interval without length.</summary>
internal sealed class IntervalsParameter(string name, string label, string help)
    : BoundedParameter<(double From, double To)[]>(name, label, help)
{
    private const string Expected = "comma-separated numbers or intervals (10:20)";

    public override string Kind => "intervals";

    protected override (double From, double To)[] Parse(string text, string folder) => Array.ConvertAll(Split(text), Interval);

    private (double From, double To) Interval(string item)
    {
        var ends = item.Split(':');
        if (ends.Length > 2)
        {
            throw Refuse(item, Expected);
        }

        return (Number(ends[0], Expected), Number(ends[^1], Expected));
    }
}
