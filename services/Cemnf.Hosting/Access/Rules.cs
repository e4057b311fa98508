using Grpc.AspNetCore.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Cemnf.Hosting.Access;

/// <summary>
/// The least role that each route needs. A route with no rule is closed to everyone. Whether a planner owns what they change is for
/// the service to check.
/// </summary>
internal static class Rules
{
    /// <summary>A method's rule also holds for its twin in chunks, and for its JSON route.</summary>
    private static readonly Dictionary<string, Role> Methods = new (Role Least, string Service, string Methods)[]
    {
        (Role.Viewer, "ScenarioService", "GetScenario ListScenarios GetEdits"),
        (Role.Planner, "ScenarioService", "CreateScenario UpdateScenario DeleteScenario KeepEdits DropEdits"),
        (Role.Viewer, "SolverService", "GetRun ListRuns WatchRun GetRunResult GetRunInput GetRunSeries ListRunPeriods"),
        (Role.Planner, "SolverService", "Solve StartRun CancelRun StopRun RenameRun DeleteRun"),
        (Role.Viewer, "SweepService", "GetSweep ListSweeps"),
        (Role.Planner, "SweepService", "StartSweep DeleteSweep"),

        // These store nothing, and a viewer's pages use them.
        (Role.Viewer, "FileService", "ReadFile Export"),
        (Role.Viewer, "TransformService", "Validate Transform ReadPlan"),
        (Role.Planner, "TransformService", "Exchange"),
    }.SelectMany(rule => rule.Methods.Split(' ').SelectMany(method => new[] { method, $"{method}Chunks" })
        .Select(method => ($"/cemnf.v1.{rule.Service}/{method}", rule.Least))).ToDictionary();

    /// <summary>With <see cref="Role.None"/>, the route is open to all.</summary>
    public static T Needs<T>(this T route, Role least)
        where T : IEndpointConventionBuilder => route.WithMetadata(new Rule(least));

    /// <summary>Null if it has no rule. That an address is no route is told only to those who may read.</summary>
    public static Role? Of(Endpoint? endpoint) => endpoint switch
    {
        _ when endpoint?.Metadata.GetMetadata<Rule>() is { } rule => rule.Least,
        _ when endpoint?.Metadata.GetMetadata<GrpcMethodMetadata>() is { } call =>
            Methods.TryGetValue(call.Method.FullName, out Role least) ? least : null,
        RouteEndpoint route when route.RoutePattern.GetParameter("unimplementedMethod") is null => null,
        _ => Role.Viewer,
    };

    private sealed record Rule(Role Least);
}
