using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Formats.Edi;

/// <summary>Reads the tippers of an EDI file (the SEG's MT/EMAP standard of 1987) as a record for each station and frequency.</summary>
internal static class EdiReader
{
    private const int LongestFile = 32 << 20;

    public static bool Claims(SourceFile file) => file.Extension == ".edi" || file.StartsWith(">HEAD"u8);

    public static SourceTable Read(SourceFile file, ReadOptions options, RunContext run, Action<double> progress)
    {
        var blocks = ReadBlocks(file, options, run);
        var head = blocks.First(block => block.Keyword == "HEAD");
        var layout = blocks.Find(block => block.Keyword == "=DEFINEMEAS");
        var words = head with { Text = head.Text + blocks.Find(block => block.Keyword == "INFO")?.Text };
        var conventions = new EdiConventions(words, run);
        var soundings = SoundingsIn(blocks, file, run);
        var records = new List<StationRecord>();
        foreach (var (index, sounding) in soundings.Index())
        {
            var isOnly = soundings.Count == 1;
            var name = (isOnly ? head.Entry("DATAID") : sounding.Section.Head.Option("SECTID")) ?? (isOnly ? file.Stem : $"{index + 1}");
            var place = EdiPlace.Of(head, layout, sounding.Section.Sensor("HX"), isOnly, run);
            List<TipperEstimate> tippers = sounding.Tippers is [] ? [TipperEstimate.Unknown] : conventions.Apply(sounding);
            records.AddRange(tippers.Select(tipper => new StationRecord(name, place, tipper)));
        }

        WarnOfSize(records, file, run);
        progress(1);
        var columns = ColumnsOf(records).FindAll(column => options.Keeps(column.Name));
        return new(file.Name, columns) { Crs = DatumOf(head, run) };
    }

    private static List<EdiBlock> ReadBlocks(SourceFile file, ReadOptions options, RunContext run)
    {
        var blocks = EdiBlock.AllIn(file.Name, TextLines.ReadAll(file.Name, File.OpenRead(file.Path), LongestFile));
        var head =
            blocks.Find(block => block.Keyword == "HEAD")
            ?? throw new RefusalException($"{file.Name} has no >HEAD, and so is no EDI file of magnetotelluric data.");
        if (!blocks.Exists(block => block.Keyword == "END"))
        {
            run.Report.Warn($"{file.Name} has no >END, and may be cut short.");
        }

        // An EMPTY of 0 cannot be told from an angle or a real part of 0; a tipper that is all zeros is left out in any case.
        double[] dummies = head.Number("EMPTY") is { } empty and not 0 ? [empty, .. options.Dummies] : options.Dummies;
        return blocks.ConvertAll(block => block with { Dummies = dummies });
    }

    /// <summary>The stations with a tipper, from spectra only if none is stated; or else one without, which keeps its position.</summary>
    private static List<EdiSounding> SoundingsIn(List<EdiBlock> blocks, SourceFile file, RunContext run)
    {
        var sections = EdiSection.AllIn(blocks);
        if (sections is [])
        {
            throw new RefusalException($"{file.Name} has neither >=MTSECT nor >=SPECTRASECT. Export its transfer functions as EDI again.");
        }

        foreach (var ofKind in sections.GroupBy(section => section.HasSpectra).OrderBy(kind => kind.Key))
        {
            var soundings = ofKind.Select(section => EdiSounding.Read(section, run)).ToList();
            soundings.RemoveAll(sounding => sounding.Tippers is []);
            if (soundings is [_, ..])
            {
                run.NoteOnce(ofKind.Key ? "Tippers are computed from the spectra" : "Tippers are read with x to north");
                return soundings;
            }
        }

        run.Report.Warn($"{file.Name} has no tipper (>TXR.EXP, or spectra with HZ), or one of zeros. Its station is kept without.");
        return [new(sections[0], [], [])];
    }

    private static void WarnOfSize(List<StationRecord> records, SourceFile file, RunContext run)
    {
        var size = records.Select(record => record.Tipper.Size).Median();
        if (size > 1)
        {
            run.Report.Warn($"{file.Name}: the tipper is typically {size:0.#}, and seldom over 1 in nature. Check HZ's calibration.");
        }
    }

    /// <returns>Null for a datum that is not known.</returns>
    private static Crs? DatumOf(EdiBlock head, RunContext run)
    {
        if (head.Entry("DATUM") is not { } stated)
        {
            run.NoteOnce("EDI positions without a DATUM are taken as WGS 84; --crs gives another");
            return Crs.Wgs84;
        }

        return string.Concat(stated.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant() switch
        {
            "WGS84" or "WGS1984" => Crs.Wgs84,
            "NAD83" => Crs.FromEpsg(4269),
            "NAD27" => Crs.FromEpsg(4267),
            "GDA94" => Crs.FromEpsg(4283),
            "GDA2020" => Crs.FromEpsg(7844),
            "ETRS89" => Crs.FromEpsg(4258),
            _ => null,
        };
    }

    private static List<Column> ColumnsOf(List<StationRecord> records)
    {
        Column Of(string name, string? unit, string? description, Func<StationRecord, double> value)
        {
            var column = Column.Of(name, unit, records.Select(value));
            column.Description = description;
            return column;
        }

        // A variance of zero stands for none.
        static double Deviation(double variance) => variance > 0 ? Math.Sqrt(variance) : double.NaN;
        var parts = TipperColumns.Parts;
        return
        [
            Column.Of(TipperColumns.Station, records.Select(record => record.Station)),
            Of("longitude", null, null, record => record.Place.Longitude),
            Of("latitude", null, null, record => record.Place.Latitude),
            Of("elevation", Units.Metre, null, record => record.Place.Elevation),
            Of(TipperColumns.Frequency, "Hz", null, record => record.Tipper.Frequency),
            Of(parts[0], null, "Real part of the tipper toward true north", record => record.Tipper.Tx.Real),
            Of(parts[1], null, "Imaginary part of the tipper toward true north", record => record.Tipper.Tx.Imaginary),
            Of(parts[2], null, "Real part of the tipper toward east", record => record.Tipper.Ty.Real),
            Of(parts[3], null, "Imaginary part of the tipper toward east", record => record.Tipper.Ty.Imaginary),
            Of(TipperColumns.Errors[0], null, "Standard deviation of Tx", record => Deviation(record.Tipper.VarianceX)),
            Of(TipperColumns.Errors[1], null, "Standard deviation of Ty", record => Deviation(record.Tipper.VarianceY)),
        ];
    }

    private sealed record StationRecord(string Station, EdiPlace Place, TipperEstimate Tipper);
}
