using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Whether a table's positions are plausible in their CRS, and agree with its other coordinates.</summary>
internal sealed class PositionChecks(Positions positions, SourceTable table, IReporter report)
{
    /// <summary>Zones are often used some way beyond their borders.</summary>
    private const double MarginDegrees = 4;

    /// <summary>More than any change of datum moves a point.</summary>
    private const double DisagreeingMetres = 2000;

    /// <summary>Two antennas of one aircraft, or an aircraft and its bird, are nearer than this.</summary>
    private const double RivalMetres = 100;

    private double[] X => positions.X;

    private double[] Y => positions.Y;

    private Crs Crs => positions.Crs;

    /// <summary>Loggers write 0, 0 while they have no fix. It is a position only in a survey that comes near it.</summary>
    public void ClearZeros()
    {
        var near = Crs.IsGeographic ? 2 : 100_000;
        bool IsZero(int record) => X[record] == 0 && Y[record] == 0;
        var records = Enumerable.Range(0, X.Length);
        var zeros = records.Where(IsZero).ToList();
        if (zeros is [] || records.Any(record => !IsZero(record) && double.Hypot(X[record], Y[record]) < near))
        {
            return;
        }

        if (zeros.Count == X.Length && X.Length > 1)
        {
            throw new RefusalException($"{table.Name} has 0, 0 as the position of every record, as if it were logged without a GPS.");
        }

        if (zeros.Count < X.Length)
        {
            zeros.ForEach(record => X[record] = Y[record] = double.NaN);
            report.Note($"{table.Name}: the position 0, 0 of {Phrases.Count(zeros.Count, "record")} is taken to mean 'no fix'");
        }
    }

    /// <summary>A second pair of coordinates may be in another CRS, and be the one that --crs was meant for.</summary>
    public void NameRival(CoordinateColumns rival, CoordinateColumns taken)
    {
        var apart = CoordinateColumns
            .SomeOf(X.Length)
            .Select(record => double.Hypot(rival.East.Number(record) - X[record], rival.North.Number(record) - Y[record]))
            .Where(double.IsFinite)
            .Median();
        var areChecked = Roles.Longitude.In(table.Names) is not null && apart > DisagreeingMetres;
        if (apart > RivalMetres && !areChecked && table.Crs is null)
        {
            report.Warn(
                $"{table.Name} also has {rival}, which differ from {taken} by {apart:N0}. "
                    + $"If it is they that are in {Crs}, give --x {rival.East.Name} --y {rival.North.Name}."
            );
        }
        else
        {
            report.Note($"{rival} could also be the position; --x and --y choose");
        }
    }

    /// <summary>
    /// Compares with the longitudes and latitudes that many files also have. A header that names the wrong zone is overruled by them.
    /// </summary>
    public Positions CheckedAgainstDegrees(bool mayMend)
    {
        if (
            Crs.IsGeographic
            || table.Find(Roles.Longitude.In(table.Names)) is not { } longitude
            || table.Find(Roles.Latitude.In(table.Names)) is not { } latitude
        )
        {
            return positions;
        }

        var some = CoordinateColumns.SomeOf(X.Length);
        double[] Degrees(Column column) => [.. some.Select(CoordinateValues.ReaderOf(column, table))];
        double Miss(Crs? crs)
        {
            var (x, y) = crs is null ? ([], []) : Crs.Wgs84.Transform(Degrees(longitude), Degrees(latitude), crs);
            return x.Select((_, i) => double.Hypot(x[i] - X[some[i]], y[i] - Y[some[i]])).Where(double.IsFinite).Median();
        }

        if (Miss(Crs) is not (> DisagreeingMetres and var miss))
        {
            return positions;
        }

        var neighbour = Crs.Epsg is { } code
            ? new[] { code - 1, code + 1 }
                .Select(other => Crs.TryParse($"{other}"))
                .FirstOrDefault(other => Miss(other) < DisagreeingMetres)
            : null;
        report.Warn(
            $"{table.Name}: in {Crs} the positions are {miss / 1000:N0} km from {longitude.Name} and {latitude.Name}. "
                + (
                    neighbour is null ? "Check --crs."
                    : mayMend ? $"They agree in {neighbour}, so that is taken; --crs overrules it."
                    : $"They agree in {neighbour}; check --crs."
                )
        );
        return mayMend && neighbour is not null ? positions with { Crs = neighbour } : positions;
    }

    public void Check(string east, string north, bool named)
    {
        var (someX, someY) = MetricCrs.Sample(X, Y);
        if (someX.Length == 0)
        {
            throw new RefusalException(
                $"{table.Name} has no record with numbers in both {east} and {north}. Name the coordinates with --x and --y."
            );
        }

        double x = someX.Median(),
            y = someY.Median();
        var middle = $"{table.Name}: {east} {x:0.#####}, {north} {y:0.#####}";
        if (!Covers(x, y))
        {
            if (Covers(y, x) && (!named || Crs.IsGeographic))
            {
                throw new RefusalException($"{middle} fits {Crs} only with the two swapped. Give --x {north} --y {east}, or check --crs.");
            }

            if (Crs.IsGeographic && (Math.Abs(y) > 90 || Math.Abs(x) > 360))
            {
                throw new RefusalException($"{middle} cannot be degrees, as {Crs} demands. Give the right --crs.");
            }

            report.Warn($"{middle} lies outside the area for which {Crs} is meant. Check --crs.");
        }
        else if (!Crs.IsGeographic && Math.Abs(x) <= 180 && Math.Abs(y) <= 90)
        {
            report.Warn($"{middle} looks like degrees, but {Crs} is projected. Check --crs.");
        }

        Tidy();
        WarnOfStrays(someX, someY);
    }

    /// <summary>A GPS drop-out logged as a dummy, or a slip of the keyboard, lies far from all other records.</summary>
    private void WarnOfStrays(double[] someX, double[] someY)
    {
        double x = someX.Median(),
            y = someY.Median();
        var reach = (Crs.IsGeographic ? 2 : 200_000) + (20 * double.Hypot(someX.InterquartileRange(), someY.InterquartileRange()));
        bool IsStray(int record) =>
            Math.Abs(Crs.IsGeographic ? Math.IEEERemainder(X[record] - x, 360) : X[record] - x) + Math.Abs(Y[record] - y) > reach;
        if (Enumerable.Range(0, X.Length).Where(IsStray).ToList() is [var first, ..] strays)
        {
            report.Warn(
                $"{table.Name} has {Phrases.Count(strays.Count, "record")} far from all others, first record {first + 1} at {X[first]}, {Y[first]}. "
                    + "Mend the file, or give --dummy for a value that means 'no position'."
            );
        }
    }

    /// <summary>Makes impossible positions missing, and longitudes run from −180 to 180.</summary>
    private void Tidy()
    {
        for (var record = 0; record < X.Length; record++)
        {
            if (!double.IsFinite(X[record] + Y[record]) || (Crs.IsGeographic && (Math.Abs(Y[record]) > 90 || Math.Abs(X[record]) > 360)))
            {
                X[record] = Y[record] = double.NaN;
            }
            else if (Crs.IsGeographic && X[record] > 180)
            {
                X[record] -= 360;
            }
        }
    }

    private bool Covers(double x, double y)
    {
        var (longitude, latitude) = Crs.IsGeographic ? ([x], [y]) : Crs.Transform([x], [y], Crs.Wgs84);
        var area = Crs.AreaOfUse ?? new(-180, -90, 180, 90);
        var width = area.Width >= 0 ? area.Width : area.Width + 360;
        return Math.Abs(longitude[0]) <= 360
            && Math.Abs(latitude[0]) <= 90
            && latitude[0] >= area.South - MarginDegrees
            && latitude[0] <= area.North + MarginDegrees
            && Math.Abs(Math.IEEERemainder(longitude[0] - area.West - (width / 2), 360)) <= (width / 2) + MarginDegrees;
    }
}
