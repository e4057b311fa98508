using System.Runtime.InteropServices;
using Cemnf.Barrier;
using static Cemnf.Planning.Staging.HighsApi;

namespace Cemnf.Planning.Staging;

/// <summary>Solves a staged LP by HiGHS.</summary>
internal static class Highs
{
    /// <summary>HiGHS's tolerances are absolute, so the largest demand is scaled to this, and the typical cost to the next.</summary>
    private const double Quantity = 4096;

    private const double Cost = 64;

    /// <summary>Its presolve recurses.</summary>
    private const int StackBytes = 64 << 20;

    private static readonly (string, string)[] Always =
    [
        ("output_flag", "false"), ("threads", "1"), ("solver", "simplex"), ("allow_unbounded_or_infeasible", "true"),
        ("infinite_cost", "1e300"), ("infinite_bound", "1e25"), ("small_matrix_value", "1e-12"), ("large_matrix_value", "1e300"),
    ];

    /// <summary>Settings for an LP that is too large for the simplex method. It still ends on a corner.</summary>
    public static (string Name, string Value)[] InteriorPoint { get; } = [("solver", "ipm")];

    /// <summary>Settings to try in turn, each slower and more careful than the one before.</summary>
    public static IReadOnlyList<(string Name, string Value)[]> Attempts { get; } =
    [
        [],
        [("primal_feasibility_tolerance", "1e-9"), ("dual_feasibility_tolerance", "1e-9"), ("presolve", "off")],
        [("primal_feasibility_tolerance", "1e-10"), ("dual_feasibility_tolerance", "1e-10"), ("solver", "ipm")],
    ];

    /// <summary>HiGHS runs on a thread of its own. Its presolve cannot be interrupted, so after a cancellation it may end later.</summary>
    public static Outcome Solve(StagedLp lp, (string Name, string Value)[] settings, CancellationToken cancellation)
    {
        int[] stop = GC.AllocateArray<int>(1, pinned: true);
        var done = new TaskCompletionSource<Outcome>();
        void Work()
        {
            try
            {
                done.SetResult(Solve(lp, settings, stop));
            }
            catch (Exception failure)
            {
                done.SetException(failure);
            }
        }

        cancellation.ThrowIfCancellationRequested();
        new Thread(Work, StackBytes) { IsBackground = true, Name = "cemnf simplex" }.Start();
        try
        {
            return done.Task.WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        finally
        {
            Volatile.Write(ref stop[0], 1);
        }
    }

    private static Outcome Solve(StagedLp lp, (string Name, string Value)[] settings, int[] stop)
    {
        Units units = Units.Of(lp);
        var flat = new FlatLp(lp, units with { Quantity = units.Quantity / Quantity, Cost = units.Cost / Cost });
        (double[] amounts, double[] prices) = (new double[flat.Costs.Count], new double[flat.Rows.Count]);
        if (amounts.Length == 0)
        {
            bool holds = flat.Rows.All(row => row.Least <= 0 && row.Most >= 0);
            return holds ? new Outcome(Ending.Optimal, flat.Fold(amounts, prices)) : new Outcome(Ending.NoOptimum);
        }

        nint highs = Create();
        try
        {
            Array.ForEach(
                [.. Always, .. settings], ((string Name, string Value) option) => _ = SetOption(highs, option.Name, option.Value));
            StopAt(highs, Marshal.UnsafeAddrOfPinnedArrayElement(stop, 0));
            if (Pass(highs, flat) == Error || Run(highs) == Error)
            {
                return new Outcome(Ending.Stalled);
            }

            _ = GetInfo(highs, "simplex_iteration_count", out int iterations);
            Outcome outcome = Status(highs) switch
            {
                ModelStatus.Optimal when GetSolution(highs, amounts, 0, 0, prices) != Error =>
                    new(Ending.Optimal, flat.Fold(amounts, prices)),
                ModelStatus.Infeasible or ModelStatus.Unbounded or ModelStatus.UnboundedOrInfeasible => new(Ending.NoOptimum),
                _ => new(Ending.Stalled),
            };
            return outcome with { Iterations = Math.Max(iterations, 0) };
        }
        finally
        {
            Destroy(highs);
            GC.KeepAlive(stop);
        }
    }

    private static int Pass(nint highs, FlatLp flat) => PassLp(
        highs, flat.Costs.Count, flat.Rows.Count, flat.Values.Count, ByColumn, Minimise, 0, CollectionsMarshal.AsSpan(flat.Costs),
        [.. flat.Bounds.Select(bounds => bounds.Least)], [.. flat.Bounds.Select(bounds => bounds.Most)],
        [.. flat.Rows.Select(row => row.Least)], [.. flat.Rows.Select(row => row.Most)],
        CollectionsMarshal.AsSpan(flat.Starts), CollectionsMarshal.AsSpan(flat.EntryRows), CollectionsMarshal.AsSpan(flat.Values));
}
