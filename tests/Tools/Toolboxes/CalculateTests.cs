using System.Text.Json;
using AeroGeo.Engine;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using CsCheck;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class CalculateTests : Workspace
{
    private const double Null = double.NaN;

    public CalculateTests() =>
        ImportAs(
            "in",
            "line,bx (nT),by (nT),bz (uT),radar (ft),gps (m),pitch (deg),a,b,mag-raw,site,k (%),th (ppm),g (mGal)",
            [
                "10,3000,4000,12,100,130.48,60,3,2,1,A,2,8,10",
                "10,0,3000,4,200,160.96,0,-4,0,2,B,1,8,10",
                "20,,3000,4,50,115.24,90,,5,3,,4,8,10",
            ]
        );

    [Theory]
    [InlineData("r = 1 + 2 * 3 - 4 / 8", 6.5, 6.5, 6.5)]
    [InlineData("r = -a^2", -9, -16, Null)]
    [InlineData("r = 2^3^2 + 2**-1 - 10 - 2", 500.5, 500.5, 500.5)]
    [InlineData("r = a % 3 + 1e1 + .5", 10.5, 9.5, Null)]
    [InlineData("R = ABS(A) − \"mag-raw\"", 2, 2, Null)]
    [InlineData("r = a^0", 1, 1, Null)]
    [InlineData("r = a > 0 ? 1 : b == 0 ? 2 : 3", 1, 2, Null)]
    [InlineData("r = if(b = 0, -1, a / b)", 1.5, -1, Null)]
    [InlineData("r = CASE WHEN b = 2 THEN 7 WHEN b > 2 THEN 8 END", 7, Null, 8)]
    [InlineData("r = a > 0 or b > 4", 1, 0, 1)]
    [InlineData("r = a > 0 && b < 4", 1, 0, 0)]
    [InlineData("r = a > 0 and b > 4", 0, 0, Null)]
    [InlineData("r = not a <> 3", 1, 0, Null)]
    [InlineData("r = (a == DUMMY) + (a is null) + isnull(a) + 10 * (a is not null)", 10, 10, 3)]
    [InlineData("r = coalesce(a, b)", 3, -4, 5)]
    [InlineData("r = nullif(b, 0)", 2, Null, 5)]
    [InlineData("r = max(a, b, 1) + min(a, b)", 5, -3, Null)]
    [InlineData("r = mean(a, b, 1) + sum(b, b)", 6, -1, Null)]
    [InlineData("r = clamp(1, b, 4)", 2, 1, 4)]
    [InlineData("r = round(b / 2) + round(1234.567, 1) + round(150, -2)", 1435.6, 1434.6, 1437.6)]
    [InlineData("r = floor(-1.5) + ceil(1.2) * 10 + trunc(-1.5) * 100 + sign(a)", -81, -83, Null)]
    [InlineData("r = ln(exp(b)) + log10(1000) + pow(b, 2)", 9, 3, 33)]
    [InlineData("r = line == 10 ? b : -b", 2, 0, -5)]
    [InlineData("r = (site == 'a') + (line != '10')", 1, 0, Null)]
    [InlineData("r = geom_x - 500000", 0, 30, 60)]
    [InlineData("@t = b + 1 # not written\nr = @t\n  * 2;\nr = r + 1;", 7, 3, 13)]
    public void ValuesAreAsByHand(string expression, double first, double second, double third)
    {
        Calculate(expression);
        AssertValues(first, second, third);
        Assert.Equal(Columns("in.gpkg").Length + 1, Columns("out.gpkg").Length);
    }

    [Theory]
    [InlineData("r = sqrt(bx^2 + by^2 + bz^2)", "nT", 13000, 5000, Null)]
    [InlineData("r = hypot(bz, bx, by)", "µT", 13, 5, Null)]
    [InlineData("r = gps - radar", "m", 100, 100, 100)]
    [InlineData("r = radar * 0.3048 - gps", "m", -100, -100, -100)]
    [InlineData("h = radar * 0.3048; r = gps - h", "m", 100, 100, 100)]
    [InlineData("r [m] = radar", "m", 30.48, 60.96, 15.24)]
    [InlineData("r [m] = radar * 0.3048", "m", 30.48, 60.96, 15.24)]
    [InlineData("r [m] = unitless(radar)", "m", 100, 200, 50)]
    [InlineData("r = (bx + by) / 2 - 500", "nT", 3000, 1000, Null)]
    [InlineData("r = 3.048 [m] + radar", "ft", 110, 210, 60)]
    [InlineData("r = radar > 31 [m]", null, 0, 1, 0)]
    [InlineData("r = bz / by", null, 3, 4.0 / 3, 4.0 / 3)]
    [InlineData("r [%] = 100 * (bz / by)", "%", 300, 400.0 / 3, 400.0 / 3)]
    [InlineData("r [S] = b [S/m] * 2 [m]", "S", 4, 0, 10)]
    [InlineData("r = th / k", "ppm/%", 4, 8, 2)]
    [InlineData("r = by^2 / 1e6 [m]", "nT²/m", 16, 9, 9)]
    [InlineData("r = g + 0.3086 [mGal/m] * radar", "mGal", 19.406128, 28.812256, 14.703064)]
    [InlineData("r [cps] = 50 * k", "cps", 100, 50, 200)]
    [InlineData("r [km/h] = b [m] / 500 [ms]", "km/h", 14.4, 0, 36)]
    [InlineData("r = by * b", null, 8000, 0, 15000)]
    [InlineData("r = radar * cos(pitch)", "ft", 50, 200, 0)]
    [InlineData("r = cos(pitch * pi / 180) + cos(radians(pitch)) + cos(unitless(pitch) [deg])", null, 1.5, 3, 0)]
    [InlineData("r = cos(2 * pitch) + cos(2 * pitch * 3.14159265359 / 180)", null, -1, 2, -2)]
    [InlineData("r = sin(pi() / 2) + cos(60 [deg]) + sin(b * pi / 2)", null, 1.5, 1.5, 2.5)]
    [InlineData("r = atan2(by, by)", "rad", Math.PI / 4, Math.PI / 4, Math.PI / 4)]
    [InlineData("r [deg] = acos(cos(pitch))", "°", 60, 0, 90)]
    [InlineData("r [deg] = atan(1) * 180 / pi", "°", 45, 45, 45)]
    [InlineData("r = degrees(atan2(bz, 4000 [nT] + 0 * by))", "°", 71.565051177078, 45, 45)]
    public void UnitsFollow(string expression, string? unit, double first, double second, double third)
    {
        Calculate(expression);
        AssertValues(first, second, third);
        Assert.Equal(unit, InfoOf("r").Unit);
    }

    [Theory]
    [InlineData("r = a / b", "1 record with a division by zero left NULL in r")]
    [InlineData("r = sqrt(a) + ln(b)", "1 record left NULL in r, where a function has no finite value")]
    [InlineData("r = exp(b * 200)", "1 record left NULL in r, where")]
    [InlineData("r = radar * 0.3048", "r gets no unit")]
    [InlineData("r = radar - b", "'b' has no unit, and is taken to be in ft")]
    [InlineData("r = site == 'C'", "No record has 'C' in site")]
    [InlineData("r = b; s = site", "s is NULL at every record")]
    public void WhatMayBeWrongIsWarnedOf(string expression, string warning) =>
        Assert.Contains($"Warning: {warning}", Calculate(expression), StringComparison.Ordinal);

    [Theory]
    [InlineData("r = if(b != 0, a / b, 0)")]
    [InlineData("r = coalesce(a / b, 0)")]
    [InlineData("r = b != 0 and a / b > 1")]
    public void AGuardedDivisionIsNoFault(string expression) =>
        Assert.DoesNotContain("Warning", Calculate(expression), StringComparison.Ordinal);

    [Theory]
    [InlineData("r = bx + gps", "'gps' is in m, and 'bx' in nT")]
    [InlineData("r = bx^2 + by", "'by' is in nT, and 'bx^2' in nT²")]
    [InlineData("r = b > 1 ? g : gps", "in mGal")]
    [InlineData("r = gps - (radar + radar) * 0.3048 / 2", "may or may not be meant to convert")]
    [InlineData("r [m] = bx", "cannot be converted to m")]
    [InlineData("r = cos(b)", "degrees or in radians")]
    [InlineData("r = cos(60)", "degrees or in radians")]
    [InlineData("d = 1.7; r = cos(d)", "degrees or in radians")]
    [InlineData("r = cos(0.4 * pitch)", "degrees or in radians")]
    [InlineData("r [ppm] = bx / by", "plain ratio")]
    [InlineData("r = cos(gps)", "degrees or in radians")]
    [InlineData("r = log(b)", "ln or log10")]
    [InlineData("r = sqr(b)", "Did you mean 'sqrt'?")]
    [InlineData("r = atan2(b)", "takes 2 arguments, not 1")]
    [InlineData("r = radr", "Did you mean 'radar'?")]
    [InlineData("r = (a + b", "at its end: ')' is expected")]
    [InlineData("r = a b", "character 7")]
    [InlineData("r = 2a", "no number")]
    [InlineData("r = 1,5", "decimal point")]
    [InlineData("r = 1e999", "too large")]
    [InlineData("r = 1 < a < 3", "chained")]
    [InlineData("r = s = 3", "second =")]
    [InlineData("r = 'mag-raw'", "double quotes")]
    [InlineData("r = a == 'b'", "double quotes")]
    [InlineData("r = \"a", "not closed")]
    [InlineData("a + b", "starts with the new channel's name")]
    [InlineData("@t = a", "makes no channel")]
    [InlineData("a = a + 1", "stays as it is")]
    [InlineData("line = 1", "own columns")]
    [InlineData("r = null", "No record")]
    public void AFaultIsRefusedWithItsCause(string expression, string cause) => AssertRefused(CommandOf(expression), cause);

    [Fact]
    public void TheLimitsHoldExactly()
    {
        static string Nested(int depth) => $"r = {new string('(', depth)}b{new string(')', depth)}";
        static string Chain(int operations) => "r = b" + string.Concat(Enumerable.Repeat("+b", operations));
        Calculate(Nested(50));
        Calculate(Chain(500));
        AssertValues(1002, 0, 2505);
        Calculate($"r = sum(b{string.Concat(Enumerable.Repeat(",b", 4000))})".PadRight(10_000));

        AssertRefused(CommandOf(Nested(51)), "over 50 deep");
        AssertRefused(CommandOf($"r = {new string('-', 9000)}b"), "over 50 deep");
        AssertRefused(CommandOf(Chain(501)), "over 500 operations");
        AssertRefused(CommandOf("r = b".PadRight(10_001)), "over 10,000 characters");
    }

    [Fact]
    public void AnyRowOfTokensIsComputedOrRefused()
    {
        string[] values = ["a", "bx", "bz", "radar", "pitch", "site", "line", "0", "2", "1e308", "null", "'A'", "(b", "b)", "2 [m/s]"];
        string[] joints = ["+", "*", "/", "^", "%", "==", "<", "or", "? 1 :", "[°] -", "; s =", "+ cos(gps) *", "* round(a, 400) +", ","];
        Gen.Select(Gen.OneOfConst(values), Gen.OneOfConst(joints), (value, joint) => $"{value} {joint} ")
            .Array[1, 4]
            .Holds(pairs =>
            {
                var (code, _, log) = Try(CommandOf($"r = {string.Concat(pairs)} gps"));
                Assert.True(code is 0 or 2, log);
            }, 100);
    }

    [Fact]
    public void HistoryMakesItAgainWithCommasQuotesAndRows()
    {
        Run("calculate --input @in.gpkg --expression \"s = max(a, b)\" --output @first.gpkg");
        Write(
            "list.yaml",
            """
            steps:
              - tool: calculate
                input: first.gpkg
                output: out.gpkg
                expression:
                  - t = min(s, "mag-raw")
                  - |
                    u = t + 1  # one more
                    r = hypot(u, 0)
            """
        );
        Run("run @list.yaml");
        Write("again.yaml", Run("history @out.gpkg --into again"));
        Run("run @again.yaml");

        Assert.Equal([2, 1, Null], Numbers("again/out.gpkg", "r"));
        Assert.Equal(("r = hypot(u, 0)", "calculate"), (InfoOf("r").Description, InfoOf("r").MadeBy));
    }

    [Fact]
    public void AMaskOnAComponentHoldsForTheTotalAndAResultMadeAnewOutdatesItsCopies()
    {
        Calculate("r = hypot(by, bz)");
        Run("mask-lines --input @out.gpkg --channel \"by (nT)\" --max 3500 --output @masked.gpkg");
        Run("calculate --input @masked.gpkg --expression \"s = r + 1\" --output @s.gpkg");
        Assert.Equal([Null, 5001, 5001], Numbers("s.gpkg", "s"));

        AssertRefused("calculate --input @s.gpkg --expression \"r = r + 1\" --output @anew.gpkg", "stays as it is");
        Run("calculate --input @s.gpkg --expression \"r = by\" --output @anew.gpkg");
        var log = Run("calculate --input @anew.gpkg --expression \"t = s\" --output @t.gpkg");
        Assert.Contains("out of date", log, StringComparison.Ordinal);
    }

    /// <summary>By way of a recipe, since a command of these tests cannot hold double quotes.</summary>
    private string CommandOf(string expression)
    {
        var quoted = JsonSerializer.Serialize(expression);
        Write("recipe.yaml", $"steps: [{{tool: calculate, input: in.gpkg, output: out.gpkg, expression: {quoted}}}]");
        return "run @recipe.yaml --overwrite";
    }

    private string Calculate(string expression) => Run(CommandOf(expression));

    private void AssertValues(params double[] expected) =>
        Assert.Equal(expected, Numbers("out.gpkg", "r"), (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-9);

    private ChannelInfo InfoOf(string channel)
    {
        using var survey = Survey.Open(new(At("out.gpkg")), Workers.One);
        return survey.Metadata.Of(channel);
    }
}
