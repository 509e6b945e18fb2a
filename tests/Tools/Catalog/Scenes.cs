namespace AeroGeo.Tests.Tools.Catalog;

/// <summary>Small surveys and grids of every method, at each stage of processing. They are made once, and only read.</summary>
public sealed class Scenes : Workspace
{
    private static readonly string[] Commands =
    [
        "simulate-survey --soundings 240 --lines 4 --ties 2 --line-spacing 100 --sample-spacing 20 --output @fdem.gpkg",
        "simulate-survey --raw --soundings 1500 --lines 3 --ties 0 --output @raw.gpkg",
        "fdem-invert --input @fdem.gpkg --layers 8 --output @models.gpkg",
        "simulate-survey --method tem --soundings 200 --lines 2 --ties 0 --output @tem.gpkg",
        "tem-navigation --input @tem.gpkg --output @navigated.gpkg",
        "tem-process --input @navigated.gpkg --output @soundings.gpkg",
        "tem-invert --input @soundings.gpkg --layers 8 --output @tem-models.gpkg",
        "simulate-survey --method tipper --soundings 200 --lines 2 --ties 0 --output @tipper.gpkg",
        "simulate-survey --method magnetics --soundings 600 --lines 8 --ties 2 --line-spacing 100 --sample-spacing 20 --output @tmi.gpkg",
        "mag-anomaly --input @tmi.gpkg --channel TMI --base T_BASE --output @mag.gpkg",
        "grid --input @mag.gpkg --channel mag_anomaly --output @mag.tif",
        "grid --input @mag.gpkg --channel H_GPS --output @mag-dem.tif",
        "simulate-survey --method gravity --soundings 100 --lines 5 --ties 0 --sample-spacing 100 --output @readings.xyz --dem @dem.tif",
        "gravity-readings --input @readings.xyz --output @stations.gpkg",
        "gravity-anomaly --input @stations.gpkg --output @bouguer.gpkg",
        "gravity-forward --body \"{shape: sphere, x: 500000, y: 5900000, depth: 200, radius: 100, density: 400}\" --model-crs EPSG:32632 "
            + "--profile 498000,5900000,502000,5900000 --output @profile.gpkg",
        "simulate-survey --method gamma --soundings 120 --lines 4 --ties 0 --sample-spacing 30 --height 80 --output @spectra.gpkg",
        "gamma-spectra --input @spectra.gpkg --output @windows.gpkg",
        "gamma-concentrations --input @windows.gpkg --calibration rs-500 --output @elements.gpkg",
    ];

    public Scenes()
    {
        Array.ForEach(Commands, command => Run(command));
        File.Copy(Path.Combine(Checkout.Root, "tests/Released/0.2.0/inputs/area.geojson"), At("area.geojson"));

        static string Stacked(int level) =>
            $"{level},{1000 + (500 * level)},{100 + (50 * level)},"
            + $"{200 + (50 * level)},{17 + (2.5 * level)},{6 + (2 * level)},{7 + (3 * level)}";
        ImportAs("stack", "line,HAG,COSMIC,TC,K,U,TH", Enumerable.Range(0, 40).Select(record => Stacked(record / 8)));
    }

    public string PathOf(string name) => At(name);
}
