using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Data;

/// <summary>A part that a column can play, and the names that contractors give it.</summary>
/// <param name="names">
/// Regular expressions separated by spaces, the most telling first, for names in lower case without punctuation or unit.
/// </param>
/// <param name="unit">The unit in which tools want it; null if they take it as it is.</param>
internal sealed class Role(string names, string? unit = null)
{
    private const string Frame = "(?:utm|mga|itm|gk|wtm|nad|etrs|wgs|gda|amg|proj|coord|point|gps)[a-z0-9]{0,12}";

    private readonly Lazy<Regex> pattern = new(() => new($"^(?:({string.Join(")|(", names.Split(' '))}))$"));

    /// <summary>A length that only an option can name.</summary>
    public static Role None { get; } = new("(?!)", Units.Metre);

    public static Role Easting { get; } =
        new(
            $"xm? east(?:ing)?m? rechtswert x(?:raw|com?|pos) (?:x|e|east)(?:{Frame}|n83[a-z]*) {Frame}(?:x|east|easting) utme easting.+ e"
        );

    public static Role Northing { get; } =
        new(
            $"ym? north(?:ing)?m? hochwert y(?:raw|com?|pos) (?:y|n|north)(?:{Frame}|n83[a-z]*) {Frame}(?:y|north|northing) utmn northing.+ n"
        );

    public static Role Longitude { get; } =
        new($"(?:longitude|long|lon|lng)(?:deg|dd)? (?:longitude|long|lon)(?:{Frame}|birdraw) {Frame}(?:longitude|long|lon|llg)");

    public static Role Latitude { get; } = new($"(?:latitude|lat)(?:deg|dd)? (?:latitude|lat)(?:{Frame}|birdraw) {Frame}(?:latitude|lat)");

    public static Role Line { get; } =
        new("line line(?:no|nr|num|number|id|name) (?:flight|flt|survey)line(?:no|number)? slineno linie profile?");

    public static Role Flight { get; } = new("flight (?:flight|flt)(?:no|nr|num|number|id)? flug");

    public static Role Time { get; } =
        new("time utctime timeutc utc datetime(?:utc)? timestamp gpstime ftime times epochsec timebegin zeit");

    public static Role Date { get; } = new("date (?:flight|flt|utc|gps|survey)date dateutc datum");

    public static Role Year { get; } = new("year");

    public static Role DayOfYear { get; } = new("doy dayofyear julianday");

    /// <summary>The sensor's height above ground. A radar altimeter rides in the aircraft, so it comes after a bird's own height.</summary>
    public static Role Height { get; } =
        new(
            "hlaser (?:bird|sensor|tx|em)(?:height|alt) (?:alt|altitude|height|h)(?:bird|sensor|tx|em) altitudeapriori "
                + "laser(?:alt|height)? lalt lasalt (?:alt|height)las(?:er)? txaltitude heightm? alt clearance "
                + "hradar rad(?:ar)?alt radar ralt altlfp altr",
            Units.Metre
        )
        {
            InWorkbench = new("altitude"),
        };

    /// <summary>The height above ground that an inversion has fitted.</summary>
    public static Role FittedHeight { get; } = new("heightfit invalt", Units.Metre) { InWorkbench = new("altitude") };

    /// <summary>A model's residual in standard deviations; RESDATA is Aarhus Workbench's name.</summary>
    public static Role Misfit { get; } = new("misfit resdata");

    /// <summary>What an inversion says of the ground.</summary>
    public static Role ModelValue { get; } =
        new("(?:rhoi?|resistivity|sigmai?|conductivity|top|deptop|depbot|thk)[0-9]{1,3} doi(?:standard|conservative)?");

    /// <summary>The sensor's height above sea level or the ellipsoid.</summary>
    public static Role Altitude { get; } =
        new(
            "birdnn hgps gps(?:z|alt|altitude|height|ht|elev|elevation) (?:alt|altitude|height|z)gps height(?:orthometric|ellipsoid|ellipsoidal|msl|asl)m? mslht galtm? altitudem?",
            Units.Metre
        );

    /// <summary>The ground's height above sea level.</summary>
    public static Role Elevation { get; } = new("topo groundelevation topography dem dtm dtm(?:ahd|lev) elevationm?", Units.Metre);

    public string? Unit => unit;

    /// <summary>Further names, which have this meaning only in exports of Aarhus Workbench.</summary>
    private Role? InWorkbench { get; init; }

    public bool Fits(string column) => pattern.Value.IsMatch(ChannelNames.Bare(column));

    /// <summary>The name that fits best; null if none does.</summary>
    public string? In(IEnumerable<string> columns) => AllIn(columns, header: []).FirstOrDefault();

    /// <summary>The names that fit, the best first, and in the columns' order among equals.</summary>
    /// <param name="header">The header of the file that the columns came from.</param>
    public List<string> AllIn(IEnumerable<string> columns, IReadOnlyList<string> header)
    {
        var names = columns
            .Select(name => (Name: name, Match: pattern.Value.Match(ChannelNames.Bare(name))))
            .Where(column => column.Match.Success)
            .OrderBy(column => column.Match.Groups.Values.Skip(1).TakeWhile(group => !group.Success).Count())
            .Select(column => column.Name)
            .ToList();
        var isFromWorkbench = header.Any(row => row.Contains("WB VERSION", StringComparison.Ordinal));
        return names is [] && isFromWorkbench && InWorkbench is not null ? InWorkbench.AllIn(columns, header) : names;
    }
}
