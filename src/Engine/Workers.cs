using System.Runtime.ExceptionServices;

namespace AeroGeo.Engine;

/// <summary>The threads that a computation may use, and the signal that stops it.</summary>
/// <remarks>Work is cut into items by the caller, never by the thread count, so the count cannot change a result.</remarks>
internal sealed record Workers(int Count, CancellationToken Cancellation)
{
    /// <summary>The results per thread that may wait to be consumed before the threads wait too.</summary>
    private const int Backlog = 48;

    public static Workers One { get; } = new(1, CancellationToken.None);

    /// <summary>Computes items in parallel and hands the results over one at a time, in item order.</summary>
    /// <param name="startWorker">Called once per thread; the function that it returns may keep scratch space.</param>
    /// <param name="consume">Runs on whichever worker is free, so that writing overlaps computing without an extra thread.</param>
    public void InOrder<T>(int items, Func<Func<int, T>> startWorker, Action<T> consume)
    {
        var queue = new OrderedQueue<T>(consume, Backlog * Count);
        var taken = -1;
        ExceptionDispatchInfo? failure = null;

        void Work()
        {
            try
            {
                var compute = startWorker();
                for (int item; Volatile.Read(ref failure) is null && (item = Interlocked.Increment(ref taken)) < items;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    queue.Deliver(item, compute(item));
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        var helpers = Enumerable.Range(0, Math.Max(0, Math.Min(Count, items) - 1)).Select(_ => new Thread(Work)).ToList();
        helpers.ForEach(thread => thread.Start());
        Work();
        helpers.ForEach(thread => thread.Join());
        failure?.Throw();
    }

    /// <summary>The results of all items, in item order.</summary>
    public List<T> Map<T>(int items, Func<int, T> compute)
    {
        var results = new List<T>(items);
        InOrder(items, () => compute, results.Add);
        return results;
    }

    /// <summary>Starts a computation on another thread, if one is allowed.</summary>
    /// <returns>Waits for the result.</returns>
    public Func<T> Meanwhile<T>(Func<T> compute) => (Count > 1 ? Task.Run(compute) : Task.FromResult(compute())).GetAwaiter().GetResult;

    /// <summary>
    /// Does short items that cannot fail, in no order. The pool's threads take them, since new ones would start too late.
    /// </summary>
    public void Each(int items, Action<int> work) =>
        Parallel.For(0, items, new() { MaxDegreeOfParallelism = Math.Min(Count, items) }, work);

    /// <summary>The thread that delivers the next result in line consumes it, and all that follow; the others go back to work.</summary>
    private sealed class OrderedQueue<T>(Action<T> consume, int backlog)
    {
        private readonly Dictionary<int, T> waiting = [];
        private int next;
        private bool busy;

        public void Deliver(int item, T result)
        {
            lock (waiting)
            {
                while (busy && waiting.Count >= backlog)
                {
                    Monitor.Wait(waiting);
                }

                waiting[item] = result;
                while (!busy && waiting.Remove(next, out var due))
                {
                    ConsumeUnlocked(due);
                }
            }
        }

        private void ConsumeUnlocked(T result)
        {
            busy = true;
            Monitor.Exit(waiting);
            try
            {
                consume(result);
                next++;
            }
            finally
            {
                Monitor.Enter(waiting);
                busy = false;
                Monitor.PulseAll(waiting);
            }
        }
    }
}
