using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>The channels in which one step of processing hands readings, flags and noise on to the next.</summary>
internal sealed class ProcessedChannels(Survey survey, SurveySoundings soundings)
{
    private const string CorrectedSuffix = "_cor";
    private const string LevelledSuffix = "_lev";
    private const string FlagLegend = "1 sferic, 2 power line, 4 noisy, 8 masked, 16 filled";

    private readonly ChannelSet results = new(survey);

    /// <summary>None is set if the survey has no flags for the pair.</summary>
    public ReadingFlags[] ReadFlags(FdemCoil coil) =>
        survey.Find(FlagChannel(coil)) is { } channel
            ? Array.ConvertAll(survey.ReadStored(channel), flags => flags > 0 ? (ReadingFlags)(int)flags : ReadingFlags.None)
            : new ReadingFlags[survey.Count];

    /// <returns>Null if the survey has no noise for the pair.</returns>
    public double[]? ReadNoise(FdemCoil coil) => survey.Find(NoiseChannel(coil)) is { } channel ? survey.Read(channel) : null;

    /// <param name="replaces">Whether they carry on the flags of an earlier step.</param>
    public void AddFlags(FdemCoil coil, ReadingFlags[] flags, bool replaces) =>
        results.Add(FlagChannel(coil), null, FlagLegend, Array.ConvertAll(flags, flag => (double)(int)flag), replaces);

    public void AddNoise(FdemCoil coil, double[] noise)
    {
        var rounded = Array.ConvertAll(noise, value => RoundNumbers.Significant(value, 3));
        results.Add(NoiseChannel(coil), null, "Relative standard errors of both parts, summed", rounded);
    }

    /// <summary>Writes what was added, and the soundings' readings as NAME_cor.</summary>
    public void WriteCorrected(ToolRun run, OutputParameter output) => Write(run, output, "corrected", name => name + CorrectedSuffix);

    /// <summary>Writes what was added, and the soundings' readings as NAME_lev, also if they came from NAME_cor.</summary>
    public void WriteLevelled(ToolRun run, OutputParameter output) =>
        Write(run, output, "levelled", name => WithoutCorrectedSuffix(name) + LevelledSuffix);

    private static string WithoutCorrectedSuffix(string name) =>
        name.EndsWith(CorrectedSuffix, StringComparison.Ordinal) ? name[..^CorrectedSuffix.Length] : name;

    private string FlagChannel(FdemCoil coil) => $"flag_{soundings.System.SuffixOf(coil)}";

    private string NoiseChannel(FdemCoil coil) => $"noise_{soundings.System.SuffixOf(coil)}";

    /// <summary>The readings of all pairs get new names, to which the output's system then points.</summary>
    private void Write(ToolRun run, OutputParameter output, string treatment, Func<string, string> rename)
    {
        foreach (var (channel, name) in soundings.Channels.Index())
        {
            var scale = soundings.ScaleOf(channel);
            var stored = Array.ConvertAll(soundings.Readings[channel], reading => Math.Round(reading * scale, 3));
            results.Add(new(rename(name), Units.PartsPerMillion, $"{name}, {treatment}") { Parent = name }, stored);
        }

        FdemCoil Renamed(FdemCoil coil) => coil with { Inphase = rename(coil.Inphase!), Quadrature = rename(coil.Quadrature!) };
        var system = soundings.System with { Coils = soundings.Coils.ConvertAll(Renamed) };
        results.Metadata = results.Metadata with { Height = soundings.HeightChannel, System = system };

        var firstFlags = FlagChannel(soundings.Coils[0]);
        results.Theme = new(firstFlags, _ => Qml.Flags(firstFlags));
        results.Write(run, output);
    }
}
