using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>Makes a table of CF trajectories that are stored as rows of one length, as in mag(trajectory, obs).</summary>
internal static class Trajectories
{
    /// <summary>Merges the two dimensions of a group's variables into one of records.</summary>
    /// <returns>Null if the group holds no such trajectories.</returns>
    public static PointGroup? Merge(ArrayGroup group, string file)
    {
        var labels = group.Variables.Find(variable => variable.Attributes.Text("cf_role") == "trajectory_id");
        var types = group.WithAncestors().Select(outer => outer.Attributes.Text("featureType"));
        if (labels is null && !types.Contains("trajectory", StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        var position = PointGroup.PositionAmong(group.Variables.FindAll(variable => variable.Dimensions.Length == 2));
        if (position is not ({ Dimensions: [var lines, var points] } east, var north) || !north.Dimensions.SequenceEqual(east.Dimensions))
        {
            return null;
        }

        if (labels?.IsAlong(points) == true || points.Name == "trajectory")
        {
            throw new RefusalException(
                $"{file} has its trajectories as columns: {east.Name}({lines.Name}, {points.Name}). Save it with {points.Name} first."
            );
        }

        var places = WithoutPadding(CfValues.Unpacked(east), CfValues.Unpacked(north), (int)points.Size);
        if (places is [])
        {
            throw new RefusalException($"{file} has no position in {east.Name} and {north.Name}.");
        }

        var records = new ArrayDimension("record", places.Length);
        foreach (var variable in group.Variables.Where(variable => variable.Dimensions.Take(2).SequenceEqual([lines, points])))
        {
            variable.Merge(records, places);
        }

        return new(group, records, position)
        {
            Ties =
            [
                (lines, Array.ConvertAll(places, place => place / (int)points.Size)),
                (points, Array.ConvertAll(places, place => place % (int)points.Size)),
            ],
        };
    }

    /// <summary>The places of each row up to its last position.</summary>
    private static int[] WithoutPadding(double[] east, double[] north, int length)
    {
        var places = new List<int>();
        for (var start = 0; start < east.Length; start += length)
        {
            var end = start + length;
            while (end > start && double.IsNaN(east[end - 1]) && double.IsNaN(north[end - 1]))
            {
                end--;
            }

            places.AddRange(Enumerable.Range(start, end - start));
        }

        return [.. places];
    }
}
