using System.Numerics;
using Cemnf.Flow;

namespace Cemnf.Planning.Validation;

/// <summary>
/// The positions of one table's elements by id. Building it reports ids that are missing, too long or repeated.
/// It is an open hash table of positions: a third of a dictionary's memory, and its hashes are worked out on all threads.
/// </summary>
internal sealed class IdIndex
{
    /// <summary>A suggestion reads every id, so a file full of unknown names gets only so many.</summary>
    private const long ComparisonBudget = 20_000_000;

    /// <summary>Stands in for the hash of an id that needs a closer look. Real hashes are odd.</summary>
    private const int Suspect = 0;

    private readonly Func<int, string> idAt;
    private readonly int[] hashes;

    /// <summary>One more than a position, or 0 for an empty slot. At most two thirds are filled.</summary>
    private readonly int[] slots;

    private long comparisons;

    public IdIndex(string table, int count, Func<int, string> idAt, Limits limits, MistakeList mistakes, Workers workers)
    {
        (this.idAt, hashes) = (idAt, GC.AllocateUninitializedArray<int>(count));
        slots = GC.AllocateUninitializedArray<int>((int)BitOperations.RoundUpToPowerOf2((uint)(count + (count / 2) + 1)));
        slots.AsSpan().Clear();
        workers.ForSlices(count, (_, start, end) =>
        {
            for (int row = start; row < end; row++)
            {
                string id = idAt(row);
                hashes[row] = id.Length == 0 || id.Length > limits.IdLength.Value ? Suspect : Hash(id);
            }
        });

        for (int row = 0; row < count; row++)
        {
            if ((hashes[row] == Suspect ? Inspect(row, limits) : Insert(row, table)) is { } problem)
            {
                new RowCheck(mistakes, table, row, idAt(row)).Fail("id", problem, otherRow: Find(idAt(row)));
            }
        }

        string? Inspect(int row, Limits limits)
        {
            hashes[row] = Hash(idAt(row));
            return idAt(row).Length == 0
                ? "has no id."
                : Insert(row, table) ?? (idAt(row).EnumerateRunes().Count() > limits.IdLength.Value ? limits.IdLength.Refusal : null);
        }
    }

    public int Find(string id) => slots[SlotOf(Hash(id), id, -1)] - 1;

    public string Suggest(string id) => Interlocked.Add(ref comparisons, hashes.Length) <= ComparisonBudget
        ? Spelling.Suggestion(id, Enumerable.Range(0, hashes.Length).Select(idAt))
        : "";

    private static int Hash(string id) => id.GetHashCode() | 1;

    private string? Insert(int row, string table)
    {
        ref int slot = ref slots[SlotOf(hashes[row], null, row)];
        if (slot != 0)
        {
            return $"repeats the id of {table}[{slot - 1}]; ids must be unique.";
        }

        slot = row + 1;
        return null;
    }

    /// <summary>The slot that holds an id, or would. The id is given as text or as a row, which is read only if it must be.</summary>
    private int SlotOf(int hash, string? id, int row)
    {
        int mask = slots.Length - 1;
        int slot = (hash >> 1) & mask;
        while (slots[slot] != 0 && (hashes[slots[slot] - 1] != hash || idAt(slots[slot] - 1) != (id ?? idAt(row))))
        {
            slot = (slot + 1) & mask;
        }

        return slot;
    }
}
