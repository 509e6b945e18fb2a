using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Data;

/// <summary>A part that a column can play, and the names that contractors give it.</summary>
/// <param name="names">
/// Regular expressions separated by spaces, the most telling first, for names in lower case without punctuation or unit.
/// </param>
internal sealed class Role(string names)
{
    private const string Frame = "(?:utm|mga|itm|gk|wtm|nad|etrs|wgs|gda|amg|proj|coord|point|gps)[a-z0-9]{0,12}";

    private readonly Lazy<Regex> pattern = new(() => new($"^(?:({string.Join(")|(", names.Split(' '))}))$"));

    /// <summary>Fits no column.</summary>
    public static Role None { get; } = new("(?!)");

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

    /// <summary>The sensor's height above ground.</summary>
    public static Role Height { get; } =
        new(
            "hlaser (?:bird|sensor|tx|em)(?:height|alt) laser(?:alt|height)? lalt lasalt txaltitude heightm? alt clearance hradar rad(?:ar)?alt radar ralt altlfp altr"
        );

    /// <summary>The sensor's height above sea level or the ellipsoid.</summary>
    public static Role Altitude { get; } =
        new(
            "birdnn hgps gps(?:z|alt|altitude|height|ht|elev|elevation) (?:alt|altitude|height|z)gps height(?:orthometric|ellipsoid|ellipsoidal|msl|asl)m? mslht galtm? altitudem?"
        );

    /// <summary>The ground's height above sea level.</summary>
    public static Role Elevation { get; } = new("topo groundelevation topography dem dtm dtm(?:ahd|lev) elevationm?");

    /// <summary>The name that fits best, the first among equals; null if none does.</summary>
    public string? In(IEnumerable<string> columns) =>
        columns
            .Select(name => (Name: name, Match: pattern.Value.Match(ChannelNames.Bare(name))))
            .Where(column => column.Match.Success)
            .OrderBy(column => column.Match.Groups.Values.Skip(1).TakeWhile(group => !group.Success).Count())
            .Select(column => column.Name)
            .FirstOrDefault();
}
