using Cemnf.Planning.Validation;
using Grpc.Core;

namespace Cemnf.Hosting;

/// <summary>What inputs may take of this process's memory, judged by their size in protobuf.</summary>
internal static class MemoryBudget
{
    /// <summary>At its peak, a flow, or the reading of any input, holds about this many bytes for each byte of that.</summary>
    private const int BytesPerInputByte = 80;

    public static long Total { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * 3 / 4;

    public static long For(long inputBytes) => inputBytes * BytesPerInputByte;

    /// <summary>The limit for a file that is read here. Reading takes up to ten times its size, and others may be at work too.</summary>
    public static InputLimit ForReading(InputLimit limit) => Total / 16 >= limit.Value
        ? limit
        : limit with { Value = Total / 16, Remedy = "That is what this server has the memory to read." };

    /// <summary>A message that holds more than an input is taken to be <paramref name="timesInput"/> as large as that.</summary>
    public static void Enforce(long bytes, InputLimit limit, int timesInput = 1)
    {
        if (bytes / timesInput > limit.Value || bytes > Array.MaxLength)
        {
            throw Errors.Of(StatusCode.ResourceExhausted, $"the input {limit.Refusal}");
        }

        Enforce(For(bytes / timesInput));
    }

    public static void Enforce(long needed)
    {
        if (needed > Total)
        {
            throw Errors.Of(
                StatusCode.ResourceExhausted,
                $"the input would need about {needed >> 20:N0} MiB, more than the {Total >> 20:N0} MiB that this server has for runs.");
        }
    }
}
