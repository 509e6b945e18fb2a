using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>The column of a channel, or those of an array's elements, filled line by line at the fiducials of the records.</summary>
internal sealed partial class ChannelColumns
{
    /// <summary>From here on a double lacks some whole numbers.</summary>
    private const double LargestExactInteger = 1L << 53;

    private readonly DatabaseFile file;
    private readonly (int Element, Column Column, RepeatedText Texts)[] kept;
    private readonly bool isText;
    private readonly bool isClock;
    private readonly bool isAngle;

    /// <summary>A coordinate that leaps by more than this to or from 0 had no fix there.</summary>
    private readonly double mostStepFromZero;
    private (double Number, string? Text) lastSpelled = (double.NaN, null);

    /// <param name="settings">What the database notes about the channel, by key.</param>
    /// <param name="isCoordinate">Whether the channel is interpolated even if it holds whole numbers.</param>
    public ChannelColumns(
        DatabaseFile file,
        DatabaseChannel channel,
        Dictionary<string, string> settings,
        ReadOptions options,
        bool isCoordinate
    )
    {
        this.file = file;
        Channel = channel;
        var name = channel.Name;
        var unit = channel.Type.IsText ? null : UnitOf(channel, settings.GetValueOrDefault("UNITS"));
        var label = settings.GetValueOrDefault("LABEL");
        isText = channel.Type.IsText || channel.Format == DisplayFormat.DecimalYears || options.SpellsOut(name);
        isClock = channel.Format == DisplayFormat.DecimalHours || Roles.Time.Fits(name) || Clock().IsMatch(name);
        isAngle = unit == "°" || Roles.Longitude.Fits(name) || Bearing().IsMatch(name);
        var isDegrees = isAngle || Roles.Latitude.Fits(name);
        mostStepFromZero = !isCoordinate ? double.PositiveInfinity : isDegrees ? 0.5 : 10_000;
        var isDate = Roles.Date.Fits(name) || Roles.Year.Fits(name) || Roles.DayOfYear.Fits(name);
        IsInterpolated = !isText && !isDate && !options.IsLabel(name);
        IsInterpolated &= channel.Type.IsFloatingPoint || isCoordinate || isClock;

        // In single precision −9999.99 is another number.
        var dummies = channel.Type.IsSingle ? Array.ConvertAll(options.Dummies, value => (double)(float)value) : options.Dummies;
        Column ColumnOf(int element) =>
            new(ArrayNames.Of(name, element, channel.Elements), isText ? null : unit, isText)
            {
                Description = label == "" || label == name ? null : label,
                ArrayName = channel.Elements > 1 ? name : null,
                Dummies = dummies,
                TimeFormat = channel.Format == DisplayFormat.DecimalHours ? TimeFormat.Hours : TimeFormat.Auto,
            };
        kept = [.. ElementsKept(channel, options).Select(element => (element, ColumnOf(element), new RepeatedText(TextOf)))];
    }

    public DatabaseChannel Channel { get; }

    public IEnumerable<Column> Columns => kept.Select(item => item.Column);

    /// <summary>Whether a record between two samples gets a value between theirs. If not, it gets the earlier one's.</summary>
    public bool IsInterpolated { get; }

    /// <summary>Whether a 64-bit integer had more digits than a double holds.</summary>
    public bool LostDigits { get; private set; }

    /// <summary>The elements that --skip leaves, which may name an array or its columns.</summary>
    public static IEnumerable<int> ElementsKept(DatabaseChannel channel, ReadOptions options) =>
        Enumerable
            .Range(0, options.Keeps(channel.Name) ? channel.Elements : 0)
            .Where(element => options.Keeps(ArrayNames.Of(channel.Name, element, channel.Elements)));

    /// <summary>Adds a value for each record; a missing one where the series does not reach, or is null.</summary>
    /// <param name="progress">Takes the share of the records that is done.</param>
    public void Add(Series? series, Fiducials records, Action<double> progress)
    {
        if (series is null)
        {
            AddMissing(records.Count);
            return;
        }

        using var window = new SampleWindow(file, series);
        var arePlainNumbers = !isText && !series.Type.IsText && !series.Type.IsLongInteger;
        if (arePlainNumbers && series.Fiducials.Start == records.Start && series.Fiducials.Step == records.Step)
        {
            var count = Math.Min(series.Fiducials.Count, records.Count);
            Copy(window, count, progress);
            AddMissing(records.Count - count);
        }
        else
        {
            Resample(window, series, records, progress);
        }
    }

    private static string? UnitOf(DatabaseChannel channel, string? stated) =>
        channel.Format switch
        {
            DisplayFormat.DecimalHours => "h",
            DisplayFormat.Degrees => "°",
            _ => stated == "dega" ? "°" : UnitNames.Tidy(stated) ?? UnitNames.Within(channel.Name),
        };

    private static void AddText(Column column, string? text)
    {
        if (column.IsText)
        {
            column.Add(text);
        }
        else
        {
            column.Add(text is not null && NumberText.TryParse(text, DecimalMark.Auto, out var number) ? number : double.NaN);
        }
    }

    [GeneratedRegex("head|hdg|azim|yaw|course|bearing", RegexOptions.IgnoreCase)]
    private static partial Regex Bearing();

    [GeneratedRegex("time|hhmm|utc", RegexOptions.IgnoreCase)]
    private static partial Regex Clock();

    private string? TextOf(ReadOnlySpan<byte> field) => file.Text(field) is not ("" or "*") and var text ? text : null;

    /// <summary>The usual case, in which each sample is a record.</summary>
    private void Copy(SampleWindow window, int count, Action<double> progress)
    {
        var elements = Channel.Elements;
        for (var sample = 0; sample < count;)
        {
            window.MoveTo(sample);
            var numbers = window.NumbersFrom(sample);
            var samples = Math.Min(numbers.Length / elements, count - sample);
            foreach (var (element, column, _) in kept)
            {
                column.AddEvery(elements, numbers[element..(samples * elements)]);
            }

            sample += samples;
            progress((double)sample / count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resample(SampleWindow window, Series series, Fiducials records, Action<double> progress)
    {
        var (first, stride) = series.Fiducials.Locate(records);
        var samples = series.Fiducials.Count;
        var interpolates = IsInterpolated && !series.Type.IsText;
        for (var record = 0; record < records.Count; record++)
        {
            if ((record & 0xffff) == 0xffff)
            {
                progress((double)record / records.Count);
            }

            var place = first + (record * stride);
            var whole = Math.Floor(place + Fiducials.Tolerance);
            var isBetween = interpolates && place - whole > Fiducials.Tolerance;
            if (!(whole >= 0 && whole < (isBetween ? samples - 1 : samples)))
            {
                AddMissing(1);
                continue;
            }

            var sample = (int)whole;
            window.MoveTo(sample);
            foreach (var (element, column, texts) in kept)
            {
                if (isBetween)
                {
                    column.Add(Between(window, sample, element, place - whole, stride, column));
                }
                else if (series.Type.IsText)
                {
                    AddText(column, texts.Of(window.Text(sample, element)));
                }
                else
                {
                    AddNumber(column, window.Number(sample, element), series.Type);
                }
            }
        }
    }

    private void AddMissing(int records)
    {
        foreach (var (_, column, _) in kept)
        {
            column.AddAll(null, records);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNumber(Column column, double number, StoredType type)
    {
        var isMissing = double.IsNaN(number) || column.IsDummy(number);
        LostDigits |= type.IsLongInteger && !isMissing && Math.Abs(number) >= LargestExactInteger;
        if (!column.IsText)
        {
            column.Add(number);
            return;
        }

        if (!isMissing && number != lastSpelled.Number)
        {
            var date = Channel.Format == DisplayFormat.DecimalYears ? DecimalYears.DateOf(number, DecimalYears.IsRounded(number)) : null;
            lastSpelled = (number, date?.ToString("yyyy-MM-dd") ?? (type.IsSingle ? $"{(float)number}" : $"{number}"));
        }

        column.Add(isMissing ? null : lastSpelled.Text);
    }

    /// <summary>Linear, but never across a dummy, through the far side of a circle, or through a clock's leap.</summary>
    /// <param name="share">Of the way from a sample to the next.</param>
    /// <param name="stride">The samples per record.</param>
    private double Between(SampleWindow window, int sample, int element, double share, double stride, Column column)
    {
        var earlier = window.Number(sample, element);
        var later = window.Number(sample + 1, element);
        var step = later - earlier;
        bool IsGap(double value) =>
            double.IsNaN(value)
            || column.IsDummy(value)
            || (value <= -999 && DummyValues.LooksLikeOne(Math.Round(value, 2)))
            || (value == 0 && Math.Abs(step) > mostStepFromZero);
        if (IsGap(earlier) || IsGap(later))
        {
            // A sample beside a gap goes to its nearest record, so that one between two gaps is not lost.
            var reach = (stride / 2) + (Fiducials.Tolerance * stride);
            return share <= reach ? earlier
                : 1 - share < stride - reach ? later
                : double.NaN;
        }

        if (isAngle && Math.Abs(step) is > 180 and <= 360)
        {
            var angle = earlier + (share * Math.IEEERemainder(step, 360));
            var lowest = Math.Min(earlier, later) < 0 ? -180 : 0;
            return angle - (360 * Math.Floor((angle - lowest) / 360));
        }

        // A clock falls back at midnight, and one in hhmmss leaps by 40 at each minute.
        var previousStep = isClock && sample > 0 ? earlier - window.Number(sample - 1, element) : double.NaN;
        if (isClock && (step < 0 || step > 4 * Math.Abs(previousStep)))
        {
            return previousStep > 0 && previousStep < Math.Abs(step) ? earlier + (share * previousStep) : double.NaN;
        }

        return earlier + (share * step);
    }
}
