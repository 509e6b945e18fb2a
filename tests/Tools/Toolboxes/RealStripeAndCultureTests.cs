using SharpCompress.Compressors.Xz;
using Xunit.Abstractions;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>microlevel and mag-remove-culture on 36 lines and a tie of Geoscience Australia's Osborne survey.</summary>
public class RealStripeAndCultureTests(ITestOutputHelper output) : KnownErrorWorkspace(output)
{
    private const int Tie = 5817;
    private const string Traverses = "samples WHERE line_type = 'traverse'";

    private static readonly Lazy<Reading[]> Osborne = new(ReadOsborne);

    [SharedFact]
    public void HeadingStripesGoAndTheGeologyStays()
    {
        ImportOsborne(reading => reading.Line == Tie ? 0 : reading.Line % 2 == 0 ? 5 : -5);
        AssertDoesNotWarn("microlevel --input @in.gpkg --channel mag --output @out.gpkg");
        AssertDoesNotWarn("microlevel --input @in.gpkg --channel delivered --output @clean.gpkg");

        var delivered = Numbers("in.gpkg", "delivered", Traverses);
        AssertFigure("Left of 5 nT", Rms(Numbers("out.gpkg", "mag_micro", Traverses), delivered), 0, 1.5);
        AssertFigure("Change to the delivered field, nT", Rms(Numbers("clean.gpkg", "delivered_micro", Traverses), delivered), 0, 1.3);
    }

    [SharedFact]
    public void ALineTooFarOffForMicrolevellingIsNamed()
    {
        ImportOsborne(reading => reading.Line == 5597 ? 40 : 0);
        AssertWarns("microlevel --input @in.gpkg --channel mag --output @out.gpkg", "neighbours: 5597. Run level-ties");
    }

    [SharedFact]
    public void DipolesAreMaskedAndAnUnlevelledTieIsNot()
    {
        ImportOsborne(reading => Dipoles(reading) + (reading.Line == Tie ? 100 : 0));
        AssertDoesNotWarn("mag-remove-culture --input @in.gpkg --channel mag --output @out.gpkg");

        double Masked(string where) => Numbers("out.gpkg", "avg(culture)", where)[0];
        AssertFigure("Masked where they give over 100 nT", Masked($"{Traverses} AND abs(mag - delivered) > 100"), 0.8, 1);
        AssertFigure("Masked where they give under 1 nT", Masked($"{Traverses} AND abs(mag - delivered) < 1"), 0, 0.06);
        AssertFigure("Masked on the tie", Masked("samples WHERE line_type = 'tie'"), 0, 0.15);
        AssertWarns("mag-remove-culture --input @in.gpkg --channel mag --threshold 0.1 --output @out.gpkg", "may be taking geology");
    }

    [SharedFact]
    public void AFieldWithoutSignalGetsTheLeastThreshold()
    {
        ImportOsborne(reading => Math.Round(Dipoles(reading) / 10) - reading.Field);
        var log = Run("mag-remove-culture --input @in.gpkg --channel mag --output @out.gpkg");

        Assert.Contains("threshold of 0.05 nT/m", log, StringComparison.Ordinal);
        AssertFigure("Masked", Numbers("out.gpkg", "avg(culture)")[0], 0.001, 0.05);
    }

    /// <summary>Twenty dipoles along a field of inclination −53°, 80 m below the sensor. Each gives 1000 nT at 80 m on its axis.</summary>
    private static double Dipoles(Reading reading)
    {
        const double depth = 80;
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(53));
        double Dipole(int index)
        {
            var east = ((reading.Longitude - 140.51) * 103_300) - (1000 + (630 * index));
            var north = ((reading.Latitude + 21.95) * 110_700) - (1000 + (1900 * (index % 4)) + (37 * index));
            var distance = double.Hypot(double.Hypot(east, north), depth);
            var alongField = ((north * cosine) + (depth * sine)) / distance;
            return 500 * Math.Pow(depth / distance, 3) * ((3 * alongField * alongField) - 1);
        }

        return Enumerable.Range(0, 20).Sum(Dipole);
    }

    /// <summary>Every third record in a window. The file is in the order of its lines.</summary>
    private static Reading[] ReadOsborne()
    {
        using var file = File.OpenRead(Checkout.Shared("data/osborne-mag/osborne-magnetic.csv.xz"));
        using var text = new StreamReader(new XZStream(file));
        var readings = new List<Reading>();
        text.ReadLine();
        while (text.ReadLine() is { } row && int.Parse(row.AsSpan(0, row.IndexOf(',', StringComparison.Ordinal))) <= Tie)
        {
            var cells = Array.ConvertAll(row.Split(','), double.Parse);
            if (cells is [_, > 140.51 and < 140.65, > -21.95 and < -21.87, ..])
            {
                readings.Add(new((int)cells[0], cells[1], cells[2], cells[4]));
            }
        }

        return [.. readings.Where((_, index) => index % 3 == 0)];
    }

    private void ImportOsborne(Func<Reading, double> error)
    {
        double[] Column(Func<Reading, double> value) => [.. Osborne.Value.Select(value)];
        Import(
            "in",
            4326,
            ("line", Column(reading => reading.Line)),
            ("longitude", Column(reading => reading.Longitude)),
            ("latitude", Column(reading => reading.Latitude)),
            ("delivered", Column(reading => reading.Field)),
            ("mag", Column(reading => reading.Field + error(reading)))
        );
    }

    private sealed record Reading(int Line, double Longitude, double Latitude, double Field);
}
