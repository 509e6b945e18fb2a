using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>Gravity is computed in mGal; this reads other units, and writes the one that the user wants.</summary>
internal static class GravityUnits
{
    public const string Milligal = "mGal";
    private const string Micrometres = "µm/s²";

    public static readonly ChoiceParameter<Unit> Option = new(
        "unit",
        "Unit of gravity",
        "The unit, mGal or µm/s², of the results and of anomalies that state none."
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

    /// <summary>A value in the unit of the results, rounded to a hundredth of a µGal.</summary>
    public static double Shown(Arguments arguments, double milligals) => Math.Round(milligals * PerMilligal(Name(arguments)), 5) + 0.0;

    public static void AddGravity(
        this ChannelSet results,
        Arguments arguments,
        string name,
        string description,
        IEnumerable<double> milligals
    ) => results.Add(name, Name(arguments), description, [.. milligals.Select(value => Shown(arguments, value))]);

    /// <param name="stated">The values' unit, if they have one.</param>
    public static double[] InMilligals(double[] values, string? stated, Arguments arguments) =>
        PerMilligal(stated ?? Name(arguments)) is var factor && double.IsNaN(factor)
            ? throw new RefusalException($"The anomaly is in {stated}, which is no unit of gravity. Name another channel.")
            : Array.ConvertAll(values, value => value / factor);

    public static double[] Read(Survey survey, string channel, Arguments arguments) =>
        InMilligals(survey.ReadNumbers(channel), survey.Metadata.Of(channel).Unit, arguments);

    /// <summary>Absolute gravity in mGal, from m/s², Gal, mGal, µm/s², µGal or nm/s², which its size tells apart; NaN if it is none of them.</summary>
    public static double Absolute(double value) =>
        value / Math.Pow(10, Math.Round(Math.Log10(value / 980_000))) is > 960_000 and < 1_000_000 and var milligals && value > 9
            ? milligals
            : double.NaN;

    private static double PerMilligal(string unit) =>
        unit.ToLowerInvariant() switch
        {
            "mgal" or "mgals" => 1,
            "µm/s²" or "gu" => 10,
            "µgal" or "ugal" => 1000,
            _ => double.NaN,
        };
}
