using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>Gravity is computed in mGal; this reads other units, and writes the one that the user wants.</summary>
internal static class GravityUnits
{
    private const string Milligal = "mGal";
    private const string Micrometres = "µm/s²";

    public static readonly ChoiceParameter<Unit> Option = new(
        "unit",
        "Unit of gravity",
        "The unit, mGal or µm/s², of the results, and of any anomaly in the input that states none."
    )
    {
        Default = "mgal",
        Advanced = true,
    };

    public enum Unit
    {
        Mgal,
        UmS2,
    }

    public static string Name(Arguments arguments) => arguments.Get(Option) == Unit.Mgal ? Milligal : Micrometres;

    /// <summary>A value in the unit of the results, rounded to five decimals, which in mGal is a hundredth of a µGal.</summary>
    /// <remarks>Adding zero turns a negative zero into a plain one.</remarks>
    public static double Shown(Arguments arguments, double milligals) => Math.Round(milligals * PerMilligal(Name(arguments)), 5) + 0.0;

    public static double[] Shown(Arguments arguments, IEnumerable<double> milligals) =>
        [.. milligals.Select(value => Shown(arguments, value))];

    /// <summary>Adds a channel in the unit of the results.</summary>
    public static void AddGravity(this ChannelSet results, Arguments arguments, string name, string description, double[] milligals) =>
        results.Add(name, Name(arguments), description, Shown(arguments, milligals));

    /// <param name="stated">The values' unit, if they have one.</param>
    public static double[] InMilligals(double[] values, string? stated, Arguments arguments)
    {
        var factor = PerMilligal(stated ?? Name(arguments));
        if (double.IsNaN(factor))
        {
            throw new RefusalException($"The anomaly is in {stated}, which is no unit of gravity. Name another channel.");
        }

        return Array.ConvertAll(values, value => value / factor);
    }

    /// <summary>The anomaly in the channel that an option names, in mGal.</summary>
    public static double[] Read(Survey survey, ChannelParameter option, Arguments arguments)
    {
        var channel = survey.Require(arguments.Get(option), option);
        return InMilligals(survey.ReadNumbers(channel), survey.UnitOf(channel), arguments);
    }

    private static double PerMilligal(string unit) => Units.Factor(Milligal, unit) ?? double.NaN;
}
