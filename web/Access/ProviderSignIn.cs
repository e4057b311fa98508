using System.Security.Claims;
using System.Text.Json;
using Cemnf.Hosting.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Cemnf.Web.Access;

/// <summary>Signs users in at an OpenID Connect provider, by the code flow with PKCE.</summary>
internal static class ProviderSignIn
{
    public const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;

    /// <summary>The roles are read once, so a change at the provider takes at most this long to count.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromHours(12);

    public static void AddProvider(this AuthenticationBuilder authentication, OidcSettings oidc) =>
        authentication.AddOpenIdConnect(client =>
    {
        (client.Authority, client.RequireHttpsMetadata) = (oidc.Authority.OriginalString, oidc.UsesTls);
        (client.ClientId, client.ClientSecret) = (oidc.ClientId, oidc.Secret?.Reveal());
        (client.MapInboundClaims, client.GetClaimsFromUserInfoEndpoint, client.BackchannelTimeout) =
            (false, true, TimeSpan.FromSeconds(10));

        // That route would let any site sign a user out.
        client.RemoteSignOutPath = PathString.Empty;

        // The answer comes in the query, so that the cookies of the handshake need not be sent across sites, nor only over https.
        (client.ResponseType, client.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
        foreach (CookieBuilder cookie in (CookieBuilder[])[client.CorrelationCookie, client.NonceCookie])
        {
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        }

        client.Events.OnRedirectToIdentityProvider = async leaving =>
        {
            // Some providers give the roles only with a scope of that name, and others refuse a scope that they do not know.
            OpenIdConnectConfiguration known = await client.ConfigurationManager!.GetConfigurationAsync(leaving.HttpContext.RequestAborted);
            leaving.ProtocolMessage.Scope =
                string.Join(' ', client.Scope.Union(known.ScopesSupported.Intersect([oidc.RolesClaim, "email"])));
        };
        client.Events.OnUserInformationReceived = received =>
        {
            received.Principal!.AddIdentity(new ClaimsIdentity([.. Claims(received.User.RootElement)]));
            received.Properties!.StoreTokens(
                [new() { Name = OpenIdConnectParameterNames.IdToken, Value = received.ProtocolMessage.IdToken }]);
            return Task.CompletedTask;
        };
        client.Events.OnTicketReceived = ticket =>
        {
            DateTimeOffset end = DateTimeOffset.UtcNow + Life;
            (ticket.Properties!.ExpiresUtc, ticket.Properties.AllowRefresh) = (end, false);
            ticket.Principal = (Caller.Of(ticket.Principal!, oidc.RolesClaim) ?? new Caller(Role.None, null, "nobody"))
                .ToPrincipal(new(ClaimTypes.Hash, oidc.Fingerprint), new(ClaimTypes.Expiration, $"{end:O}"));
            return Task.CompletedTask;
        };
        client.Events.OnRemoteFailure = failure =>
        {
            failure.HandleResponse();
            return SignIn.Form(
                "The sign-in did not succeed. Try again; the server's log has the details.", StatusCodes.Status401Unauthorized)
                .ExecuteAsync(failure.HttpContext);
        };
    });

    private static IEnumerable<Claim> Claims(JsonElement user) =>
        from property in user.EnumerateObject()
        from value in property.Value.ValueKind == JsonValueKind.Array ? property.Value.EnumerateArray().ToArray() : [property.Value]
        select new Claim(property.Name, $"{value}", value.ValueKind == JsonValueKind.Object ? "JSON" : ClaimValueTypes.String);
}
