using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text.Json;

namespace Cemnf.Tests.Team;

/// <summary>npm's oidc-provider, on another site than the server. The tests hold its key, and so can sign tokens as it would.</summary>
internal sealed class Provider : IDisposable
{
    public const string Secret = "the client's secret";

    private static readonly string Folder = Path.Combine(Checkout.Root, "tests", "provider");

    private readonly RSA key = RSA.Create(2048);
    private Daemon? process;

    public static bool IsInstalled => OperatingSystem.IsLinux() && Directory.Exists(Path.Combine(Folder, "node_modules"));

    public string Issuer { get; } = $"http://127.0.0.2:{Daemon.FreePort()}";

    public static void SkipIfMissing() => Assert.SkipUnless(IsInstalled, "It needs Linux's loopback range, and npm ci in tests/provider.");

    public Task StartAsync(Uri dashboard) =>
        (process = new Daemon(["node", Path.Combine(Folder, "provider.js")], new Dictionary<string, string>
        {
            ["ISSUER"] = Issuer,
            ["CLIENT_URL"] = $"{dashboard}",
            ["CLIENT_SECRET"] = Secret,
            ["SIGNING_KEY"] = key.ExportPkcs8PrivateKeyPem(),
        })).PrintsAsync("Providing");

    /// <summary>The account has the role that its name starts with.</summary>
    public string Token(string account, Action<Dictionary<string, object>>? change = null, string algorithm = "RS256", RSA? signer = null)
    {
        Dictionary<string, object> claims = new()
        {
            ["iss"] = Issuer,
            ["aud"] = "cemnf",
            ["sub"] = account,
            ["roles"] = new[] { "other", account.Split(' ')[0] },
            ["exp"] = DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeSeconds(),
        };
        change?.Invoke(claims);
        static string Part(object value) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(value));
        string body = $"{Part(new { alg = algorithm, typ = "JWT", kid = "test" })}.{Part(claims)}";
        byte[] signature = algorithm == "none"
            ? []
            : (signer ?? key).SignData(System.Text.Encoding.ASCII.GetBytes(body), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        return $"{body}.{Base64Url.EncodeToString(signature)}";
    }

    public void Dispose()
    {
        process?.Dispose();
        key.Dispose();
    }
}
