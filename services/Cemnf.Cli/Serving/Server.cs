using Cemnf.Hosting;
using Cemnf.Planning.Validation;
using Cemnf.Solver;
using Cemnf.Solver.Cluster;
using Cemnf.Solver.Storage;
using Cemnf.Transform;
using Cemnf.Web;

namespace Cemnf.Cli.Serving;

/// <summary>Puts the chosen roles into one process.</summary>
internal static class Server
{
    /// <summary>Returns once it is ready for runs.</summary>
    /// <exception cref="IOException">A port, the database or Redis could not be used.</exception>
    public static async Task<WebApplication> StartAsync(ServerSettings settings)
    {
        bool solves = settings.Roles.HasFlag(Roles.Solver);
        WebApplicationBuilder builder = SharedHosting.CreateBuilder(settings);
        if (solves)
        {
            builder.Services.AddSolver();
        }

        if (settings.Roles.HasFlag(Roles.Web))
        {
            builder.AddWeb(settings);
        }

        WebApplication app = builder.Build();
        app.MapShared(settings);

        // A solver answers the transform's calls too, so that a client needs one address for the whole API.
        if (solves || settings.Roles.HasFlag(Roles.Transform))
        {
            app.MapGrpcService<TransformApi>();
        }

        if (settings.Roles.HasFlag(Roles.Web))
        {
            app.MapWeb();
        }

        try
        {
            if (solves)
            {
                app.MapSolver();
                await Step("the database cannot be opened", () => app.Services.GetRequiredService<Database>().MigrateAsync(default));
            }

            await Step("the server cannot listen", () => app.StartAsync());
            if (solves)
            {
                string needs = $"--silo-port {settings.SiloPort}{(settings.Redis is null ? "" : " and --redis")}";
                await Step($"the silo cannot start with {needs}", () => app.Services.GetRequiredService<SiloKeeper>().Started);
            }

            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private static async Task Step(string trouble, Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (Exception failure) when (failure.GetBaseException() is StackExchange.Redis.RedisConnectionException)
        {
            // The library's message is advice for programmers.
            throw new IOException("Redis is not answering. Check the address and any password in --redis.", failure);
        }
        catch (Orleans.Runtime.MembershipService.OrleansClusterConnectivityCheckFailedException failure)
        {
            throw new IOException("the other silos do not answer this one. Check --advertise, and that all have a --silo-cert that the "
                + "others trust.", failure);
        }
        catch (Exception failure) when (failure is not (InputException or OperationCanceledException))
        {
            throw new IOException($"{trouble}: {(failure is IOException ? failure : failure.GetBaseException()).Message}", failure);
        }
    }
}
