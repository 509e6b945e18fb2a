using System.Globalization;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.SkyTem;

/// <summary>What a SkyTEM frame's instruments logged, by device: version 3 of the SPS file (HydroGeophysics Group 2011, appendix 2).</summary>
internal sealed class SpsFile
{
    private const double NoEcho = 9999;

    private readonly List<(string Device, double Time, double[] Values)> rows = [];

    public SpsFile(InputFile[] files, RunContext run)
    {
        foreach (var file in files)
        {
            using var lines = new TextLines(file.Path, File.OpenRead(file.Path));
            var (progress, before, damaged) = (run.Begin($"Reading {Path.GetFileName(file.Path)}"), rows.Count, new List<int>());
            while (lines.Next(out var line))
            {
                var words = TextLines.Decode(line).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
                if (
                    words is [['H', 'E', _] or ['G', 'P', _] or ['T', 'L', _] or "TXD" or "TX3", ..]
                    && !(lines.Terminated && TryAdd(words))
                )
                {
                    damaged.Add(lines.Number);
                }

                progress(lines.FractionRead);
            }

            if (rows.Count == before)
            {
                throw new RefusalException($"{file} has no rows of an SPS file, such as 'HE1 2009 05 02 10 23 42 859 14.39'.");
            }

            run.WarnOf(damaged.Count, "damaged row", $"of {file} left out: {Phrases.List(damaged, 5)}.");
        }
    }

    /// <summary>The numbers of the devices of a kind: HE for lasers, GP for GPS, TL for inclinometers, TX for the transmitter.</summary>
    public int[] Devices(string kind) =>
        [
            .. rows.Select(row => row.Device)
                .Distinct()
                .Where(device => device.StartsWith(kind, StringComparison.Ordinal))
                .Select(device => device[2] - '0')
                .Order(),
        ];

    /// <param name="device">Such as HE1, or TL for all of a kind.</param>
    /// <param name="value">For GPS: longitude, latitude, elevation, clock error. For an inclinometer: pitch, roll.</param>
    public TimeSeries Series(string device, int value = 0) =>
        TimeSeries.Of(
            rows.Where(row => row.Device.StartsWith(device, StringComparison.Ordinal)).Select(row => (row.Time, row.Values[value]))
        );

    private bool TryAdd(string[] words)
    {
        double At(int column) =>
            column < words.Length && NumberText.TryParse(words[column], DecimalMark.Point, out var number) ? number : double.NaN;
        if (
            words.Length < 9
            || !DateTime.TryParseExact(
                string.Join(' ', words[1..7]),
                "yyyy M d H m s",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var moment
            )
            || !(At(7) is >= 0 and < 1000)
        )
        {
            return false;
        }

        // Positions are ddmm.mmmm, and 0 without a fix.
        static double Degrees(double packed, double most) =>
            Math.Truncate(packed / 100) + (packed % 100 / 60) is var degrees && Math.Abs(packed % 100) < 60 && Math.Abs(degrees) <= most
                ? degrees
                : double.NaN;
        var (time, device) = ((moment - DateTime.UnixEpoch).TotalSeconds + (At(7) / 1000), words[0] == "GPI" ? "GP1" : words[0]);
        double[] values = device switch
        {
            ['H', ..] => [At(8)],
            ['G', ..] =>
            [
                Degrees(At(9), 180),
                Degrees(At(8), 90),
                At(17),
                Math.IEEERemainder(ClockTimes.Split(words.ElementAtOrDefault(10) ?? "").Seconds - time, ClockTimes.Day),
            ],
            ['T', 'L', _] => [At(8), At(9)],
            _ => [At(device == "TXD" ? 19 : 16)],
        };
        var isWhole = values.Take(2).All(double.IsFinite);
        rows.AddRange(isWhole && values is not ([>= NoEcho] or [0, 0, _, _]) ? [(device, time, values)] : []);
        return isWhole;
    }
}
