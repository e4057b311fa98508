using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.Tokens;

namespace Cemnf.Hosting.Access;

/// <summary>Bearer tokens from the OpenID Connect provider.</summary>
internal static class Tokens
{
    private const string Scheme = JwtBearerDefaults.AuthenticationScheme;

    public static void AddTokens(this IServiceCollection services, OidcSettings oidc)
    {
        services.AddAuthentication().AddJwtBearer(bearer =>
        {
            (bearer.Authority, bearer.Audience, bearer.RequireHttpsMetadata) = (oidc.Authority.OriginalString, oidc.Audience, oidc.UsesTls);
            (bearer.MapInboundClaims, bearer.BackchannelTimeout) = (false, TimeSpan.FromSeconds(10));
            bearer.TokenValidationParameters.ClockSkew = TimeSpan.FromSeconds(30);
            bearer.Events.OnAuthenticationFailed = failed =>
            {
                failed.Fail(failed.Exception);
                return Task.CompletedTask;
            };
        });

        // This would make keys for cookies as the server starts. Only the dashboard has cookies, and it adds the service again.
        services.Remove(services.First(service => service.ImplementationType?.Name == "DataProtectionHostedService"));
    }

    public static bool IsToken(string text) => text.StartsWith("eyJ", StringComparison.Ordinal) && text.Count('.') == 2;

    /// <summary>Whom the request's token names, or else what is wrong with it.</summary>
    public static async Task<(Caller? Caller, string Fault)> ReadAsync(HttpContext http, OidcSettings oidc) =>
        await http.AuthenticateAsync(Scheme) switch
        {
            { Principal: { } principal } => (Caller.Of(principal, oidc.RolesClaim), "the token has no claim sub."),
            { Failure: SecurityTokenExpiredException } => (null, "the token has expired."),
            { Failure: SecurityTokenInvalidAudienceException } => (null, "the token is for another audience."),
            _ => (null, "the token is not one that this server's provider has signed, or the provider is not answering."),
        };
}
