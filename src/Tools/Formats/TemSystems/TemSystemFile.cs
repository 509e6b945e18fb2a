using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>Reads a time-domain system in any of its formats, and refuses one that cannot be modelled.</summary>
internal static class TemSystemFile
{
    public const int MostCharacters = 1 << 20;

    /// <param name="receiver">The receiver's place, for a format that does not state it.</param>
    public static TemSystem Read(string file, Stream source, FramePoint? receiver)
    {
        var system = Parse(file, TextLines.ReadAll(file, source, MostCharacters), receiver);
        if (system.Channels is [])
        {
            throw new RefusalException($"{file} has no channel.");
        }

        foreach (var channel in system.Channels)
        {
            if (ChannelFaults.FirstOf(channel) is { } fault)
            {
                throw new RefusalException($"{file}, moment {channel.Moment}: {fault}.");
            }
        }

        return system;
    }

    private static TemSystem Parse(string file, string text, FramePoint? receiver)
    {
        bool HasRow(string pattern) => Regex.IsMatch(text, pattern, RegexOptions.IgnoreCase | RegexOptions.Multiline);

        var lines = text.Split('\n');
        if (HasRow(@"^\s*System\s+Begin"))
        {
            return StmFile.Read(file, lines, receiver);
        }

        if (HasRow(@"^\s*\[General\]") || FilePaths.Extension(file) == ".gex")
        {
            return GexFile.Read(file, lines);
        }

        if (FilePaths.Extension(file) == ".geo")
        {
            return new GeoFile(file, lines).Read();
        }

        throw new RefusalException($"{file} is not a time-domain system file. Give a .gex or .geo file, or an .stm file of ga-aem.");
    }
}
