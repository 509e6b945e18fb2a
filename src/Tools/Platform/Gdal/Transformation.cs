using Microsoft.Win32.SafeHandles;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>The change from one CRS to another, datum included; for one thread at a time.</summary>
internal sealed class Transformation() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    private const int Batch = 4096;

    public static Transformation Between(Crs source, Crs target)
    {
        GdalLibrary.Use();
        var transformation = GdalApi.OCTNewCoordinateTransformation(source, target);
        if (transformation.IsInvalid)
        {
            throw new RefusalException($"There is no transformation from {source} to {target}: {GdalLibrary.LastError}.");
        }

        return transformation;
    }

    /// <summary>Changes positions in place; to NaN where the target has no such position.</summary>
    public void Apply(Span<double> x, Span<double> y)
    {
        Span<int> succeeded = stackalloc int[Batch];
        for (var start = 0; start < x.Length; start += Batch)
        {
            var count = Math.Min(Batch, x.Length - start);
            _ = GdalApi.OCTTransformEx(this, count, x[start..], y[start..], 0, succeeded);
            for (var i = start; i < start + count; i++)
            {
                if (succeeded[i - start] == 0 || !double.IsFinite(x[i] + y[i]))
                {
                    x[i] = y[i] = double.NaN;
                }
            }
        }
    }

    protected override bool ReleaseHandle()
    {
        GdalApi.OCTDestroyCoordinateTransformation(handle);
        return true;
    }
}
