using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.GravityModels;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The options that give the bodies of a forward model, and the CRS that they are in.</summary>
internal static class BodyOptions
{
    /// <summary>A model whose contrasts are all below this many kg/m³ was most likely written in g/cm³.</summary>
    private const double LeastContrast = 10;

    private static readonly InputParameter Model = new(Content.File, "model", "Model file", "A YAML file with the list of bodies.");
    private static readonly TextParameter Inline = new(
        "body",
        "Or bodies as text",
        "A body or a list of bodies written out in YAML, as in {shape: sphere, x: 0, y: 0, depth: 500, radius: 200, density: 400}."
    );
    private static readonly InputParameter Layer = new(
        Content.Layer,
        "bodies",
        "Polygon layer of bodies",
        "Bodies with vertical sides: polygons with the fields top and bottom, as depths, and density, as a contrast in kg/m³."
    );
    private static readonly CrsParameter ModelCrs = new(
        "model-crs",
        "CRS of the model",
        "A CRS in metres for the bodies and the profile; that of the stations, the grid or the polygons if left out."
    )
    {
        Advanced = true,
    };

    public static Parameter[] Options => [Model, Inline, Layer, ModelCrs];

    /// <summary>The bodies of all three options as one.</summary>
    /// <param name="crs">The result of <see cref="CrsOf"/>.</param>
    public static Body Read(ToolRun run, Crs? crs)
    {
        var arguments = run.Arguments;
        var bodies = new List<Body>();
        var contrasts = new List<double>();
        void Add(YamlItem model)
        {
            bodies.AddRange(BodyYaml.Read(model));
            var items = model.IsList ? model.Items : [model];
            contrasts.AddRange(items.Select(body => body["density"].Number(double.MinValue, double.MaxValue)));
        }

        if (arguments.Find(Model) is { } file)
        {
            Add(YamlItem.Load(file.Path));
        }

        if (arguments.Find(Inline) is { } text)
        {
            Add(YamlItem.Parse($"{Inline}", text));
        }

        if (arguments.Find(Layer) is { } layer)
        {
            bodies.AddRange(BodyLayer.Read(layer, crs!));
            contrasts.AddRange(GeometryLayer.ReadWithFields(layer, crs!, "density").Select(feature => feature.Values[0]));
        }

        if (bodies is [])
        {
            throw new RefusalException($"gravity-forward needs bodies: give {Model}, {Inline} or {Layer}.");
        }

        WarnOfSmallContrast(contrasts.Max(Math.Abs), run);
        return Bodies.Together(bodies);
    }

    /// <summary>Warns of a greatest density contrast that seems to be in g/cm³.</summary>
    public static void WarnOfSmallContrast(double contrast, ToolRun run)
    {
        if (Math.Abs(contrast) is > 0 and < LeastContrast)
        {
            run.WarnOnce($"A density contrast of {contrast} kg/m³ is next to none. If it is in g/cm³, multiply it by 1000.");
        }
    }

    /// <summary>The CRS in metres in which the model is computed.</summary>
    /// <param name="data">The CRS of the stations or the observed grid, if there are any.</param>
    /// <param name="projected">That CRS if it is in true metres, or else the one that stands in for it.</param>
    /// <param name="isWritten">Whether an output needs the CRS.</param>
    /// <returns>Null if none is known or needed, as for a profile that is only plotted.</returns>
    public static Crs? CrsOf(Arguments arguments, Crs? data, Crs? projected, bool isWritten)
    {
        var crs = arguments.Find(ModelCrs) ?? projected ?? (arguments.Find(Layer) is { } layer ? GeometryLayer.CrsOf(layer) : null);
        if (crs is null && !isWritten)
        {
            return null;
        }

        // Coordinates in YAML cannot be meant for a CRS that the user has never seen.
        var hasCoordinates = arguments.Has(Model) || arguments.Has(Inline);
        var isAmbiguous = hasCoordinates && !arguments.Has(ModelCrs) && data != projected;
        if (crs is not { IsInMetres: true } || isAmbiguous)
        {
            throw new RefusalException($"The model needs a CRS in metres. Give {ModelCrs}, such as {projected?.Code ?? "EPSG:25832"}.");
        }

        return crs;
    }
}
