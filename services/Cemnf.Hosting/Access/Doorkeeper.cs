using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Cemnf.Hosting.Access;

internal enum Admittance
{
    Granted,
    Denied,

    /// <summary>It is not granted, and its address has guessed too often.</summary>
    Throttled,
}

/// <summary>
/// Checks keys, and limits how fast one address can guess. After too many wrong keys, its next ones wait in a slow queue. So the right key
/// still gets in, and a connection that has shown it does not wait at all.
/// </summary>
internal sealed partial class Doorkeeper(ServerSettings settings, ILogger<Doorkeeper> log) : IDisposable
{
    private const int FailuresAllowed = 10;

    public static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly PartitionedRateLimiter<string> failures = PartitionedRateLimiter.Create<string, string>(caller =>
        RateLimitPartition.GetFixedWindowLimiter(caller, _ => new() { PermitLimit = FailuresAllowed, Window = Window }));

    private readonly PartitionedRateLimiter<string> turns = PartitionedRateLimiter.Create<string, string>(caller =>
        RateLimitPartition.GetFixedWindowLimiter(caller, _ =>
            new() { PermitLimit = 1, Window = TimeSpan.FromMilliseconds(500), QueueLimit = 60 }));

    /// <summary>By connection: the address that showed the right key on it. A proxy's connection carries several addresses.</summary>
    private readonly ConditionalWeakTable<object, string> proved = [];

    /// <summary>Stands for the key inside a sign-in's encrypted cookie, so that a new key signs everyone out.</summary>
    public string Fingerprint { get; } = Convert.ToHexString(Hash(settings.Key?.Reveal() ?? ""));

    /// <summary>Whom a cookie has signed in, if it is from the present settings.</summary>
    public Caller? SignedIn(ClaimsPrincipal cookie) => cookie.FindFirstValue(ClaimTypes.Hash) switch
    {
        null => null,
        string mark when mark == settings.Oidc?.Fingerprint => Caller.In(cookie),
        string mark => settings.Key is not null && mark == Fingerprint ? Caller.KeyHolder : null,
    };

    public async Task<Admittance> CheckAsync(HttpContext http, string offered)
    {
        // A guesser on the same machine shares its address with this process's calls to itself, and must not lock those out.
        byte[] hash = Hash(offered);
        if (CryptographicOperations.FixedTimeEquals(hash, Hash(settings.OwnKey.Reveal())))
        {
            return Admittance.Granted;
        }

        string caller = AddressOf(http.Connection.RemoteIpAddress ?? IPAddress.None);
        object connection = http.Features.Get<IConnectionItemsFeature>()?.Items ?? new object();
        bool isSuspect = failures.GetStatistics(caller)?.CurrentAvailablePermits == 0;
        if (isSuspect && !(proved.TryGetValue(connection, out string? known) && known == caller))
        {
            using RateLimitLease turn = await turns.AcquireAsync(caller, 1, http.RequestAborted);
            if (!turn.IsAcquired)
            {
                return Admittance.Throttled;
            }
        }

        if (settings.SharedKey is { } key && CryptographicOperations.FixedTimeEquals(hash, Hash(key.Reveal())))
        {
            proved.AddOrUpdate(connection, caller);
            return Admittance.Granted;
        }

        proved.Remove(connection);
        failures.AttemptAcquire(caller).Dispose();
        LogWrongKey(caller);
        return isSuspect ? Admittance.Throttled : Admittance.Denied;
    }

    public void Dispose()
    {
        failures.Dispose();
        turns.Dispose();
    }

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    /// <summary>One subscriber has a whole /64 of IPv6 addresses.</summary>
    private static string AddressOf(IPAddress address) => address.AddressFamily == AddressFamily.InterNetwork || address.IsIPv4MappedToIPv6
        ? $"{address.MapToIPv4()}"
        : $"{new IPAddress([.. address.GetAddressBytes().AsSpan(0, 8), .. new byte[8]])}/64";

    [LoggerMessage(LogLevel.Warning, "A wrong key came from {Caller}")]
    private partial void LogWrongKey(string caller);
}
