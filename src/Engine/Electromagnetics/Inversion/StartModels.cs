namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Finds the models from which a constrained inversion starts, each from its own sounding alone.</summary>
/// <remarks>Smooth and blocky models start from their own fits, and few-layer models from the smooth fit cut into layers.</remarks>
/// <param name="openSoundings">Called once per thread.</param>
internal sealed class StartModels(Func<ISoundings> openSoundings, ModelSettings settings, ICheckpoint? checkpoint)
{
    /// <summary>About this many soundings settle the tops from which all few-layer models start.</summary>
    private const int SampledSoundings = 400;
    private const int RecordsPerBlock = 256;

    /// <summary>The checkpoint's key of the first block. Keys from 0 up are left to the inversion's caller.</summary>
    private const long FirstBlockKey = long.MinValue;

    private readonly int parameters = settings.Parameters;

    /// <summary>The tops in metres from which all few-layer models start, since constrained layers must mean the same everywhere.</summary>
    /// <param name="records">The number of records in the whole survey.</param>
    /// <returns>Null unless the model is a few-layer one.</returns>
    public static double[]? CommonTops(ISoundings soundings, ModelSettings settings, int records)
    {
        if (settings.FewLayers is not { } layers)
        {
            return null;
        }

        var smooth = new SoundingInversion(soundings, settings.Smooth with { WithDeviations = false });
        var spacing = (records / SampledSoundings) + 1;
        var sampled = Enumerable.Range(0, records).Where(record => record % spacing == 0);
        var fits = sampled.Select(smooth.Invert).OfType<SoundingFit>().ToList();
        return fits.Count > 0 ? Segmentation.Tops(fits, layers) : settings.Tops[..layers];
    }

    /// <summary>The start and reference models of those among some ascending records that can be used.</summary>
    public SurveyModels Of(int[] records, Workers workers, Action<double> progress)
    {
        var shape = new SurveyVectors(records.Length, parameters);
        var starts = shape.NewVector();
        var references = shape.NewVector();
        var usable = new List<int>();
        var blocks = RecordRange.Cut(records.Length, RecordsPerBlock);
        var blocksDone = 0;

        Func<int, float[][]> StartWorker()
        {
            var inversion = new SoundingInversion(openSoundings(), settings);
            return block => checkpoint.Rows(FirstBlockKey + block, 1 + (2 * parameters), () => RowsOf(blocks[block], records, inversion));
        }

        void TakeBlock(float[][] rows)
        {
            foreach (var row in rows)
            {
                row.AsSpan(1, parameters).CopyTo(shape.Row(starts, usable.Count));
                row.AsSpan(1 + parameters, parameters).CopyTo(shape.Row(references, usable.Count));
                usable.Add(records[blocks[blocksDone].Start + (int)row[0]]);
            }

            blocksDone++;
            progress((double)blocksDone / blocks.Length);
        }

        workers.InOrder(blocks.Length, StartWorker, TakeBlock);
        return new([.. usable], parameters, starts[..(usable.Count * shape.Width)], references);
    }

    /// <summary>A row per usable sounding of a block: its place in the block, its start model, and its reference model.</summary>
    private float[][] RowsOf(RecordRange block, int[] records, SoundingInversion inversion)
    {
        var rows = new List<float[]>();
        for (var place = 0; place < block.Count; place++)
        {
            if (TryStart(inversion, records[block.Start + place]))
            {
                double[] row = [place, .. inversion.Final.Current.Model, .. inversion.Final.ReferenceModel];
                rows.Add(Array.ConvertAll(row, value => (float)value));
            }
        }

        return [.. rows];
    }

    private bool TryStart(SoundingInversion inversion, int record)
    {
        if (!inversion.TryStart(record))
        {
            return false;
        }

        if (settings.FewLayers is not null)
        {
            return true;
        }

        inversion.Final.Minimise();
        return double.IsFinite(inversion.Final.Current.Objective);
    }
}
