using System.Globalization;
using Cemnf.Hosting;
using Grpc.Core;

namespace Cemnf.Solver.Storage;

/// <summary>Ids and page tokens.</summary>
internal static class Keys
{
    private const int DefaultPageSize = 50;
    private const int LargestPage = 1000;

    public static string New() => Guid.NewGuid().ToString("N");

    /// <summary>Text that both databases can hold. PostgreSQL cannot hold the character 0.</summary>
    public static string Storable(string text) => text.Replace('\0', '\uFFFD');

    public static RpcException NotFound(string noun, string id) =>
        Errors.Of(StatusCode.NotFound, $"there is no {noun} {Wording.Quote(id)}.");

    /// <summary>How many rows a page has, and the sequence number that they are all below.</summary>
    public static (int Size, long Below) Page(int size, string token) => (
        size < 0 ? throw Errors.Invalid("pageSize", "it is negative.") : size == 0 ? DefaultPageSize : Math.Min(size, LargestPage),
        token.Length == 0 ? long.MaxValue
            : long.TryParse(token, NumberStyles.None, CultureInfo.InvariantCulture, out long below) ? below
            : throw Errors.Invalid("pageToken", "it is not one that a page gave."));

    /// <summary>Given one row more than a page holds, cuts that row off and returns the token of the next page.</summary>
    public static string NextPage<T>(List<T> rows, int size, Func<T, long> sequence)
    {
        if (rows.Count <= size)
        {
            return "";
        }

        rows.RemoveAt(size);
        return sequence(rows[^1]).ToString(CultureInfo.InvariantCulture);
    }
}
