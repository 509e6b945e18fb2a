using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Signals;

namespace AeroGeo.Tools.Cartography;

/// <summary>A sounding as a section shows it.</summary>
/// <param name="Id">The sounding's feature id.</param>
/// <param name="Place">Its distance from the section's left end, in metres.</param>
/// <param name="Ground">The ground's elevation in metres; 0 in a section without topography.</param>
/// <param name="Doi">The depth of investigation in metres; NaN if it is not known.</param>
/// <param name="Height">The sensor's height above ground in metres; NaN if it is not known.</param>
/// <param name="Values">The sounding's value in each of the section's channels.</param>
internal sealed record Station(long Id, double Place, double Ground, LayeredEarth? Earth, double Doi, double Height, double[] Values);

/// <summary>A bed in a borehole, between two depths in metres.</summary>
/// <param name="Resistivity">Ω·m; NaN if it is not known.</param>
internal sealed record Stratum(double Top, double Bottom, double Resistivity, string? Label);

internal sealed record Borehole(string Name, double X, double Y, List<Stratum> Strata);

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

    /// <summary>The sounding nearest to a place; null if none is within reach.</summary>
    public Station? Nearest(double place)
    {
        var next = Runs.WindowAbout(places, place, 0).Start;
        var previousIsNearer = next > 0 && (next == places.Length || place - places[next - 1] < places[next] - place);
        var index = previousIsNearer ? next - 1 : next;
        return index < places.Length && Math.Abs(places[index] - place) <= Reach ? Stations[index] : null;
    }

    /// <summary>A value along the line, broken where there are no soundings.</summary>
    public Series Trace(Func<Station, double> value, Mark mark = Mark.Line, string? label = null)
    {
        var x = new List<double>(places.Length);
        var y = new List<double>(places.Length);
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
