using System.Reflection;
using System.Runtime.InteropServices;

namespace Cemnf.Planning.Staging;

/// <summary>The C API of the HiGHS that ships with OR-Tools. OR-Tools' own wrapper returns wrong duals, and prints a banner.</summary>
internal static partial class HighsApi
{
    public const int Error = -1;
    public const int ByColumn = 1;
    public const int Minimise = 1;
    public const int SimplexInterrupt = 1;
    public const int InteriorPointInterrupt = 2;

    private const string Library = "highs";

    static HighsApi() => NativeLibrary.SetDllImportResolver(typeof(HighsApi).Assembly, Find);

    public enum ModelStatus
    {
        Empty = 6,
        Optimal = 7,
        Infeasible = 8,
        UnboundedOrInfeasible = 9,
        Unbounded = 10,
    }

    /// <summary>HiGHS stops once the integer at <paramref name="flag"/> is not 0.</summary>
    public static unsafe void StopAt(nint highs, nint flag)
    {
        _ = SetCallback(highs, &Poll, flag);
        _ = StartCallback(highs, SimplexInterrupt);
        _ = StartCallback(highs, InteriorPointInterrupt);
    }

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    public static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string option, string value);

    [LibraryImport(Library, EntryPoint = "Highs_passLp")]
    public static partial int PassLp(
        nint highs, int columns, int rows, int entries, int format, int sense, double offset, ReadOnlySpan<double> costs,
        ReadOnlySpan<double> columnLeast, ReadOnlySpan<double> columnMost, ReadOnlySpan<double> rowLeast, ReadOnlySpan<double> rowMost,
        ReadOnlySpan<int> starts, ReadOnlySpan<int> entryRows, ReadOnlySpan<double> values);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    public static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static partial ModelStatus Status(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    public static partial int GetSolution(nint highs, Span<double> amounts, nint reducedCosts, nint rowValues, Span<double> prices);

    [LibraryImport(Library, EntryPoint = "Highs_getIntInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetInfo(nint highs, string name, out int value);

    [LibraryImport(Library, EntryPoint = "Highs_setCallback")]
    private static unsafe partial int SetCallback(nint highs, delegate* unmanaged<int, nint, nint, int*, int*, void> callback, nint state);

    [LibraryImport(Library, EntryPoint = "Highs_startCallback")]
    private static partial int StartCallback(nint highs, int kind);

    /// <summary>The first field of the reply asks for the interrupt.</summary>
    [UnmanagedCallersOnly]
    private static unsafe void Poll(int kind, nint message, nint news, int* reply, int* flag)
    {
        if (kind is SimplexInterrupt or InteriorPointInterrupt)
        {
            *reply = Volatile.Read(ref *flag);
        }
    }

    private static nint Find(string name, Assembly assembly, DllImportSearchPath? path) => name != Library
        ? 0
        : NativeLibrary.Load(
            OperatingSystem.IsWindows() ? "highs.dll" : OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1", assembly, path);
}
