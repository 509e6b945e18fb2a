namespace AeroGeo.Engine.Radiometrics;

/// <summary>One number for each of the four standard energy windows, or for the element that a window stands for.</summary>
internal readonly record struct Windows(double Total, double Potassium, double Uranium, double Thorium)
{
    public const int Count = 4;

    public const int TotalIndex = 0;
    public const int PotassiumIndex = 1;
    public const int UraniumIndex = 2;
    public const int ThoriumIndex = 3;

    /// <summary>The windows' limits in keV (IAEA 2003).</summary>
    public static (double From, double To)[] Limits => [(410, 2810), (1370, 1570), (1660, 1860), (2410, 2810)];

    /// <summary>The indices of the three elements' windows.</summary>
    public static int[] Elements => [PotassiumIndex, UraniumIndex, ThoriumIndex];

    /// <summary>The sum of the four numbers, which is finite only if they all are.</summary>
    public double Sum => Total + Potassium + Uranium + Thorium;

    public double this[int window] =>
        window switch
        {
            TotalIndex => Total,
            PotassiumIndex => Potassium,
            UraniumIndex => Uranium,
            _ => Thorium,
        };

    public static Windows Of(Func<int, double> value) => new(value(0), value(1), value(2), value(3));

    /// <summary>1 in one window, and 0 in the others.</summary>
    public static Windows OneIn(int window) =>
        window switch
        {
            TotalIndex => new(1, 0, 0, 0),
            PotassiumIndex => new(0, 1, 0, 0),
            UraniumIndex => new(0, 0, 1, 0),
            _ => new(0, 0, 0, 1),
        };

    public static Windows operator +(Windows a, Windows b) =>
        new(a.Total + b.Total, a.Potassium + b.Potassium, a.Uranium + b.Uranium, a.Thorium + b.Thorium);

    public static Windows operator -(Windows a, Windows b) => a + (b * -1);

    public static Windows operator *(Windows a, double factor) => a * new Windows(factor, factor, factor, factor);

    public static Windows operator *(Windows a, Windows b) =>
        new(a.Total * b.Total, a.Potassium * b.Potassium, a.Uranium * b.Uranium, a.Thorium * b.Thorium);

    public Windows Map(Func<double, double> change) => new(change(Total), change(Potassium), change(Uranium), change(Thorium));
}
