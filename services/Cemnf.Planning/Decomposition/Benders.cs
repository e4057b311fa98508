using System.Diagnostics;
using Cemnf.Flow;
using Cemnf.Planning.Decomposition.Splitting;
using Cemnf.V1;

namespace Cemnf.Planning.Decomposition;

/// <summary>Where the decomposition stands after a round.</summary>
internal readonly record struct Bounds(int Round, double Lower, double Upper);

/// <summary>
/// Benders decomposition. Given what is built, each period is a min-cost flow. Its prices give a cut that bounds its cost from
/// below at any other capacities, and a set of nodes that it cannot balance gives a need. The master minimises over the cuts,
/// which yields a lower bound, and each feasible trial yields a plan.
/// <para>
/// The master's own proposals swing between extremes, so a trial goes only part of the way to one from the cheapest trial so far
/// (the in-out method of Ben-Ameur and Neto, 2007). By convexity, either its cuts rule the proposal out, or it is cheaper than that
/// centre by the same part of the gap. The first trial builds everything: if that fails, no plan exists.
/// </para>
/// <para>A round adds one cut for each group. Where that is too few for the decisions, the <see cref="Splitter"/> proposes instead.</para>
/// </summary>
internal sealed class Benders : IDisposable
{
    /// <summary>The part of the way that a trial usually goes. On RTS-GMLC a half takes 14 rounds, and 0.3 takes 20.</summary>
    private const double Step = 0.5;

    /// <summary>After this many rounds in which neither bound has moved, the arithmetic can do no better.</summary>
    private const int MostIdleRounds = 30;

    /// <summary>Cuts are making no headway if this many rounds have not halved the gap.</summary>
    private const int SlowRounds = 25;

    /// <summary>With more decisions than this, the master's rounds soon take longer than the splitter, unless periods are many.</summary>
    private const int ManyDecisions = 500;

    /// <summary>With many decisions, cuts either halve the gap in nearly every round, as few are worth building, or crawl.</summary>
    private const int SlowRoundsOfMany = 4;

    /// <summary>The splitter usually reaches a gap of 1e-4 in about this many epochs, and 1e-6 in three times as many.</summary>
    private const int UsualEpochs = 11;

    private const int MostEpochs = 400;
    private const int MostTries = 10;
    private const int RoundsToTidy = 3;

    /// <summary>Cuts are small, so they are saved this often.</summary>
    private static readonly TimeSpan Saving = TimeSpan.FromMilliseconds(500);

    private readonly PeriodNetwork network;
    private readonly SolveSettings settings;
    private readonly SolveContext context;
    private readonly int[][] groups;
    private readonly GroupWorker?[] workers;
    private readonly double[] most;
    private Search? search;
    private Master? master;
    private Proposal? proved;
    private int idleRounds;
    private bool maySplit;
    private bool splitsFirst;
    private long checkpointed = Stopwatch.GetTimestamp();

    public Benders(PeriodNetwork network, SolveSettings settings, SolveContext context)
    {
        (this.network, this.settings, this.context) = (network, settings, context);
        (groups, most) = (Grouping.Of(network.Timeline), network.Decisions.Most(network.Timeline));
        workers = new GroupWorker?[groups.Length];
        maySplit = most.Length > 0;
        splitsFirst = settings.SplitsFirst
            ?? (most.Length > ManyDecisions && (long)most.Length * most.Length > (long)network.Arcs.Length * network.Timeline.Count);
    }

    /// <summary>The cheapest plan so far.</summary>
    public Candidate Best => search!.Best;

    /// <summary>Makes the first trial, or takes up a checkpoint. Returns false if the scenario is infeasible.</summary>
    public bool Start()
    {
        Task loading = most.Length > 0 ? Task.Run(Master.Preload) : Task.CompletedTask;
        settings.PeriodHost?.Open(groups.Select(network.Timeline.Only));
        search = Search.Read(settings.Checkpoints?.LoadCheckpoint(), groups.Length, network.Penalty);
        if (search is null)
        {
            (List<Inequality> cuts, Candidate? tried, Candidate? trimmed) = Try(most, trial: 0);
            search = tried is null ? null : new Search([most], cuts, tried, trimmed!);
        }

        loading.GetAwaiter().GetResult();
        if (search is null)
        {
            return false;
        }

        // The first trial's prices prove a bound by themselves: no plan runs more cheaply than with everything built.
        List<Inequality> latest = [.. search.Cuts.Where(cut => !cut.IsNeed).DistinctBy(cut => cut.Group)];
        proved = new Proposal(most, most.Length == 0 ? Best.Cost : double.NegativeInfinity, latest.ConvertAll(cut => (cut, 1.0)));
        double quantity = Enumerable.Range(0, network.Timeline.Count).Max(network.Timeline.Consumption) / network.NodeCount;
        double money = latest.Sum(cut => Math.Abs(cut.Constant)) + (quantity * network.Decisions.Costs.Sum());
        master = new Master(network.Decisions.Costs, most, groups.Length, quantity > 0 ? quantity : 1, money > 0 ? money / 1000 : 1);
        search.Cuts.ForEach(master.Add);
        return true;
    }

    /// <summary>Goes on until the bounds are as close as is <paramref name="allowed"/> for the upper one, or until they stall.</summary>
    public void Close(Func<double, double> allowed)
    {
        (var gaps, int patience) = (new List<double>(), most.Length > ManyDecisions ? SlowRoundsOfMany : SlowRounds);
        while (!IsWithin(Best, allowed))
        {
            gaps.Add(Best.Cost - proved!.Bound);
            bool givesWay = maySplit && (splitsFirst || (gaps.Count > patience && gaps[^1] > gaps[^(patience + 1)] / 2));
            if (!givesWay && Round(allowed))
            {
                continue;
            }

            if (!maySplit)
            {
                break;
            }

            Split(allowed);
        }

        for (int spare = proved!.Prices.Length == 0 ? RoundsToTidy : 0; !Tidy(allowed) && spare > 0 && Round(allowed); spare--)
        {
        }

        Report();
    }

    /// <summary>
    /// Takes the checker's word that the proof gives only a lower bound, as rounding can make it where numbers are far apart.
    /// Returns whether there is another way to close the gap.
    /// </summary>
    public bool Reopen(double bound)
    {
        (proved, splitsFirst) = (proved! with { Bound = bound }, true);
        return maySplit;
    }

    /// <summary>The multipliers of the best bound, as the prices that they stand for.</summary>
    public Proof Proof()
    {
        var proof = new Proof { Groups = { groups.Select(periods => new PeriodGroup { Periods = { periods.Order() } }) } };
        proof.Prices.AddRange(proved!.Prices);
        foreach (var same in proved.Binding.Where(each => !each.Cut.IsNeed).GroupBy(each => each.Cut.Trial).OrderBy(same => same.Key))
        {
            var trial = new Trial { Built = { search!.Trials[same.Key] }, Shares = { new double[groups.Length] } };
            same.ToList().ForEach(each => trial.Shares[each.Cut.Group] += each.Multiplier);
            proof.Trials.Add(trial);
        }

        proof.Premiums.AddRange(proved.Binding.Where(each => each.Cut.IsNeed).OrderBy(each => each.Cut.Period).Select(each =>
            new Premium { Period = each.Cut.Period, Nodes = { each.Cut.Nodes }, Amount = each.Cut.Sign * each.Multiplier }));
        return proof;
    }

    public void Dispose() => master?.Dispose();

    private void Report() =>
        settings.RoundProgress?.Invoke(new Bounds(search!.Trials.Count, Math.Min(proved!.Bound, Best.Cost), Best.Cost));

    /// <summary>Solves the master and makes a trial. Returns false if cuts can do no more.</summary>
    private bool Round(Func<double, double> allowed)
    {
        (double lower, double upper) = (proved!.Bound, search!.Centre.Cost);
        if (idleRounds >= MostIdleRounds || master!.Solve(context.Cancellation) is not { } proposal)
        {
            return false;
        }

        proved = proposal.Bound > lower ? proposal : proved;
        Report();

        // The proposal itself is tried when it may be the optimum: the last cuts left it standing, or the gap has closed.
        // So is the first, since a centre with everything built is no guide.
        double noise = 1e-3 * allowed(Best.Cost);
        Advance(proposal.Built, proposal.Bound <= lower + noise || IsWithin(Best, allowed) || search.Trials.Count == 1 ? 1 : Step);
        idleRounds = proved.Bound > lower + noise || search.Centre.Cost < upper - noise ? 0 : idleRounds + 1;
        return true;
    }

    /// <summary>
    /// Part-way steps leave slivers of all that was ever proposed. They go, if the plan is good enough without them.
    /// Returns whether none is left.
    /// </summary>
    private bool Tidy(Func<double, double> allowed)
    {
        double[] tidy = [.. Best.Built.Zip(proved!.Built, (amount, proposed) => proposed > 0 ? amount : 0)];
        if ((tidy.SequenceEqual(Best.Built) ? Best : Reach(tidy)) is not { } lean || !IsWithin(lean, allowed))
        {
            return false;
        }

        search = search! with { Best = lean };
        return true;
    }

    private bool IsWithin(Candidate plan, Func<double, double> allowed) => plan.Cost - proved!.Bound <= allowed(plan.Cost);

    /// <summary>A settlement takes as long as a dozen epochs, so they come ever further apart.</summary>
    private void Split(Func<double, double> allowed)
    {
        maySplit = false;
        (Splitter? splitter, var settlement) = (Splitter.For(network, most, context), new Settlement(network, most, context));
        for (int epochs = UsualEpochs; splitter is not null && epochs <= MostEpochs && !IsWithin(Best, allowed); epochs += epochs / 2)
        {
            bool moves = splitter.RunTo(epochs);
            if (settlement.Settle(splitter) is var (proposal, mended))
            {
                proved = proposal.Bound > proved!.Bound ? proposal : proved;
                Reach(mended);
                Report();
            }

            splitter = moves ? splitter : null;
        }
    }

    /// <summary>The plan at some capacities, and whatever more they need. A need shows only when it has been missed.</summary>
    private Candidate? Reach(double[] built) =>
        Enumerable.Range(0, MostTries).Select(_ => Advance(built, 1)).FirstOrDefault(plan => plan is not null);

    /// <summary>Makes a trial, and returns its plan if it served every period.</summary>
    private Candidate? Advance(double[] towards, double step)
    {
        double[] built = [.. search!.Centre.Built.Zip(towards, (centre, goal) => step == 1 ? goal : centre + (step * (goal - centre)))];
        MeetNeeds(built);
        (List<Inequality> cuts, Candidate? tried, Candidate? trimmed) = Try(built, search.Trials.Count);
        search.Trials.Add(built);
        cuts.ForEach(master!.Add);
        search = search with
        {
            Cuts = master.Cuts,
            Centre = tried?.Cost < search.Centre.Cost ? tried : search.Centre,
            Best = trimmed?.Cost < search.Best.Cost ? trimmed : search.Best,
        };
        if (settings.Checkpoints is { } store && Stopwatch.GetElapsedTime(checkpointed) >= (settings.CheckpointInterval ?? Saving))
        {
            store.SaveCheckpoint(search.ToBytes(groups.Length, network.Penalty));
            checkpointed = Stopwatch.GetTimestamp();
        }

        return trimmed;
    }

    /// <summary>The master meets needs only within its tolerance. This adds the last specks, where they are cheapest.</summary>
    private void MeetNeeds(double[] built)
    {
        foreach (Inequality need in search!.Cuts.Where(cut => cut.IsNeed && cut.At(built) > 0))
        {
            foreach ((int decision, double slope) in
                need.Decisions.Zip(need.Slopes).OrderBy(term => network.Decisions.Costs[term.First] / term.Second))
            {
                built[decision] = Math.Min(built[decision] + (Math.Max(need.At(built), 0) / slope), most[decision]);
            }
        }
    }

    /// <summary>
    /// Runs every period. If all could be served, returns the trial with its cost, and the same without what went unused.
    /// </summary>
    private (List<Inequality> Cuts, Candidate? Tried, Candidate? Trimmed) Try(double[] built, int trial)
    {
        GroupReport[] reports = settings.PeriodHost?.Try(built) ?? new GroupReport[groups.Length];
        if (settings.PeriodHost is null)
        {
            context.Workers.Run(groups.Length, (group, _) =>
                reports[group] = (workers[group] ??= new GroupWorker(network, groups[group])).Try(built, context.Cancellation));
        }

        (context.Rounds, context.Pivots) = (context.Rounds + 1, context.Pivots + reports.Sum(report => report.Pivots));
        List<Inequality> cuts = [.. reports.SelectMany((report, group) => report.Cuts.Select(cut =>
            cut with { Group = group, Trial = trial, Period = groups[group][cut.Period] }))];
        if (cuts.Exists(cut => cut.IsNeed))
        {
            return (cuts, null, null);
        }

        double running = Sum.Of(reports.Select(report => report.Cost)).Value;
        double[] used = [.. built.Select((amount, decision) => Math.Min(amount, reports.Max(report => report.Used[decision])))];
        Candidate With(double[] amounts) => new(amounts, running + network.Decisions.CostOf(amounts));
        return (cuts, With(built), With(used));
    }
}
