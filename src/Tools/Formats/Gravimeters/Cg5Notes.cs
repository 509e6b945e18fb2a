using System.Text.RegularExpressions;
using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>Names a CG-5's stations by the operator's notes, where the meter has no station numbers that tell them apart.</summary>
/// <remarks>
/// Austria's survey office (BEV) writes "name ground mark", with the centimetres from each up to the meter's top, and the air pressure
/// in a note of its own after the readings. That form, and the sensor's depth, are as its program GravTools has them.
/// </remarks>
internal static partial class Cg5Notes
{
    /// <summary>The metres from the meter's top down to its sensor.</summary>
    private const double SensorBelowTop = 0.211;

    private const double CentimetresPerMetre = 100;

    /// <summary>Positions that are more metres apart than this are not of one station.</summary>
    private const double StationWidth = 100;

    /// <summary>A meter's GPS does not put two readings in a row more metres apart than this, unless the meter was moved.</summary>
    private const double GpsScatter = 25;

    /// <param name="readings">One for each row.</param>
    /// <param name="byGps">Whether the rows have positions in place of station numbers.</param>
    public static List<MeterReading> Apply(List<Cg5Row> rows, List<MeterReading> readings, bool byGps, RunContext run)
    {
        var notes = rows.SelectMany(row => row.Notes).ToList();
        if (notes is [])
        {
            return readings;
        }

        var file = rows[0].Row.Path;
        if (!byGps && readings.DistinctBy(reading => (reading.Line, reading.Station)).Count() > 1)
        {
            run.Report.Warn($"{file}: the stations are told by their numbers, and the notes are not used: {Listed(notes)}.");
            return readings;
        }

        var hasHeights = HaveHeights(notes);
        var naming = rows.ConvertAll(row => row.Notes.LastOrDefault(note => !hasHeights || NameAndHeights().IsMatch(note)));
        var named = Named(readings, naming, hasHeights);
        run.Report.Note($"{file}: the stations are named by the notes: {Listed(named.Select(reading => reading.Station))}");
        if (hasHeights)
        {
            run.Report.Warn(
                $"{file}: the last number in a note such as {Phrases.Quote(naming.OfType<string>().First())} is taken as the cm from "
                    + $"the station up to the meter's top, with the sensor {SensorBelowTop} m lower. If it is not, remove the numbers."
            );
        }

        if (notes.Except(naming.OfType<string>()).ToList() is [_, ..] unused)
        {
            run.Report.Warn($"{file}: notes that name no readings are not used: {Listed(unused)}.");
        }

        WarnOfScattered(named, file, run);
        return named;
    }

    private static string Listed(IEnumerable<string> notes) => Phrases.List(notes.Distinct().Select(Phrases.Quote), 6);

    /// <summary>Whether all notes but bare numbers end in heights. "P 21.5" and "P 22.5" are rather two names.</summary>
    private static bool HaveHeights(List<string> notes)
    {
        var matches = notes.Where(note => !BareNumber().IsMatch(note)).Distinct().Select(note => NameAndHeights().Match(note)).ToList();
        var haveDecimals = matches.Exists(match => match.Groups["ground"].Value.Contains('.'));
        var havePairs = matches.Exists(match => match.Groups["mark"].Success);
        var nameCount = matches.DistinctBy(match => match.Groups["name"].Value).Count();
        return matches.TrueForAll(match => match.Success) && (havePairs || (haveDecimals && (nameCount > 1 || matches.Count == 1)));
    }

    /// <summary>A note holds up to the next one, or until the meter has moved away.</summary>
    private static List<MeterReading> Named(List<MeterReading> readings, List<string?> naming, bool hasHeights)
    {
        var named = new List<MeterReading>();
        MeterReading? first = null;
        foreach (var (reading, note) in readings.Zip(naming))
        {
            if (note is not null)
            {
                first = hasHeights ? WithHeight(reading, note) : reading with { Station = note };
            }
            else if (first is not null && first.MetresTo(reading) > StationWidth)
            {
                first = null;
            }

            named.Add(first is null ? reading : reading with { Station = first.Station, InstrumentHeight = first.InstrumentHeight });
        }

        return named;
    }

    private static MeterReading WithHeight(MeterReading reading, string note)
    {
        var parts = NameAndHeights().Match(note).Groups;
        var height = parts["mark"].Success ? parts["mark"].Value : parts["ground"].Value;

        // A leading point stands for a minus sign.
        var centimetres = double.Parse(height.StartsWith('.') ? $"-{height[1..]}" : height);
        return reading with { Station = parts["name"].Value, InstrumentHeight = (centimetres / CentimetresPerMetre) - SensorBelowTop };
    }

    private static void WarnOfScattered(List<MeterReading> readings, string file, RunContext run)
    {
        var moves = readings
            .Zip(readings.Skip(1))
            .Where(pair => pair.First.Station == pair.Second.Station && pair.First.MetresTo(pair.Second) > GpsScatter);
        var scattered = readings
            .GroupBy(reading => reading.Station, StringComparer.OrdinalIgnoreCase)
            .Where(station => station.Any(reading => reading.MetresTo(station.First()) > StationWidth))
            .Select(station => station.Key)
            .Union(moves.Select(pair => pair.First.Station))
            .ToList();
        if (scattered.Count > 0)
        {
            run.Report.Warn(
                $"{file}: places over {GpsScatter} m apart have the same note, and so count as one station: {Listed(scattered)}. "
                    + "Give each station a note, and remove those that are no names."
            );
        }
    }

    [GeneratedRegex(@"^(?<name>\S+)\s+(?<ground>[0-9]{2,3}(\.[0-9]+)?)(\s+(?<mark>[-.]?[0-9]{1,3}(\.[0-9]+)?))?$")]
    private static partial Regex NameAndHeights();

    [GeneratedRegex(@"^[0-9.]+$")]
    private static partial Regex BareNumber();
}
