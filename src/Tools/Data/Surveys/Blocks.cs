namespace AeroGeo.Tools.Data.Surveys;

internal static class Blocks
{
    /// <summary>Columns for a block of records, all NULL to begin with.</summary>
    public static double[][] Empty(int channels, int records)
    {
        var columns = new double[channels][];
        foreach (ref var column in columns.AsSpan())
        {
            column = new double[records];
            Array.Fill(column, double.NaN);
        }

        return columns;
    }
}
