using System.Buffers.Text;
using System.Security.Claims;
using System.Text.Json;
using Cemnf.V1;

namespace Cemnf.Hosting.Access;

/// <summary>Each may do all that the one before may.</summary>
internal enum Role
{
    None,

    /// <summary>Reads everything.</summary>
    Viewer,

    /// <summary>Also creates, and changes or deletes what they own.</summary>
    Planner,
    Admin,
}

/// <summary>Whoever made a request.</summary>
/// <param name="Role">The highest that they have.</param>
/// <param name="Id">The provider's subject. Null for the key, and on a server that lets everyone in.</param>
/// <param name="Name">For people and the log.</param>
internal sealed record Caller(Role Role, string? Id, string Name)
{
    /// <summary>By which a dashboard, which holds the key, says whom it is calling for.</summary>
    public const string Header = "cemnf-on-behalf-of";

    private const string OwnClaim = "cemnf-caller";
    private const int LongestName = 255;

    private static readonly string[] NameClaims = ["name", "preferred_username", "email", "sub"];

    public static Caller KeyHolder { get; } = new(Role.Admin, null, "the API key");

    public static Caller Local { get; } = new(Role.Admin, null, "this machine");

    public User? User => Id is null ? null : new User { Id = Id, Name = Name };

    /// <summary>From a token's claims. Null if it names nobody.</summary>
    /// <param name="principal">Has the claims under their own names.</param>
    /// <param name="rolesClaim">A claim's name, or a path into one such as realm_access.roles.</param>
    public static Caller? Of(ClaimsPrincipal principal, string rolesClaim)
    {
        IEnumerable<string> roles = principal.FindAll(claim => claim.Type == rolesClaim).Select(claim => claim.Value)
            .ToList() is [_, ..] own
            ? own
            : Nested(principal, rolesClaim.Split('.'));
        Role highest = Enum.GetValues<Role>().LastOrDefault(role => roles.Contains($"{role}", StringComparer.OrdinalIgnoreCase));
        return principal.FindFirstValue("sub") is { Length: > 0 and <= LongestName } id
            ? new Caller(highest, id, Wording.Name(NameClaims.Select(principal.FindFirstValue).First(name => !string.IsNullOrEmpty(name))!))
            : null;
    }

    /// <summary>Whoever <see cref="ToPrincipal"/> was given. Null for any other principal.</summary>
    public static Caller? In(ClaimsPrincipal principal) => principal.FindFirstValue(OwnClaim) is { } text ? Decode(text) : null;

    /// <summary>Null if it is not what <see cref="Encode"/> gives.</summary>
    public static Caller? Decode(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<string?[]>(Base64Url.DecodeFromChars(text)) is [var role, var id, { } name]
                && Enum.TryParse(role, out Role known) && Enum.IsDefined(known) ? new Caller(known, id, Wording.Name(name)) : null;
        }
        catch (Exception failure) when (failure is FormatException or JsonException)
        {
            return null;
        }
    }

    public string Encode() => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes((string?[])[$"{Role}", Id, Name]));

    public ClaimsPrincipal ToPrincipal(params Claim[] more) => new(new ClaimsIdentity([new Claim(OwnClaim, Encode()), .. more], "cemnf"));

    /// <summary>What has no owner is for admins to change.</summary>
    public bool MayChange(User? owner) => Role == Role.Admin || (Role == Role.Planner && Id is not null && owner?.Id == Id);

    public override string ToString() => Id is null ? Name : $"{Name} ({Wording.Name(Id)})";

    private static IEnumerable<string> Nested(ClaimsPrincipal principal, string[] path)
    {
        if (principal.FindFirst(path[0]) is not { ValueType: "JSON" } outer)
        {
            return [];
        }

        JsonElement inner = path[1..].Aggregate(
            JsonElement.Parse(outer.Value),
            (within, name) =>
                within.ValueKind == JsonValueKind.Object && within.TryGetProperty(name, out JsonElement found) ? found : default);
        return inner.ValueKind == JsonValueKind.Array ? inner.EnumerateArray().Select(role => $"{role}") : [$"{inner}"];
    }
}
