using System.Diagnostics;
using Cemnf.Hosting;
using Cemnf.Planning.Validation;
using Cemnf.Web.Services;
using Grpc.Core;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.Logging;

namespace Cemnf.Web.Shell;

/// <summary>A part of the dashboard that calls the services. A call that fails becomes a message, and never ends the page.</summary>
public abstract partial class Screen : ComponentBase, IDisposable
{
    private readonly CancellationTokenSource leaving = new();
    private CancellationTokenSource showing = new();
    private object? shown;

    [Inject]
    internal Api Api { get; set; } = null!;

    [Inject]
    internal NavigationManager Navigation { get; set; } = null!;

    /// <summary>What went wrong last, one line each.</summary>
    internal IReadOnlyList<string> Trouble { get; set; } = [];

    /// <summary>Whether that was that something does not exist, so that trying again is of no use.</summary>
    internal bool IsMissing { get; private set; }

    internal bool Busy { get; private set; }

    /// <summary>What the screen shows. It loads again when this changes, and not for other changes of its address.</summary>
    internal virtual object Subject => "";

    /// <summary>Cancelled when the screen is left for good.</summary>
    internal CancellationToken Gone => leaving.Token;

    [Inject]
    private ILogger<Screen> Log { get; set; } = null!;

    public void Dispose()
    {
        leaving.Cancel();
        showing.Cancel();
        GC.SuppressFinalize(this);
    }

    internal static List<string> Describe(Exception failure) => failure switch
    {
        InputException refusal => refusal.Lines,
        RpcException { Status.DebugException: not null } => ["The solver service is not answering. Try again in a moment."],
        RpcException status => [.. Errors.Describe(status).Split('\n')],
        _ => [failure.Message],
    };

    /// <summary>Fetches what is shown. The token is cancelled when the screen is left, or comes to show something else.</summary>
    internal virtual Task LoadAsync(CancellationToken left) => Task.CompletedTask;

    /// <summary>Runs what a button does, unless another is still at work.</summary>
    internal async Task DoAsync(Func<Task> action)
    {
        if (!Busy)
        {
            // Each action is a trace of its own, and no part of the request that opened the page.
            Activity.Current = null;
            using Activity? trace = Telemetry.Source.StartActivity(GetType().Name);
            Busy = true;
            await TryAsync(action, Gone);
            Busy = false;
            StateHasChanged();
        }
    }

    internal async Task ReloadAsync()
    {
        await showing.CancelAsync();
        CancellationToken left = (showing = new CancellationTokenSource()).Token;
        await TryAsync(() => LoadAsync(left), left);
    }

    protected override Task OnParametersSetAsync()
    {
        (object? before, shown) = (shown, Subject);
        return Equals(before, shown) ? Task.CompletedTask : ReloadAsync();
    }

    [LoggerMessage(LogLevel.Error, "An action of the dashboard failed")]
    private static partial void LogFault(ILogger log, Exception failure);

    private async Task TryAsync(Func<Task> work, CancellationToken left)
    {
        try
        {
            (Trouble, IsMissing) = ([], false);
            StateHasChanged();
            await work();
        }
        catch (Exception failure) when (left.IsCancellationRequested || failure is RpcException or InputException or IOException)
        {
            Trouble = left.IsCancellationRequested ? Trouble : Describe(failure);
            IsMissing = failure is RpcException { StatusCode: StatusCode.NotFound };
        }
        catch (Exception failure)
        {
            // Ending the page would lose its edits.
            LogFault(Log, failure);
            Trouble = [failure is OutOfMemoryException ? "The server ran out of memory." : "That failed, and the server's log says why."];
        }
    }
}
