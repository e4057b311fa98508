using System.CommandLine;
using Cemnf.Benchmarks;

if (args is ["child", string solver, string path, string repeats])
{
    return ChildSolvers.Run(solver, path, int.Parse(repeats, System.Globalization.CultureInfo.InvariantCulture));
}

if (args is ["read", string file])
{
    return ReadingRace.Child(file);
}

var inputs = new Argument<string[]>("INPUTS")
{
    Description = "Files, reference cases by name, planar-N[xHOURS], dense-N[xLINES], layered-N, assignment-N or transport-NxM, "
        + "with @SEED for a seed other than 1; table10 is the paper's sizes",
    DefaultValueFactory = _ => ["grown-10000_goc", "planar-10000", "dense-10000", "netgen_8_14a", "planar-100000", "dense-100000"],
};
var solvers = new Option<string[]>("--solvers")
{
    Description = "Who takes part. The first is the baseline of the ratios",
    DefaultValueFactory = _ => ["cemnf", "cemnf-1", "lemon-simplex", "lemon-scaling", "ortools"],
    AllowMultipleArgumentsPerToken = true,
}.AcceptOnlyFromAmong(Contenders.Names);
var runs = new Option<int>("--runs") { Description = "Processes for each solver and input", DefaultValueFactory = _ => 5 };
var warm = new Option<int>("--warm")
{
    Description = "Solve this often in each process, and count only the later half",
    DefaultValueFactory = _ => 1,
};
var timeout = new Option<int>("--timeout")
{
    Description = "Seconds after which a solver is dropped for an input",
    DefaultValueFactory = _ => 60,
};
var command = new RootCommand("Runs cemnf and its peers in turn on the same inputs, and prints a Markdown table.")
{
    inputs, solvers, runs, warm, timeout,
};
command.SetAction(parsed => new Race(parsed.GetValue(runs), parsed.GetValue(warm), TimeSpan.FromSeconds(parsed.GetValue(timeout)))
    .Run(parsed.GetRequiredValue(inputs), parsed.GetRequiredValue(solvers)));

var large = new Argument<string>("INPUT") { Description = "The large input", DefaultValueFactory = _ => "planar-100000" };
var cluster = new Command("cluster", "Times both engines on 1, 2 and 4 silo processes. It needs PostgreSQL and Redis") { large, runs };
cluster.SetAction((parsed, _) => ClusterRace.RunAsync(new Instance(parsed.GetRequiredValue(large)), parsed.GetValue(runs)));
var pinned = new Command("pinned", "Times the cluster engine on one silo and on two, each pinned to a core") { large, runs };
pinned.SetAction((parsed, _) => PinnedRace.RunAsync(new Instance(parsed.GetRequiredValue(large)), parsed.GetValue(runs)));
var load = new Command("load", "Sends waves of 1,000 small runs to one server, and then one large") { large, runs };
load.SetAction((parsed, _) => LoadTest.RunAsync(new Instance(parsed.GetRequiredValue(large)), waves: parsed.GetValue(runs)));
var nodes = new Argument<int>("NODES") { Description = "The smaller of the two sizes", DefaultValueFactory = _ => 30_000 };
var reading = new Command("reading", "Times the reading of each format at two sizes, one ten times the other") { nodes, runs };
reading.SetAction(parsed => ReadingRace.Run(parsed.GetValue(nodes), parsed.GetValue(runs)));
var dashboard = new Command("dashboard", "Times the opening of each input's plan in Chromium") { inputs, runs };
dashboard.SetAction((parsed, _) =>
    DashboardRace.RunAsync(parsed.GetRequiredValue(inputs).Select(name => new Instance(name)), parsed.GetValue(runs)));
command.Add(dashboard);
command.Add(reading);
command.Add(cluster);
command.Add(pinned);
command.Add(load);
return command.Parse(args).Invoke();
