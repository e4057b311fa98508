using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Cemnf.Cli.Serving;
using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Tests.Serving;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.DependencyInjection;

namespace Cemnf.Tests.Team;

/// <summary>Lists the routes of a running server, and tries each as every kind of caller.</summary>
public sealed partial class RouteTests
{
    private const string Key = "open sesame";

    private static readonly HttpClient Http = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false });

    [GeneratedRegex(@" /(healthz|readyz|sign-in|sign-in/provider|sign-out)$|^POST /grpc\.health\.v1\.Health/")]
    private static partial Regex Open { get; }

    /// <summary>A call to the API that is no GET counts as a change, unless it is named here.</summary>
    [GeneratedRegex(@"^GET |^\w+ /(?!v1/|cemnf\.v1\.)|/x$(?<!/v1/.*)|/(Get|List|Watch|Read|Export|Validate|Transform)\w*$"
        + "|/v1/(validate|transform|plan|files/convert)$")]
    private static partial Regex Reads { get; }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Every_route_has_a_rule_and_holds_to_it(bool hasProvider)
    {
        if (hasProvider)
        {
            Provider.SkipIfMissing();
        }

        using var data = new Scratch();
        using var provider = new Provider();
        using var stranger = RSA.Create(2048);
        var settings = new ServerSettings
        {
            Key = new ApiKey(Key),
            Oidc = hasProvider ? new OidcSettings(new Uri(provider.Issuer), "cemnf") : null,
            Data = data.Folder,
            Port = Daemon.FreePort(),
            GrpcPort = Daemon.FreePort(),
            SiloPort = Daemon.FreePort(),
        };
        await (hasProvider ? provider.StartAsync(settings.HttpUrl) : Task.CompletedTask);
        await using WebApplication app = await Server.StartAsync(settings);

        // By caller: the status on a route that reads, and on one that changes. 0 is any that is no refusal.
        (string Who, string? Token, int Reading, int Changing)[] callers =
        [
            ("no token", null, 401, 401),
            ("the key", Key, 0, 0),
            .. !hasProvider ? [] : new (string, string?, int, int)[]
            {
                ("expired", provider.Token("admin", claims => claims["exp"] = DateTimeOffset.UtcNow.AddMinutes(-2).ToUnixTimeSeconds()),
                    401, 401),
                ("endless", provider.Token("admin", claims => claims.Remove("exp")), 401, 401),
                ("unsigned", provider.Token("admin", algorithm: "none"), 401, 401),
                ("another key", provider.Token("admin", signer: stranger), 401, 401),
                ("another issuer", provider.Token("admin", claims => claims["iss"] = "http://127.0.0.1:1"), 401, 401),
                ("another audience", provider.Token("admin", claims => claims["aud"] = "other"), 401, 401),
                ("no role", provider.Token("guest"), 403, 403),
                ("viewer", provider.Token("viewer"), 0, 403),
                ("planner", provider.Token("planner"), 0, 0),
                ("admin", provider.Token("admin"), 0, 0),
            },
        ];
        List<(string Method, string Path)> routes = [.. Routes(app)];
        List<string> wrong = [];
        foreach (((string method, string path), var caller) in routes.SelectMany(route => callers.Select(caller => (route, caller))))
        {
            int expected = Open.IsMatch($"{method} {path}") ? 0 : Reads.IsMatch($"{method} {path}") ? caller.Reading : caller.Changing;
            int found = await RefusalAsync(settings, method, path, caller.Token);
            wrong.AddRange(found == expected ? [] : [$"{method} {path} as {caller.Who}: {found}, not {expected}"]);
        }

        await app.StopAsync(Client.Stop);
        Assert.True(wrong.Count == 0, string.Join('\n', wrong.Take(30)));
        Assert.All(
            new[] { SolverService.Descriptor, ScenarioService.Descriptor, SweepService.Descriptor, FileService.Descriptor,
                TransformService.Descriptor }
                .SelectMany(service => service.Methods),
            method => Assert.Contains(("POST", $"/{method.Service.FullName}/{method.Name}"), routes));
        Assert.Contains(("POST", "/_blazor/negotiate"), routes);
    }

    private static IEnumerable<(string Method, string Path)> Routes(WebApplication app)
    {
        static string Sample(RoutePatternPart part) => (part as RoutePatternLiteralPart)?.Content ?? (part.IsSeparator ? "." : "x");
        return from route in app.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
               where route.Metadata.GetMetadata<StaticAssetDescriptor>() is null
               from method in route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"]
               select (method,
                   "/" + string.Join('/', route.RoutePattern.PathSegments.Select(each => string.Concat(each.Parts.Select(Sample)))));
    }

    /// <summary>401 or 403 if the gate refuses an empty request, and otherwise 0. A caller may always claim to act for an admin.</summary>
    private static async Task<int> RefusalAsync(ServerSettings settings, string method, string path, string? token)
    {
        bool isCall = method == "POST" && path.Split('/') is [_, var service, _] && service.Contains('.');
        using var request = new HttpRequestMessage(HttpMethod.Parse(method), new Uri(isCall ? settings.GrpcUrl : settings.HttpUrl, path));
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        request.Headers.Add(Caller.Header, new Caller(Role.Admin, "x", "x").Encode());
        if (isCall)
        {
            (request.Version, request.VersionPolicy) = (System.Net.HttpVersion.Version20, HttpVersionPolicy.RequestVersionExact);
            request.Content = new ByteArrayContent(new byte[5]) { Headers = { ContentType = new("application/grpc") } };
        }

        using HttpResponseMessage response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Client.Stop);
        bool isFromGate = response.Content.Headers.ContentType?.MediaType == "application/json";
        return response.Headers.TryGetValues("grpc-status", out IEnumerable<string>? status)
            ? status.Single() switch { "16" => 401, "7" => 403, _ => 0 }
            : isFromGate && (int)response.StatusCode is 401 or 403 ? (int)response.StatusCode : 0;
    }
}
