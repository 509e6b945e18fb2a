using System.Text.RegularExpressions;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Data.Models;

/// <summary>A reading that an inversion has fitted: its two channels, and its place on a sounding's curve.</summary>
/// <param name="Curve">Such as "In-phase" or "LM".</param>
/// <param name="Place">The frequency in Hz, or the time of the gate's centre in µs.</param>
/// <param name="Gate">The gate's number; null in the frequency domain.</param>
internal sealed record FittedDatum(string Measured, string Predicted, string Curve, double Place, int? Gate)
{
    /// <summary>Starts the description of a predicted channel, which goes on with the measured one's name.</summary>
    public const string Predicts = "What the model predicts for ";

    private const double MicrosecondsPerSecond = 1e6;

    public string Label => Gate is null ? $"{Curve[0]} {Place:N0} Hz" : $"{Curve} {RoundNumbers.Significant(Place, 3)} µs";

    /// <summary>What a channel such as pred_i_380 or pred_LM_07 predicts; nothing for any other channel.</summary>
    public static IEnumerable<FittedDatum> Of(Survey survey, string channel)
    {
        var name = Regex.Match(channel, "^pred_(?<curve>[A-Za-z0-9]+)_(?<number>[0-9]{1,9})");
        if (!name.Success || MeasuredChannelOf(survey, channel) is not { } measured)
        {
            return [];
        }

        var curve = name.Groups["curve"].Value;
        var number = int.Parse(name.Groups["number"].Value);
        if (curve is "i" or "q")
        {
            return [new(measured, channel, curve == "i" ? "In-phase" : "Quadrature", Place: number, Gate: null)];
        }

        var moments = survey.Metadata.TemSystem?.Channels.Where(moment => moment.Name() == curve) ?? [];
        var gates = moments.SelectMany(moment => moment.Gates).Where(gate => gate.Number == number);
        return gates.Select(gate => new FittedDatum(measured, channel, curve, MicrosecondsPerSecond * gate.Centre(), number));
    }

    /// <returns>Null unless the predicted channel's description names one that the survey has.</returns>
    private static string? MeasuredChannelOf(Survey survey, string predicted) =>
        survey.Metadata.Of(predicted).Description?.Split(Predicts) is ["", var name] ? survey.Find(name) : null;
}
