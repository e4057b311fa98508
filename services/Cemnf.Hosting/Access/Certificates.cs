using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Cemnf.Planning.Validation;

namespace Cemnf.Hosting.Access;

/// <summary>What a silo shows to other silos, and whose signature it asks of theirs.</summary>
internal sealed record SiloCredentials(X509Certificate2 Own, X509Certificate2Collection Authorities);

/// <summary>Reads certificates from PEM files.</summary>
internal static class Certificates
{
    /// <exception cref="InputException">The file holds none.</exception>
    public static X509Certificate2Collection Read(string option, string path)
    {
        var all = new X509Certificate2Collection();
        return Checked(option, path, "a certificate in PEM", () =>
        {
            all.ImportFromPemFile(path);
            return all.Count > 0 ? all : throw new CryptographicException();
        });
    }

    /// <summary>With no authority, the certificate is its own: every silo then has the same one.</summary>
    /// <exception cref="InputException">They cannot be read, or no silo would accept this one.</exception>
    public static SiloCredentials ForSilo(string certificate, string key, string? authority)
    {
        X509Certificate2Collection own = Read("--silo-cert", certificate);
        X509Certificate2Collection authorities = authority is null ? own : Read("--silo-ca", authority);

        // Windows cannot use a key for TLS as it comes from PEM.
        X509Certificate2 pair = Checked("--silo-key", key, "the private key of --silo-cert, in PEM", () =>
            X509CertificateLoader.LoadPkcs12(X509Certificate2.CreateFromPemFile(certificate, key).Export(X509ContentType.Pkcs12), null));
        return IsSigned(pair, authorities)
            ? new SiloCredentials(pair, authorities)
            : throw new InputException($"--silo-cert {certificate} is out of date, or is signed neither by itself nor by --silo-ca.");
    }

    /// <summary>Trusts these authorities and no others. A private authority seldom publishes revocations.</summary>
    public static X509ChainPolicy Trusting(X509Certificate2Collection authorities)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(authorities);
        return policy;
    }

    public static bool IsSigned(X509Certificate2? certificate, X509Certificate2Collection authorities)
    {
        using var chain = new X509Chain { ChainPolicy = Trusting(authorities) };
        return certificate is not null && chain.Build(certificate);
    }

    private static T Checked<T>(string option, string path, string expected, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException($"{option} {path} cannot be read; expected a file with {expected}.");
        }
    }
}
