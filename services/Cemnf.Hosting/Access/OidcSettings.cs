using System.Security.Cryptography;
using System.Text;

namespace Cemnf.Hosting.Access;

/// <summary>The OpenID Connect provider that says who a user is, and what roles they have.</summary>
internal sealed record OidcSettings(Uri Authority, string ClientId)
{
    public const string SecretVariable = "CEMNF_OIDC_CLIENT_SECRET";
    public const string UsualRolesClaim = "roles";

    /// <summary>Null for a public client, which has only PKCE.</summary>
    public ApiKey? Secret { get; init; }

    /// <summary>Of bearer tokens.</summary>
    public string Audience { get; init; } = ClientId;

    public string RolesClaim { get; init; } = UsualRolesClaim;

    public bool UsesTls => Authority.Scheme == Uri.UriSchemeHttps;

    /// <summary>Stands for these settings inside a sign-in's cookie, so that other settings sign everyone out.</summary>
    public string Fingerprint => $"{Authority} {ClientId} {RolesClaim}";

    /// <summary>By which roles that share the secret know each other, where there is no API key.</summary>
    public ApiKey? DerivedKey => Secret is null
        ? null
        : new ApiKey(Convert.ToHexString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret.Reveal()), "cemnf roles"u8)));
}
