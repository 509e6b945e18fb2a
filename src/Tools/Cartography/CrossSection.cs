using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Signals;

namespace AeroGeo.Tools.Cartography;

/// <summary>A sounding as a section shows it.</summary>
/// <param name="Id">Its feature id.</param>
/// <param name="Values">Those of the section's channels.</param>
internal sealed record Station(long Id, double Place, double Ground, LayeredEarth? Earth, double Doi, double Height, double[] Values);

/// <param name="Resistivity">NaN if it is not known.</param>
internal sealed record Stratum(double Top, double Bottom, double Resistivity, string? Label);

internal sealed record Borehole(string Name, double X, double Y, List<Stratum> Strata);

/// <summary>A plot above a section.</summary>
/// <param name="Curves">Indices into <see cref="Station.Values"/>: what was measured, and what the model predicts for it or −1.</param>
/// <param name="InPairs">Whether each second curve shares the colour of the one before, as quadrature does.</param>
internal sealed record Strip(Axis Axis, float Height, List<(string? Label, int Measured, int Predicted)> Curves, bool InPairs = false);

/// <summary>The soundings along a line, by ascending distance from its start.</summary>
/// <param name="Ends">The compass points toward which its left and right ends lie.</param>
/// <param name="Reach">How far along the line a sounding is painted, in metres.</param>
internal sealed record CrossSection(
    string Name,
    double Length,
    (string Left, string Right) Ends,
    List<Station> Stations,
    double Reach,
    List<(double Place, Borehole Well)> Wells
)
{
    private readonly double[] places = [.. Stations.Select(station => station.Place)];

    public Station? Nearest(double place)
    {
        var next = Runs.Within(places, place, 0).Start;
        var index = next > 0 && (next == places.Length || place - places[next - 1] < places[next] - place) ? next - 1 : next;
        return index < places.Length && Math.Abs(places[index] - place) <= Reach ? Stations[index] : null;
    }

    /// <summary>A value along the line, broken where there are no soundings.</summary>
    public Series Trace(Func<Station, double> value, Mark mark = Mark.Line, string? label = null)
    {
        List<double> x = new(places.Length),
            y = new(places.Length);
        for (var i = 0; i < places.Length; i++)
        {
            if (i > 0 && places[i] - places[i - 1] > 2 * Reach)
            {
                x.Add(places[i]);
                y.Add(double.NaN);
            }

            x.Add(places[i]);
            y.Add(value(Stations[i]));
        }

        return new(x, y, mark, label);
    }
}
