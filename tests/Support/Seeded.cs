using CsCheck;

namespace AeroGeo.Tests.Support;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Holds<T>(this Gen<T> cases, Action<T> property, int count = 200)
    {
        var random = new PCG(1, 20260101);
        for (var i = 0; i < count; i++)
        {
            var example = cases.Generate(random, null, out _);
            try
            {
                property(example);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i} fails: {Check.Print(example)}", failure);
            }
        }
    }

    /// <summary>Evenly spread between two values; CsCheck's own doubles favour round numbers.</summary>
    public static Gen<double> Between(double low, double high) => Gen.Int[0, 1_000_000].Select(i => double.Lerp(low, high, i / 1e6));

    public static Gen<double> LogBetween(double low, double high) => Between(Math.Log(low), Math.Log(high)).Select(Math.Exp);
}
