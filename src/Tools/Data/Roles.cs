namespace AeroGeo.Tools.Data;

/// <summary>The usual names of the channels that tools look for.</summary>
internal static class Roles
{
    public const string HeightWord = "(?:h|z|ht|hgt|height|alt|altitude|elev|elevation)";

    private const string Ellipsoid = "(?:ell|ellip|ellips|ellipsoid|ellipsoidal|grs80|wgs84|etrs89)";
    private const string Ellipsoidal = $"{Ellipsoid}{HeightWord}m? {HeightWord}{Ellipsoid}m? haem?";
    private const string Frame = "(?:utm|mga|itm|gk|wtm|nad|etrs|wgs|gda|amg|proj|coord|point|gps)[a-z0-9]{0,12}";
    private const string Grid = "(?:utm|mga|amg|itm|bng|nztm)[0-9]{0,6}";

    /// <summary>A length that only an option can name.</summary>
    public static Role None { get; } = new("(?!)", Units.Metre);

    public static Role Easting { get; } =
        new(
            $"xm? east(?:ing)?m? rechtswert x(?:raw|com?|pos) (?:x|e|east)(?:{Frame}|n83[a-z]*) {Frame}(?:x|east|easting) utme "
                + $"easting.+ {Grid}e e"
        );

    public static Role Northing { get; } =
        new(
            $"ym? north(?:ing)?m? hochwert y(?:raw|com?|pos) (?:y|n|north)(?:{Frame}|n83[a-z]*) {Frame}(?:y|north|northing) utmn "
                + $"northing.+ {Grid}n n"
        );

    public static Role Longitude { get; } =
        new($"(?:longitude|long|lon|lng)(?:deg|dd)? (?:longitude|long|lon)(?:{Frame}|birdraw) {Frame}(?:longitude|long|lon|llg)");

    public static Role Latitude { get; } = new($"(?:latitude|lat)(?:deg|dd)? (?:latitude|lat)(?:{Frame}|birdraw) {Frame}(?:latitude|lat)");

    public static Role Line { get; } =
        new(
            "line line(?:no|nr|num|number|id|name) (?:flight|flt|survey)line(?:no|number)? slineno linie profile? line(?:and)?seg(?:ment)?"
        );

    public static Role Flight { get; } = new("flight (?:flight|flt)(?:no|nr|num|number|id)? flug");

    public static Role Time { get; } =
        new(
            "time utctime timeutc utc datetime(?:utc)? timestamp gpstime ftime times epochsec timebegin zeit "
                + "(?:unix)?time(?:stamp)?(?:ms|us)?"
        );

    public static Role Date { get; } =
        new("date (?:flight|flt|utc|gps|survey)date dateutc datum (?:date)?(?:(?:yy){1,2}mmdd|(?:ddmm|mmdd)(?:yy){1,2})");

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
            "birdnn hgps gps(?:z|alt|altitude|height|ht|elev|elevation) (?:alt|altitude|height|z)gps "
                + "height(?:orthometric|ellipsoid|ellipsoidal|msl|asl)m? mslht galtm? altitudem? "
                + Ellipsoidal,
            Units.Metre
        );

    /// <summary>The ground's height above sea level.</summary>
    public static Role Elevation { get; } =
        new("topo groundelevation topography dem dtm dtm(?:ahd|lev) ground(?:level|height|elev|z)?m? elevationm?", Units.Metre);

    /// <summary>The name of a station, which is text even where it looks like a number.</summary>
    public static Role Station { get; } = new("station(?:name|id|no|number)? stn site name borehole well");

    /// <summary>The name of a point in a table that is known to hold stations or boreholes.</summary>
    public static Role PointName { get; } = new("station(?:name|id|no|number)? stn site name borehole well point id");

    /// <summary>A gravity station's height above sea level or the ellipsoid.</summary>
    public static Role StationHeight { get; } =
        new(
            $"(?:station)?(?:height|elevation|elev)(?:sealevel|msl|asl)?m? orthoht?m? mslz z altitudem? {Ellipsoidal} "
                + $"(?:gps|gnss){HeightWord} {HeightWord}(?:gps|gnss)",
            Units.Metre
        );

    /// <summary>A gamma-ray detector's height above ground. It rides in the aircraft, so a towed bird's height comes last.</summary>
    public static Role DetectorHeight { get; } =
        new("hag usedaltm? rad(?:ar)?altm? radar ralt clearance agl heightm? hradar laser(?:alt|height)? lalt hlaser alt", Units.Metre);

    public static Role CanopyHeight { get; } = new("(?:canopy|vegetation|veg|tree)(?:height)?m?", Units.Metre);

    public static Role WaterDepth { get; } = new("waterdepthm? bathymetry", Units.Metre);

    /// <summary>Under a ship, any depth is that of the water.</summary>
    public static Role DepthUnderShip { get; } = new("waterdepthm? bathymetry depthm?", Units.Metre);

    /// <summary>A frame's pitch, best as tem-navigation has smoothed it.</summary>
    public static Role Pitch { get; } = new("pitchnav pitch tiltx anglex txpitch", Units.Degree);

    public static Role Roll { get; } = new("rollnav roll tilty angley txroll", Units.Degree);

    public static Role LoggedPitch { get; } = new("pitch tiltx anglex", Units.Degree);

    public static Role LoggedRoll { get; } = new("roll tilty angley", Units.Degree);

    public static Role PowerLineMonitor { get; } = new("plm powerline(?:monitor)? c[px]pl pwrl(?:ine)?");

    /// <summary>A base station's total field, in a file of its own.</summary>
    public static Role BaseField { get; } =
        new("(?:t|mag|tmi)?base(?:mag|station)? (?:total|mag|magnetic)field tmi totalintensity mag field f t nt");

    /// <summary>A base station's readings, or their variation, among a survey's channels.</summary>
    public static Role BaseChannel { get; } = new("(?:t|mag|tmi)base(?:station)? base(?:mag|station|tmi|field) diurnal base");

    public static Role AirPressure { get; } = new("(?:air|baro)?press?(?:ure)?(?:kpa|hpa|mbar)? barsp(?:kpa)? baro(?:kpa|hpa)");

    public static Role AirTemperature { get; } = new("(?:air)?temp(?:erature)?(?:air)?(?:deg)?c? tmpsp(?:deg)? oat");

    public static Role LiveTime { get; } = new("live(?:t|time)?(?:m?s|us|msec)? ltime lt tl[0-9]{4,}.?s");

    /// <summary>The raw counts of the total, potassium, uranium and thorium windows; the names of gamma-spectra come first.</summary>
    public static Role[] Windows { get; } =
    [Window("tc|tot|total|totalcounts?"), Window("k|pot|potassium"), Window("u|ura|uranium"), Window("th|tho|thorium")];

    public static Role UpwardWindow { get; } = Window("uup|uraup|upu|uu|upuranium|uraniumup");

    public static Role CosmicWindow { get; } = new("(?:cos|cosmic)d?(?:raw|cps)? rawcosmic cosmicwindow");

    public static Role CorrectedTotalCount { get; } = new("tccps (?:tc|tot)(?:kor|cor|corr|fin|final)");

    public static Role Potassium { get; } = new("kpct (?:k|pot)(?:kor|cor|corr|fin|final|percent|conc) conck(?:pct)?");

    public static Role Uranium { get; } = new("e?uppm (?:u|ura)(?:kor|cor|corr|fin|final|conc) concu(?:ppm)? eu");

    public static Role Thorium { get; } = new("e?thppm (?:th|tho)(?:kor|cor|corr|fin|final|conc) concth(?:ppm)? eth");

    public static Role ObservedGravity { get; } = new("(?:observed|obs|abs)?grav(?:ity)?(?:mgal|obs)? gobs obsg.* gravaagd07");

    public static Role FreeAirAnomaly { get; } = new("freeair(?:anomaly|mgal)? faa? faanom");

    public static Role TerrainCorrection { get; } = new("terrain");

    public static Role BoreholeName { get; } = new("name borehole well id");

    public static Role Lithology { get; } = new("lithology label unit");

    public static Role IntervalTop { get; } = new("top (?:depth)?from", Units.Metre);

    public static Role IntervalBottom { get; } = new("bottom (?:depth)?to (?:total)?depth", Units.Metre);

    public static Role BoreholeDepth { get; } = new("depthm? tvdm?", Units.Metre);

    public static Role BoreholeResistivity { get; } = new("resistivity rho", UnitNames.OhmMetre);

    public static Role BoreholeGravity { get; } = new("g grav(?:ity)?(?:mgal)? reading");

    public static Role BoreholeTemperature { get; } = new("temp(?:erature)?c?");

    public static Role SeismicVelocity { get; } = new("vp(?:ms|kms)? velocity v");

    /// <param name="moment">Such as LM.</param>
    public static Role Current(string moment) => new($"curr(?:ent)?{moment.ToLowerInvariant()} current txcurrent", Units.Ampere);

    /// <summary>A platform's velocity toward east or north.</summary>
    public static Role Velocity(string direction) =>
        new($"v(?:el|elocity)?{direction} {direction}vel(?:ocity)? v{direction[0]}", Units.MetresPerSecond);

    private static Role Window(string words) => new($"(?:{words})window raw(?:{words})(?:cps)? (?:{words})(?:raw|cps2?|win) (?:{words})");
}
