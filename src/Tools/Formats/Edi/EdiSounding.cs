using System.Numerics;
using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Edi;

/// <summary>A section's tippers with x to the file's north, in the file's time factor.</summary>
/// <param name="Tippers">Those that are known.</param>
/// <param name="Impedances">Zxy and Zyx at all frequencies, whose phases show the time factor.</param>
internal sealed record EdiSounding(EdiSection Section, List<TipperEstimate> Tippers, List<Complex> Impedances)
{
    private static readonly string[] TipperParts = ["TXR", "TXI", "TYR", "TYI"];

    public static EdiSounding Read(EdiSection section, RunContext run)
    {
        var sounding = section.HasSpectra ? FromSpectra(section, run) : FromTransferFunctions(section, run);

        // Many programs write zeros where there is no tipper.
        sounding.Tippers.RemoveAll(tipper => !tipper.IsKnown || tipper.Size == 0);
        return sounding;
    }

    private static EdiSounding FromTransferFunctions(EdiSection section, RunContext run)
    {
        if (section.Blocks.Find(block => TipperParts.Contains(block.Keyword)) is not { } first)
        {
            return new(section, [], []);
        }

        EdiBlock Required(string keyword) =>
            section.Find(keyword) ?? throw first.Refuse($"needs >{keyword} too. The file may be cut short");
        var frequencies = Required("FREQ").Values();
        var count = frequencies.Length;
        double[] Part(string keyword) => Required(keyword).Values(count);
        Complex[] Element(string name) => [.. Part($"{name}R").Zip(Part($"{name}I"), (real, imaginary) => new Complex(real, imaginary))];
        double[]? Variances(string name) => section.Find($"{name}VAR", $"{name}.VAR")?.Values(count);

        var tx = Element("TX");
        var ty = Element("TY");
        var variancesX = Variances("TX");
        var variancesY = Variances("TY");
        var angles = Angles(section, first, count, run);
        var axes = new EdiAxes(section, run);
        TipperEstimate Tipper(double frequency, int i) =>
            axes.ToNorth(new(frequency, tx[i], ty[i], variancesX?[i] ?? double.NaN, variancesY?[i] ?? double.NaN), angles?[i]);
        string[] impedances = ["ZXY", "ZYX"];
        var stated = impedances.Where(name => section.Find($"{name}R") is not null && section.Find($"{name}I") is not null);
        return new(section, [.. frequencies.Select(Tipper)], [.. stated.SelectMany(Element)]);
    }

    /// <summary>The azimuth of the tipper's x axis at each frequency; null if it is that of the sensor.</summary>
    private static double[]? Angles(EdiSection section, EdiBlock tipper, int count, RunContext run)
    {
        var stated = tipper.Option("ROT")?.ToUpperInvariant().Replace(".EXP", "", StringComparison.Ordinal);
        if (stated == "NONE")
        {
            return null;
        }

        if (stated is not null && section.Find(stated) is { } named)
        {
            return named.Values(count);
        }

        if (stated is not (null or "TROT" or "ZROT"))
        {
            return [.. Enumerable.Repeat(stated == "NORTH" ? 0 : tipper.Number("ROT") ?? 0, count)];
        }

        var block = section.Find("TROT") ?? section.Find("ZROT");
        var angles = block?.Values(count);
        if (block?.Keyword == "ZROT" && angles!.Any(angle => Math.Abs(angle) > 0))
        {
            run.Report.Warn(
                $"{tipper.File} states a rotation for its impedances only, and the tipper is taken to share it. "
                    + "If it does not, add ROT=NONE to >TXR.EXP."
            );
        }

        return angles;
    }

    private static EdiSounding FromSpectra(EdiSection section, RunContext run)
    {
        var sounding = new EdiSounding(section, [], []);
        var types = section.ChannelTypes();
        var local = (X: types.IndexOf("HX"), Y: types.IndexOf("HY"));
        var vertical = types.IndexOf("HZ");
        if (local.X < 0 || local.Y < 0 || vertical < 0)
        {
            return sounding;
        }

        var reference = RemoteReference(types) ?? local;
        var electric = (X: types.IndexOf("EX"), Y: types.IndexOf("EY"));
        var axes = new EdiAxes(section, run);
        foreach (var block in section.Blocks.Where(block => block.Keyword == "SPECTRA"))
        {
            var values = block.Values(types.Count * types.Count);
            var powers = new CrossPowers((one, other) => Power(values, types.Count, one, other), local, reference);
            var frequency = block.Number("FREQ") ?? throw block.Refuse("lacks its FREQ. Export the file again");
            var tipper = powers.Tipper(frequency, vertical, block.Number("AVGT") ?? double.NaN);
            sounding.Tippers.Add(axes.ToNorth(tipper, block.Number("ROTSPEC")));
            if (electric is ( >= 0, >= 0))
            {
                sounding.Impedances.AddRange([powers.TransferTo(electric.X).OfY, powers.TransferTo(electric.Y).OfX]);
            }
        }

        return sounding;
    }

    /// <summary>Two channels beyond the station's own, such as a second HX or an RX; electric ones if there are no others.</summary>
    private static (int X, int Y)? RemoteReference(List<string?> types)
    {
        bool IsOwn(int channel) => types[channel] is "HX" or "HY" or "EX" or "EY" && types.IndexOf(types[channel]) == channel;
        var remote = Enumerable
            .Range(0, types.Count)
            .Where(channel => !IsOwn(channel) && types[channel] is [.., 'X' or 'Y'])
            .OrderBy(channel => types[channel]!.Contains('E', StringComparison.Ordinal));
        return remote.ToList() is [var x, var y, ..] ? (x, y) : null;
    }

    /// <summary>⟨A B*⟩ from a matrix with the real parts below its diagonal, and the imaginary parts of the same powers above it.</summary>
    private static Complex Power(double[] matrix, int size, int one, int other)
    {
        var row = Math.Max(one, other);
        var column = Math.Min(one, other);
        return new(matrix[(row * size) + column], Math.Sign(one - other) * matrix[(column * size) + row]);
    }
}
