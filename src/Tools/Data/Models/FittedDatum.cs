using System.Text.RegularExpressions;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Data.Models;

/// <summary>A reading that an inversion has fitted: its two channels, and its place on a sounding's curve.</summary>
/// <param name="Curve">Such as "In-phase" or "LM".</param>
/// <param name="Place">Hertz, or microseconds.</param>
/// <param name="Gate">Its number, in the time domain.</param>
internal sealed record FittedDatum(string Measured, string Predicted, string Curve, double Place, int? Gate)
{
    /// <summary>Starts the description of a predicted channel, which goes on with the measured one's name.</summary>
    public const string Predicts = "What the model predicts for ";

    public string Label => Gate is null ? $"{Curve[0]} {Place:N0} Hz" : $"{Curve} {RoundNumbers.Significant(Place, 3)} µs";

    public static IEnumerable<FittedDatum> Of(Survey survey, string channel)
    {
        if (
            survey.Metadata.Of(channel).Description?.Split(Predicts) is not ["", var name]
            || survey.Find(name) is not { } measured
            || Regex.Match(channel, "^pred_([A-Za-z0-9]+)_([0-9]{1,9})") is not { Success: true, Groups: var parts }
        )
        {
            return [];
        }

        var (curve, number) = (parts[1].Value, int.Parse(parts[2].Value));
        return curve is "i" or "q"
            ? [new(measured, channel, curve == "i" ? "In-phase" : "Quadrature", number, null)]
            : survey
                .Metadata.TemSystem?.Channels.Where(moment => moment.Name() == curve)
                .SelectMany(moment => moment.Gates)
                .Where(gate => gate.Number == number)
                .Select(gate => new FittedDatum(measured, channel, curve, 1e6 * gate.Centre(), number))
                ?? [];
    }
}
