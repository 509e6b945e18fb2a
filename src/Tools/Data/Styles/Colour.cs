namespace AeroGeo.Tools.Data.Styles;

internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    /// <summary>Colours that stay apart with colour blindness (Okabe and Ito 2008).</summary>
    private static readonly string[] Palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

    public static Colour Black => new(0, 0, 0);

    public static Colour White => new(255, 255, 255);

    /// <summary>One of the colours that stay apart; they repeat after seven.</summary>
    public static Colour Distinct(int index) => Parse(Palette[index % Palette.Length]);

    /// <summary>Grey for what needs no attention, and the SkyTEM guideline's colours for its moments.</summary>
    public static Colour OfKind(string kind, int index) =>
        kind switch
        {
            "kept" or "none" => new(170, 170, 170),
            "LM+HM" => Distinct(2),
            "LM" => Distinct(1),
            "HM" => Distinct(0),
            _ => Distinct(index),
        };

    /// <summary>Reads "#rrggbb".</summary>
    public static Colour Parse(string hex)
    {
        if (Convert.FromHexString(hex[1..]) is not [var red, var green, var blue])
        {
            throw new FormatException(hex);
        }

        return new(red, green, blue);
    }

    /// <summary>The colour that lies a share, from 0 to 1, of the way from this one to another.</summary>
    public Colour Toward(Colour other, double share)
    {
        byte Mix(byte from, byte to) => (byte)Math.Round(double.Lerp(from, to, share));
        return new(Mix(Red, other.Red), Mix(Green, other.Green), Mix(Blue, other.Blue));
    }

    public override string ToString() => $"#{Red:x2}{Green:x2}{Blue:x2}";
}
