using Cemnf.Planning.Validation;
using Grpc.Core;

namespace Cemnf.Hosting;

/// <summary>What inputs may take of this process's memory, judged by their size in protobuf.</summary>
internal static class MemoryBudget
{
    /// <summary>At its peak, a run holds about this many bytes for each byte of its input.</summary>
    private const int BytesPerInputByte = 80;

    public static long Total { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * 3 / 4;

    public static long For(long inputBytes) => inputBytes * BytesPerInputByte;

    public static void Enforce(long inputBytes, Limit limit)
    {
        if (inputBytes > Math.Min(limit.Value, Array.MaxLength))
        {
            throw Errors.Of(StatusCode.ResourceExhausted, $"the input {limit.Refusal}");
        }

        if (For(inputBytes) > Total)
        {
            throw Errors.Of(
                StatusCode.ResourceExhausted, $"the input would need more than the {Total >> 20:N0} MiB that this server has for runs.");
        }
    }
}
