using Cemnf.Hosting;
using Cemnf.Solver.Api;
using Cemnf.Solver.Cluster;
using Cemnf.Solver.Files;
using Cemnf.Solver.Runs;
using Cemnf.Solver.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Cemnf.Solver;

/// <summary>The solver role: the solver, scenario, sweep and file services, the store, and a silo.</summary>
internal static class SolverRole
{
    public static void AddSolver(this IServiceCollection services)
    {
        services.AddSingleton<Database>().AddSingleton<RunStore>().AddSingleton<ScheduleStore>().AddSingleton<RunQueue>()
            .AddSingleton<ScenarioStore>()
            .AddSingleton<RunSignals>().AddSingleton<Admission>().AddSingleton<TransformClient>().AddSingleton<RunRequests>()
            .AddSingleton<RunSchedules>().AddSingleton<RunMetrics>().AddSingleton<ScenarioRequests>()
            .AddSingleton<SweepStore>().AddSingleton<SweepRequests>().AddSingleton<EditStore>()
            .AddSingleton<UploadReader>().AddSingleton<Exporter>().AddSingleton<FileRoutes>()
            .AddSingleton<SiloKeeper>().AddHostedService(provider => provider.GetRequiredService<SiloKeeper>());
        services.AddMemoryCache(cache => cache.SizeLimit = RunSchedules.CachedRuns);
        services.AddHealthChecks().AddCheck<Readiness>("solver");
    }

    public static void MapSolver(this WebApplication app)
    {
        app.MapGrpcService<SolverApi>();
        app.MapGrpcService<ScenarioApi>();
        app.MapGrpcService<SweepApi>();
        app.MapGrpcService<FileApi>();
        FileRoutes.Map(app);
    }

    private sealed class Readiness(SiloKeeper keeper, Database database) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
        {
            try
            {
                await database.ReadAsync(store => store.Runs.AnyAsync(cancellationToken));
                return keeper.Silo is null ? HealthCheckResult.Unhealthy("The silo has not joined.") : HealthCheckResult.Healthy();
            }
            catch (Exception failure) when (Errors.IsFromDatabase(failure))
            {
                return HealthCheckResult.Unhealthy("The database is not answering.");
            }
        }
    }
}
