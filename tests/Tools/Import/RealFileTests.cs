using AeroGeo.Engine;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tests.Tools.Import;

/// <summary>Every line file of the shared folder: its count, a value read off the file by eye, and the place where it was flown.</summary>
public class RealFileTests : Workspace
{
    [SharedTheory]
    [InlineData("aseg-gdf2/Example_AeroMag_MuppetTown_2009.dat", "", 1050, "DEM", 265.71, 147.435, -34.331)]
    [InlineData("aseg-gdf2/Example_Gravity_LooneyTunesValley_1930.dfn", "", 50, "GPSBASE", 201408300003, 141.463, -32.517)]
    [InlineData("aseg-gdf2/Example_Gravity_Springfield_1989.dat", "", 56, "BA", -124.2085409, 146.100, -32.215)]
    [InlineData("aseg-gdf2/Example_GroundMag_Bedrock_6000BC.dat", "", 304, "Mag_raw", 57502.84, 150.282, -34.582)]
    [InlineData("aseg-gdf2/Example_Rad256_SeasameSt_2008.dat", "", 84, "RAW_SPEC_004", 116, 148.970, -36.805)]
    [InlineData("aseg-gdf2/Example_Rad_BowsersCastle_2012.dat", "", 94, "THOUSF", 6.54, 153.017, -29.432)]
    [InlineData("aseg-gdf2/Mugrave_WB_MGA52.dat", "", 38, "Elev_02", 352.1, 133.504, -26.733)]
    [InlineData("bookpurnong/resolve.csv", "--crs 28354", 1022, "Q130100", 70.3, 140.543, -34.349)]
    [InlineData("bookpurnong/resolve-published-models.csv", "--crs 28354", 1022, "[rho_from_1.0m]", 15.858, 140.543, -34.349)]
    [InlineData("bookpurnong/SK655CS_Bookpurnong_ZX_HM_TxInc_newDTM.txt", "--crs 28354", 5611, "Z_Ch7", 3.159e-10, 140.605, -34.328)]
    [InlineData("eastvic-airborne-gravity/EastVicTest.xyz", "--crs 7855", 6618, "[B100s-267_GEOID]", -9.631, 145.691, -36.441)]
    [InlineData("everest-dem/testpois.lfH", "--crs 4326 --x column_1 --y column_2", 101, "column_3", 5464.7, 86.564, 28.306)]
    [InlineData("everest-dem/testoutput.txt", "--crs 4326 --x column_1 --y column_2", 101, "column_7", -606.63797, 86.564, 28.306)]
    [InlineData("geosoft-grids/mag_data.csv", "", 12_670, "mag", 5535, -96.027, 59.766)]
    [InlineData("ground-vlf/example_data.xlsx", "--crs 32749", 42, "[H hor]", 9.79, 111.115, -7.956)]
    [InlineData("langeoog-hem/airborneLangeoogFl16.XYZ", "", 595, "QUAD_6", 281.24, 7.510, 53.739)]
    [InlineData("southern-africa-gravity/bushveld_gravity.csv", "", 3877, "gravity", 978681.38, 25.015, -26.263)]
    [InlineData("southern-africa-gravity/southern-africa-gravity.csv.xz", "", 14_359, "gravity_mgal", 979656.12, 18.344, -34.130)]
    [InlineData("tellus-line/StGormans_FL11379-0.asc", "--crs 32629", 470, "q4", 754, -6.898, 53.455)]
    [InlineData(
        "uluru-gamma/Australia_Uluru_DEMO_01_PEI_data_with_spectra_rev2.csv",
        "--crs 32752",
        5370,
        "DosL_nGyph",
        30.14245,
        131.024,
        -25.366
    )]
    [InlineData("wisconsin-mag/WI_Magnetics.csv", "--crs 3071 --dummy -9999.99", 6785, "Fid_2", 234882.1, -87.414, 44.868)]
    [InlineData("wisconsin-skytem/skytem_inverted_models.csv", "--crs 3071", 2000, "\"RHO_I[1]\"", 255.3, -87.414, 44.868)]
    [InlineData(
        "wisconsin-skytem/skytem_processed_data.csv",
        "--crs 3071 --dummy -9999.99",
        2000,
        "LM_Data_12",
        double.NaN,
        -87.414,
        44.868
    )]
    [InlineData("workbench-exports/prod_726_729raw_RAW_export.xyz", "", 338, "time", 1658838984.002, -75.446, 39.144)]
    [InlineData("workbench-exports/aarhus_workbench.5.9.4.0/pro_AVG_export.xyz", "", 6, "DBDT_Ch1GT10", 2.144e-6, -119.558, 35.470)]
    [InlineData("workbench-exports/aarhus_workbench.5.9.4.0/pro_MOD_inv.xyz", "", 7, "RHO_I_2", 20.78, -119.524, 35.413)]
    [InlineData(
        "workbench-exports/aarhus_workbench.6.6.0.2/RAW_export_example_averagde_data_export.xyz",
        "",
        3,
        "DBDT_Ch1GT1",
        double.NaN,
        11.065,
        60.209
    )]
    [InlineData(
        "workbench-exports/aarhus_workbench.6.6.0.2/SCI_1_Pro3_MOD_syn_example_SCI_inversion_export.xyz",
        "",
        3,
        "DATA_1",
        1.464e-9,
        10.964,
        60.213
    )]
    public void ItImportsAndComesBackEqualFromEveryExport(
        string file,
        string options,
        int records,
        string column,
        double first,
        double longitude,
        double latitude
    )
    {
        Run($"import-lines --input ~/data/{file} {options} --output @in.gpkg");

        using var survey = Survey.Open(new(At("in.gpkg")), Workers.One);
        var (x, y) = survey.Crs.Transform(survey.Track.X.AsSpan(0, 1), survey.Track.Y.AsSpan(0, 1), Crs.Wgs84);
        Assert.Equal((records, first), (survey.Count, Numbers("in.gpkg", column)[0]));
        Assert.InRange(double.Hypot(x[0] - longitude, y[0] - latitude), 0, 0.01);
        Assert.All(records < 2500 ? ["a.csv", "b.xyz", "c.dat"] : new[] { "c.dat" }, export => AssertComesBack("in.gpkg", export));
    }

    [SharedFact]
    public void OsbornesTiesAreFoundByTheirDirection()
    {
        Run("import-lines --input ~/data/osborne-mag/osborne-magnetic.csv.xz --output @in.gpkg");

        Assert.Equal(["22 tie", "285 traverse"], Texts("in.gpkg", "count(*) || ' ' || line_type", "lines GROUP BY line_type"));
        Assert.Equal(
            [990_987, -124],
            [Numbers("in.gpkg", "count(*)")[0], Numbers("in.gpkg", "total_field_anomaly_nt", "samples LIMIT 1")[0]]
        );
    }

    [SharedFact]
    public void UlurusLinesAreFoundAgainFromTheHeadingAlone()
    {
        Run(
            "import-lines --input ~/data/uluru-gamma/Australia_Uluru_DEMO_01_PEI_data_with_spectra_rev2.csv --crs 32752 --skip Line,spc* --split heading --output @in.gpkg"
        );

        // The file's own 30 lines include their turns.
        Assert.InRange(Numbers("in.gpkg", "count(*)", "lines WHERE line_type = 'traverse' AND length_m > 2000")[0], 29, 31);
        Assert.InRange(Numbers("in.gpkg", "count(*)", "samples WHERE line_type = 'traverse'")[0], 0.8 * 5370, 0.9 * 5370);
        Assert.DoesNotContain("tie", Texts("in.gpkg", "line_type", "lines"));
    }

    /// <summary>The first model of each file at 1.8 m depth, read off the file.</summary>
    [SharedTheory]
    [InlineData("wisconsin-skytem/skytem_inverted_models.csv", "--crs 3071", 225.6)]
    [InlineData("bookpurnong/resolve-published-models.csv", "--crs 28354", 15.858)]
    [InlineData("aseg-gdf2/Mugrave_WB_MGA52.dat", "", 1000 / 28.7687)]
    public void OthersModelsCanBeSliced(string file, string options, double expected)
    {
        Run($"import-lines --input ~/data/{file} {options} --output @in.gpkg");
        Run("depth-slices --input @in.gpkg --depths 1.8 --output @out.tif");

        using var survey = Survey.Open(new(At("in.gpkg")), Workers.One);
        var (layout, found) = (ModelLayout.Of(survey), new double[survey.Count]);
        survey.Scan(layout.Channels, layout.Reader((record, earth) => found[record] = earth?.At(1.8) ?? double.NaN));
        Assert.Equal(expected, found[0], 1e-9);
        Assert.InRange(
            Grid("out.tif").Bands[0].Values.Where(float.IsFinite).Average(),
            found.Where(double.IsFinite).Min(),
            found.Where(double.IsFinite).Max()
        );
    }
}
