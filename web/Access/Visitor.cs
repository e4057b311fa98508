using System.Globalization;
using System.Security.Claims;
using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Grpc.Core;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server.Circuits;

namespace Cemnf.Web.Access;

/// <summary>Whom a page or a download is for. Every call to the services says so, and they decide what is allowed.</summary>
internal sealed class Visitor
{
    /// <summary>As the gate left it.</summary>
    public ClaimsPrincipal Principal { get; set; } = new();

    public Caller? Caller => Caller.In(Principal);

    /// <exception cref="RpcException">A page has stayed open for longer than its sign-in lasts.</exception>
    public Metadata Name(Metadata headers)
    {
        bool hasEnded = Principal.FindFirstValue(ClaimTypes.Expiration) is { } end
            && DateTimeOffset.Parse(end, CultureInfo.InvariantCulture) < DateTimeOffset.UtcNow;
        headers.Add(Caller.Header, Caller is { } caller && !hasEnded
            ? caller.Encode()
            : throw Errors.Of(StatusCode.Unauthenticated, "Your sign-in has ended. Reload the page to sign in again."));
        return headers;
    }

    /// <summary>Fills it in as a page connects.</summary>
    public sealed class Greeter(Visitor visitor, AuthenticationStateProvider states) : CircuitHandler
    {
        public override async Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken) =>
            visitor.Principal = (await states.GetAuthenticationStateAsync()).User;
    }
}
