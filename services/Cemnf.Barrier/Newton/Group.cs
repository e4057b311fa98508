using Cemnf.Barrier.Kernels;

namespace Cemnf.Barrier.Newton;

/// <summary>Eight consecutive periods of a block, one in each lane. The last group may have fewer.</summary>
/// <param name="Number">From 0, within its block.</param>
/// <param name="Count">Its periods.</param>
/// <param name="IsLast">Whether it ends its block.</param>
/// <param name="Profiles">Their values there.</param>
internal readonly record struct Group(int Number, int Count, bool IsLast, Slab<Lanes> Profiles);
