namespace AeroGeo.Benchmarks;

/// <summary>Prints measured figures beside their targets.</summary>
internal sealed class Scores
{
    public bool AllMet { get; private set; } = true;

    public static void Show(string what, string figure) => Console.WriteLine($"{what,-58}{figure}");

    public void AtLeast(string what, double value, double target) => Judge(what, value, value >= target, $"at least {target}");

    public void AtMost(string what, double value, double target) => Judge(what, value, value <= target, $"at most {target}");

    private void Judge(string what, double value, bool met, string target)
    {
        AllMet &= met;
        Show(what, $"{value:#,0.00#}   (target {target}: {(met ? "met" : "MISSED")})");
    }
}
