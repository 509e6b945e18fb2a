using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using NetTopologySuite.Geometries;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>Lets a table with coordinates stand wherever a tool takes points, by reading it as import-lines does.</summary>
internal static class CoordinateTables
{
    /// <summary>Whether a file is a table or a line file, and no layer with geometries of its own.</summary>
    public static bool Claims(InputFile file)
    {
        var extension = FilePaths.Extension(file.Path);
        var layers = extension == ".nc" ? null : VectorFile.Inspect(file.Path)?.Layers;
        return layers is [_, ..] ? layers.TrueForAll(layer => layer.Shape == Shape.None) : !TableExtensions.Layers.Contains(extension);
    }

    /// <summary>Imports a table for this run.</summary>
    /// <param name="options">What the tool's own options say. <see cref="Splitting.None"/> is for points that lie on no lines.</param>
    /// <param name="likelyCrs">Holds, with a warning, for coordinates that are no degrees and state no CRS.</param>
    public static ImportedSurvey Import(InputFile file, ImportOptions options, Crs? likelyCrs, ToolRun run)
    {
        var hasLines = options.Split != Splitting.None;
        var log = new ImportLog(run.Report, hasLines, takesCrs: likelyCrs is null && run.Arguments.Offers(SurveyInput.Crs));
        var reading = new RunContext(run.Workers, log);
        options = options with { PointNames = hasLines ? Roles.Station : Roles.PointName };
        try
        {
            using var archives = new Archives(log, run.Workers.Cancellation);
            var members = archives.Open(file);
            var tables = new List<PreparedTable>();
            foreach (var member in members)
            {
                var table = LineFiles.Read(member, options, reading);
                AssumeCrs(table, likelyCrs, run);
                var stem = members.Count > 1 ? member.Stem : "";
                tables.Add(PreparedTable.Of(table, tables.FirstOrDefault()?.Positions.Crs, stem, options, log));
            }

            var survey = ImportedSurvey.From(PreparedTable.Join(tables, log), detectTies: hasLines, log);
            run.WarnOf(survey.Track.X.Count(double.IsNaN), "record", $"of {file} without a usable position.");
            return survey;
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException(log.Explained(refusal.Message));
        }
    }

    /// <summary>The geometries of any layer, or the points of a table.</summary>
    /// <param name="crs">The CRS that they are wanted in.</param>
    /// <param name="likelyCrs">That of the tool's main input, which holds for a table that states none.</param>
    public static List<Geometry> ReadGeometries(InputFile file, Crs crs, Crs likelyCrs, ToolRun run)
    {
        if (!Claims(file))
        {
            return GeometryLayer.Read(file, crs);
        }

        var points = Import(file, new() { Split = Splitting.None }, likelyCrs, run);
        var track = points.Crs.Transform(points.Track, crs);
        return [.. Enumerable.Range(0, track.Count).Where(track.IsPlaced).Select(record => new Point(track.X[record], track.Y[record]))];
    }

    /// <summary>Stores a survey for as long as it is open, so that a tool can read it like any other.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="origin">The survey whose metadata applies in place of its own.</param>
    public static Survey Open(this ImportedSurvey survey, string name, ToolRun run, DoorRules? rules, InputFile? origin = null)
    {
        void Store(string path)
        {
            using var output = new StagedOutput(path);
            survey.Write(run, run.Step, output, theme: null);
            output.Commit(overwrite: false);
        }

        return Survey.OpenTemporary(name, Store, run.Workers, origin, rules);
    }

    private static void AssumeCrs(SourceTable table, Crs? likelyCrs, ToolRun run)
    {
        if (likelyCrs is null || table.Crs is not null)
        {
            return;
        }

        if (ChannelNames.Position(table.Names, preferDegrees: likelyCrs.IsGeographic) is var (east, north) && !Roles.Longitude.Fits(east))
        {
            table.Crs = likelyCrs;
            run.Report.Warn(
                $"{table.Name} states no CRS, so {east} and {north} are taken to be in {likelyCrs}. "
                    + "A first row such as '# EPSG:25832', or a .prj beside it, states another."
            );
        }
    }
}
