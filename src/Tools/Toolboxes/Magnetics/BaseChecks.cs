using AeroGeo.Engine.Magnetics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

/// <summary>Warns of a base station whose readings or position do not suit its survey.</summary>
/// <param name="field">The survey's total field in nT, as it was logged.</param>
internal sealed class BaseChecks(Survey survey, double[] field, ToolRun run)
{
    /// <summary>The survey's field holds the variation too, so a base cannot vary this many times as much.</summary>
    private const double GreatestRangeRatio = 2;

    /// <summary>A base that varies by no more than this many nT along a line does no harm.</summary>
    private const double HarmlessRange = 1;

    /// <summary>Readings that leave less than this share of the field's range were made with it.</summary>
    private const double LeastShareLeft = 0.05;

    /// <summary>Few sites have a crustal anomaly, and few storms a size, of more than this many nT.</summary>
    private const double GreatestOffset = 1000;

    private const double NanoteslaPerMicrotesla = 1000;

    /// <summary>Two positions more than this many kilometres apart are not one station's.</summary>
    private const double SameStationKilometres = 5;

    /// <summary>A survey's own base is seldom more than this many kilometres from it.</summary>
    private const double FarthestKilometres = 300;

    private const int ListedLines = 10;

    /// <summary>A base has stopped if it reads one value for this share of the survey, and for this many records.</summary>
    private const double MostFrozenShare = 0.25;
    private const int FewestFrozenRecords = 1000;

    private static readonly Role TotalFieldName = new(".*(?:mag|tmi|tfi|field).*");

    /// <summary>Set once the base has been found to be another sensor, whose steps are then no news.</summary>
    private bool isWrongSensor;

    /// <param name="readings">The base's reading at each record, in nT.</param>
    /// <param name="name">The base's channel, or words for its files.</param>
    public void WarnOfWrongSensor(double[] readings, string name)
    {
        var channel = survey.Require(run.Arguments.Get(MagnetometerRecords.Channel), MagnetometerRecords.Channel);
        var ofField = BaseFaults.UsualRange(survey.Track, field);
        var ofBase = BaseFaults.UsualRange(survey.Track, readings);
        var ofDifference = BaseFaults.UsualRange(survey.Track, [.. field.Zip(readings, (flown, atBase) => flown - atBase)]);
        var isCopy = survey.Lineage.Ancestry(channel).Intersect(survey.Lineage.Ancestry(name)).Any();
        var repeatsField = isCopy || ofDifference < LeastShareLeft * ofField;
        isWrongSensor = repeatsField || ofBase > Math.Max(GreatestRangeRatio * ofField, HarmlessRange);
        if (repeatsField)
        {
            run.Report.Warn(
                $"The base ({name}) repeats the total field ({channel}), so the geology is taken off with it. "
                    + "Give the readings of the magnetometer on the ground as the base."
            );
        }
        else if (isWrongSensor)
        {
            run.Report.Warn(
                $"The base ({name}) varies by {ofBase:0.#} nT along a usual line, and the total field ({channel}) by only {ofField:0.#}. "
                    + "If they are swapped, the anomaly is inverted; if not, check the base's unit."
            );
        }
    }

    /// <param name="readings">The base's filtered reading at each record, in nT.</param>
    public void WarnOfSteps(double[] readings)
    {
        if (isWrongSensor || survey.ReadTime() is not { } time || BaseFaults.Steps(readings, time) is not [_, ..] steps)
        {
            return;
        }

        var records = steps.SelectMany(step => new[] { step.From, step.To }).ToHashSet();
        var lines = survey.Track.Lines.Where(line => line.Records.All.Any(records.Contains)).Select(line => line.Label.Name);
        run.Report.Warn(
            $"The base jumps by about {steps.Max(step => Math.Abs(step.Change)):0} nT, as from a vehicle or a storm, "
                + "and that goes into the anomaly. Look at mag_diurnal on these lines and between them: "
                + $"{Phrases.List(lines, ListedLines)}."
        );
    }

    /// <summary>The channel that is the total field plus the base's variation; null if there is none.</summary>
    /// <param name="readings">The base's reading at each record, in nT.</param>
    public string? UncorrectedChannel(double[] readings)
    {
        var channel = survey.Require(run.Arguments.Get(MagnetometerRecords.Channel), MagnetometerRecords.Channel);
        var used = new[] { channel, survey.Find(run.Arguments.Find(BaseStation.Base) as string) };
        var others = survey.Names.Except(used).OfType<string>().Where(TotalFieldName.Fits).ToList();
        var index = Array.FindIndex(survey.ReadStored(others), other => BaseFaults.IsFieldPlusVariation(other, field, readings));
        return index < 0 ? null : others[index];
    }

    /// <summary>Contractors deliver the field before and after their own correction, which shows what the base was, and its sign.</summary>
    /// <param name="readings">The base's filtered reading at each record, in nT.</param>
    public void WarnIfTakenOff(double[] readings)
    {
        var channel = survey.Require(run.Arguments.Get(MagnetometerRecords.Channel), MagnetometerRecords.Channel);
        if (!isWrongSensor && UncorrectedChannel(readings) is { } uncorrected)
        {
            run.Report.Warn(
                $"{uncorrected} is {channel} plus the base's variation. So that has been taken off {channel} already, or the base has "
                    + $"the wrong sign. Give the uncorrected field as {MagnetometerRecords.Channel}, or leave the base out."
            );
        }
    }

    /// <summary>Warns of a base that stands still for much of a survey during which the field must have changed.</summary>
    public void WarnIfFrozen(double[] readings)
    {
        var share = BaseFaults.FrozenShare(readings);
        if (share > MostFrozenShare && share * survey.Count > FewestFrozenRecords)
        {
            run.Report.Warn($"The base reads one value for {100 * share:0} % of the records, so the variation there is not taken off.");
        }
    }

    /// <summary>Warns of readings that pass for a variation, but are the total field in µT.</summary>
    public void WarnOfMicrotesla(double[] readings, double median)
    {
        var isLikeField = Math.Abs((NanoteslaPerMicrotesla * median) - field.Where(double.IsFinite).Median()) < GreatestOffset;
        var isSteady = !readings.Any(reading => NanoteslaPerMicrotesla * Math.Abs(reading - median) > GreatestOffset);
        if (isLikeField && isSteady)
        {
            run.Report.Warn($"The base stays near {median:0.###}, as a total field in µT would, but is taken to be in nT. State its unit.");
        }
    }

    /// <param name="offset">The median of the variation, in nT.</param>
    /// <param name="option">The option that gives the level which was taken off the readings.</param>
    public void WarnOfOffset(double offset, Parameter option)
    {
        if (Math.Abs(offset) > GreatestOffset)
        {
            run.Report.Warn(
                $"The variation at the base is about {offset:N0} nT, which shifts all anomalies by as much. "
                    + $"Check {option}, and the base's unit."
            );
        }
    }

    /// <param name="stated">The position in the header; null if there is none.</param>
    /// <param name="isObservatory">Whether the header is that of an observatory, which may well be far away.</param>
    public void WarnOfPosition(BasePosition position, BasePosition? stated, bool isObservatory, Parameter option)
    {
        var advice = $"A wrong position shifts all anomalies. {option} takes the longitude first; west and south are negative.";
        if (stated is { } header && position.KilometresTo(header.Longitude, header.Latitude) is > SameStationKilometres and var apart)
        {
            run.Report.Warn($"The base is put {apart:N0} km from where the header has it ({header.Longitude},{header.Latitude}). {advice}");
            return;
        }

        var (x, y) = MetricCrs.Sample(survey.Track.X, survey.Track.Y);
        var (longitudes, latitudes) = survey.Crs.Transform(x, y, Crs.Wgs84);
        var distance = longitudes.Zip(latitudes, position.KilometresTo).Where(double.IsFinite).DefaultIfEmpty().Min();
        if (distance > FarthestKilometres && !isObservatory)
        {
            run.Report.Warn($"The base is put {distance:N0} km from the survey. {advice}");
        }
    }
}
