using System.Globalization;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.SkyTem;

/// <summary>What a SkyTEM frame's instruments logged: version 3 of the SPS file (HydroGeophysics Group 2011, appendix 2).</summary>
/// <remarks>A row has its device, such as HE1, six words of date and time, the milliseconds, and then the device's values.</remarks>
internal sealed class SpsFile
{
    private const string Gps = "GP";
    private const string Laser = "HE";
    private const string Inclinometer = "TL";
    private const string Transmitter = "TX";

    private const int MillisecondColumn = 7;
    private const int FirstValueColumn = 8;

    private readonly List<(string Device, double Time, double[] Values)> rows = [];

    private SpsFile() { }

    /// <summary>The numbers of the GPS receivers that have a fix.</summary>
    public int[] GpsReceivers => Devices(Gps);

    /// <summary>The numbers of the lasers that have an echo.</summary>
    public int[] Lasers => Devices(Laser);

    public static SpsFile Read(InputFile[] files, RunContext run)
    {
        var sps = new SpsFile();
        foreach (var file in files)
        {
            sps.Append(file, run);
        }

        return sps;
    }

    /// <param name="receiver">Null for the fixes of all receivers.</param>
    public TimeSeries Longitudes(int? receiver = null) => Series($"{Gps}{receiver}", 0);

    public TimeSeries Latitudes(int receiver) => Series($"{Gps}{receiver}", 1);

    public TimeSeries Altitudes(int receiver) => Series($"{Gps}{receiver}", 2);

    /// <summary>The seconds by which the GPS's time is ahead of the logger's.</summary>
    public TimeSeries ClockErrors() => Series(Gps, 3);

    public TimeSeries Pitch() => Series(Inclinometer, 0);

    public TimeSeries Roll() => Series(Inclinometer, 1);

    public TimeSeries Ranges(int laser) => Series($"{Laser}{laser}", 0);

    /// <summary>The transmitter's currents in A, of all moments.</summary>
    public TimeSeries Currents() => Series(Transmitter, 0);

    private static double NumberAt(string[] words, int column) =>
        column < words.Length && NumberText.TryParse(words[column], DecimalMark.Point, out var number) ? number : double.NaN;

    /// <returns>Seconds since 1970; null if the row has no time, or nothing after it.</returns>
    private static double? TimeOf(string[] words)
    {
        var milliseconds = NumberAt(words, MillisecondColumn);
        if (words.Length <= FirstValueColumn || milliseconds is not (>= 0 and < TimeSpan.MillisecondsPerSecond))
        {
            return null;
        }

        var text = string.Join(' ', words[1..MillisecondColumn]);
        return DateTime.TryParseExact(text, "yyyy M d H m s", CultureInfo.InvariantCulture, DateTimeStyles.None, out var whole)
            ? (whole - DateTime.UnixEpoch).TotalSeconds + (milliseconds / TimeSpan.MillisecondsPerSecond)
            : null;
    }

    /// <summary>Degrees from ddmm.mmmm; NaN if that is no angle up to a limit.</summary>
    private static double Degrees(double packed, double limit)
    {
        var minutes = packed % 100;
        var degrees = Math.Truncate(packed / 100) + (minutes / 60);
        return Math.Abs(minutes) < 60 && Math.Abs(degrees) <= limit ? degrees : double.NaN;
    }

    /// <summary>Longitude, latitude, altitude and clock error.</summary>
    private static double[] GpsValues(string[] words, double time)
    {
        const int Latitude = 8;
        const int Longitude = 9;
        const int TimeOfDay = 10;
        const int Altitude = 17;
        var clockError = Math.IEEERemainder(ClockTimes.Split(words.ElementAtOrDefault(TimeOfDay) ?? "").Seconds - time, ClockTimes.Day);
        return [Degrees(NumberAt(words, Longitude), 180), Degrees(NumberAt(words, Latitude), 90), NumberAt(words, Altitude), clockError];
    }

    private static double[] ValuesOf(string[] words, double time)
    {
        const int TxdCurrent = 19;
        const int Tx3Current = 16;
        return words[0] switch
        {
            ['H', ..] => [NumberAt(words, FirstValueColumn)],
            ['G', ..] => GpsValues(words, time),
            ['T', 'L', _] => [NumberAt(words, FirstValueColumn), NumberAt(words, FirstValueColumn + 1)],
            "TXD" => [NumberAt(words, TxdCurrent)],
            _ => [NumberAt(words, Tx3Current)],
        };
    }

    private void Append(InputFile file, RunContext run)
    {
        using var lines = new TextLines(file.Path, File.OpenRead(file.Path));
        var progress = run.Begin($"Reading {Path.GetFileName(file.Path)}");
        var rowsBefore = rows.Count;
        var damaged = new List<int>();
        while (lines.Next(out var line))
        {
            var words = TextLines.Decode(line).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            var isOfKnownDevice = words is [['H', 'E', _] or ['G', 'P', _] or ['T', 'L', _] or "TXD" or "TX3", ..];
            if (isOfKnownDevice && !(lines.Terminated && TryAdd(words)))
            {
                damaged.Add(lines.Number);
            }

            progress(lines.FractionRead);
        }

        if (rows.Count == rowsBefore)
        {
            throw new RefusalException($"{file} has no rows of an SPS file, such as 'HE1 2009 05 02 10 23 42 859 14.39'.");
        }

        run.WarnOf(damaged.Count, "damaged row", $"of {file} left out: {Phrases.List(damaged, 5)}.");
    }

    /// <returns>Whether the row is whole. One without an echo or a fix is whole, and is not kept.</returns>
    private bool TryAdd(string[] words)
    {
        if (TimeOf(words) is not { } time)
        {
            return false;
        }

        var values = ValuesOf(words, time);
        if (!values.Take(2).All(double.IsFinite))
        {
            return false;
        }

        var lacksEchoOrFix = values is [>= LaserAltimetry.NoEcho] or [0, 0, _, _];
        if (!lacksEchoOrFix)
        {
            // The guideline's example spells the first receiver GPI.
            rows.Add((words[0] == "GPI" ? "GP1" : words[0], time, values));
        }

        return true;
    }

    private int[] Devices(string kind) =>
        [
            .. rows.Select(row => row.Device)
                .Distinct()
                .Where(device => device.StartsWith(kind, StringComparison.Ordinal))
                .Select(device => device[2] - '0')
                .Order(),
        ];

    /// <param name="device">Such as HE1, or TL for all of a kind.</param>
    /// <param name="value">The index among the device's values.</param>
    private TimeSeries Series(string device, int value) =>
        TimeSeries.Of(
            rows.Where(row => row.Device.StartsWith(device, StringComparison.Ordinal)).Select(row => (row.Time, row.Values[value]))
        );
}
