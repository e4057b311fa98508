using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Cemnf.Reference;

/// <summary>A server process that we started, and that ends with this object.</summary>
internal sealed class Daemon : IDisposable
{
    private static int lastPort = 20_000 + (Environment.ProcessId % 20 * 500);

    private readonly Process process;
    private readonly ConcurrentQueue<string> printed = new();

    public Daemon(IReadOnlyList<string> command, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        foreach ((string name, string value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => printed.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => printed.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Printed => string.Join('\n', printed);

    public long ResidentBytes => Process.GetProcessById(process.Id).WorkingSet64;

    /// <summary>A free loopback port, below those that the system hands to outgoing connections.</summary>
    public static int FreePort()
    {
        while (true)
        {
            int port = Interlocked.Increment(ref lastPort);
            using var probe = new TcpListener(IPAddress.Loopback, port);
            try
            {
                probe.Start();
                return port;
            }
            catch (SocketException)
            {
                // Taken; try the next.
            }
        }
    }

    public async Task<Daemon> PrintsAsync(string text)
    {
        for (var clock = Stopwatch.StartNew(); !Printed.Contains(text, StringComparison.Ordinal); await Task.Delay(50))
        {
            if (process.HasExited || clock.Elapsed > TimeSpan.FromMinutes(2))
            {
                Dispose();
                throw new InvalidOperationException($"{process.StartInfo.FileName} never printed \"{text}\":\n{Printed}");
            }
        }

        return this;
    }

    /// <summary>Sends a signal by its name, such as STOP.</summary>
    public void Signal(string name)
    {
        using var shell = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        shell.WaitForExit();
    }

    public async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        return process.ExitCode;
    }

    /// <summary>SIGKILL.</summary>
    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }
}
