using System.Runtime.InteropServices;
using AeroGeo.Engine.Gridding;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>The header of a Geosoft grid. The grid's values are called elements, and its rows or columns vectors.</summary>
internal sealed class GeosoftGridHeader
{
    public const int Bytes = 512;

    /// <summary>This number is added to the size of an element in a compressed grid.</summary>
    private const int CompressedFlag = 1024;

    /// <summary>Floating-point elements beyond this magnitude are dummies.</summary>
    private const double FloatingDummy = 1e31;

    private readonly int sizeAndFlag;
    private readonly ElementKind kind;

    /// <summary>1 if the vectors are rows from the south, and −1 if they are columns from the west.</summary>
    private readonly int orientation;

    private readonly double elementStep;
    private readonly double vectorStep;
    private readonly double firstNodeX;
    private readonly double firstNodeY;

    /// <summary>The grid's rotation about its first node, in degrees anticlockwise.</summary>
    private readonly double rotation;

    private readonly double valueBase;
    private readonly double valueFactor;

    private GeosoftGridHeader(BinaryReader fields)
    {
        sizeAndFlag = fields.ReadInt32();
        kind = (ElementKind)fields.ReadInt32();
        Elements = fields.ReadInt32();
        Vectors = fields.ReadInt32();
        orientation = fields.ReadInt32();
        elementStep = fields.ReadDouble();
        vectorStep = fields.ReadDouble();
        firstNodeX = fields.ReadDouble();
        firstNodeY = fields.ReadDouble();
        rotation = fields.ReadDouble();
        valueBase = fields.ReadDouble();
        valueFactor = fields.ReadDouble();
    }

    private enum ElementKind
    {
        Unsigned,
        Signed,
        Floating,
        Colour,
    }

    /// <summary>The number of elements in a vector.</summary>
    public int Elements { get; }

    public int Vectors { get; }

    public int ElementBytes => sizeAndFlag % CompressedFlag;

    public bool IsCompressed => sizeAndFlag > CompressedFlag;

    public bool IsColour => kind == ElementKind.Colour;

    public bool RunsInRows => orientation == 1;

    public int Columns => RunsInRows ? Elements : Vectors;

    public int Rows => RunsInRows ? Vectors : Elements;

    /// <summary>Whether steps, position, scaling and the type of the elements can be those of a grid.</summary>
    public bool IsPossible
    {
        get
        {
            var hasSteps = elementStep > 0 && vectorStep > 0;
            var isFinite = double.IsFinite(elementStep + vectorStep + firstNodeX + firstNodeY + rotation + valueBase);
            var sizeSuitsKind = kind == ElementKind.Floating ? ElementBytes >= sizeof(float) : ElementBytes <= sizeof(int);
            return hasSteps && isFinite && double.IsNormal(valueFactor) && sizeSuitsKind;
        }
    }

    /// <returns>Null if the file does not start like a Geosoft grid. What a short file lacks is read as zeros.</returns>
    public static GeosoftGridHeader? TryRead(string path)
    {
        var bytes = new byte[Bytes];
        using var file = File.OpenRead(path);
        file.ReadAtLeast(bytes, Bytes, throwOnEndOfStream: false);
        using var fields = new BinaryReader(new MemoryStream(bytes));
        var header = new GeosoftGridHeader(fields);
        var hasElementSize = header.ElementBytes is 1 or 2 or 4 or 8 && header.sizeAndFlag < 2 * CompressedFlag;
        return hasElementSize && Enum.IsDefined(header.kind) && header.orientation is 1 or -1 ? header : null;
    }

    /// <summary>Where the cells lie, with the southern row first.</summary>
    public Placement Placement()
    {
        var width = RunsInRows ? elementStep : vectorStep;
        var height = RunsInRows ? vectorStep : elementStep;
        return NodeGrids.Place((Columns, width), (Rows, height), (firstNodeX, firstNodeY), rotation);
    }

    /// <summary>The value of the element with which some bytes start; NaN for its type's dummy.</summary>
    public float ValueOf(ReadOnlySpan<byte> element) => (float)((Stored(element) / valueFactor) + valueBase);

    private double Stored(ReadOnlySpan<byte> bytes)
    {
        (double Value, double Dummy) element = (kind, ElementBytes) switch
        {
            (ElementKind.Floating, 4) => (MemoryMarshal.Read<float>(bytes), -FloatingDummy),
            (ElementKind.Floating, _) => (MemoryMarshal.Read<double>(bytes), -FloatingDummy),
            (ElementKind.Unsigned, 1) => (bytes[0], byte.MaxValue),
            (ElementKind.Unsigned, 2) => (MemoryMarshal.Read<ushort>(bytes), ushort.MaxValue),
            (ElementKind.Unsigned, _) => (MemoryMarshal.Read<uint>(bytes), uint.MaxValue),
            (_, 1) => ((sbyte)bytes[0], -sbyte.MaxValue),
            (_, 2) => (MemoryMarshal.Read<short>(bytes), -short.MaxValue),
            _ => (MemoryMarshal.Read<int>(bytes), -int.MaxValue),
        };
        var (value, dummy) = element;
        var isDummy = kind == ElementKind.Unsigned ? value == dummy : value <= dummy || value > FloatingDummy;
        return isDummy ? double.NaN : value;
    }
}
