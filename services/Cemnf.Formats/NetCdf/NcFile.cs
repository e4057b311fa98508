using Cemnf.Planning.Validation;

namespace Cemnf.Formats.NetCdf;

/// <summary>An array in a netCDF file.</summary>
/// <param name="Name">Unique in its file.</param>
/// <param name="Shape">The length of each dimension.</param>
/// <param name="Attributes">Each is a string, a long, a double, or an array of doubles.</param>
/// <param name="Read">Gives its values as strings or as doubles, with the last dimension running fastest.</param>
internal sealed record NcVariable(string Name, long[] Shape, IReadOnlyDictionary<string, object> Attributes, Func<Array> Read)
{
    /// <summary>How its values are stored. Text is <see cref="NcType.Char"/>.</summary>
    public NcType Type { get; init; } = NcType.Double;

    /// <summary>A double, so that absurd shapes cannot overflow it.</summary>
    public double Count => Shape.Aggregate(1.0, (count, length) => count * length);

    public bool IsFlag => Attributes.GetValueOrDefault("dtype") is "bool";

    /// <summary>An attribute that is one number.</summary>
    public double? Number(string attribute) => Attributes.GetValueOrDefault(attribute) switch
    {
        double number => number,
        long whole => whole,
        _ => null,
    };

    /// <summary>What an attribute's numbers are kept as.</summary>
    public static object Attribute(NcType type, double[] numbers) =>
        numbers is not [double only] ? numbers : type is NcType.Float or NcType.Double ? only : (object)(long)only;
}

/// <summary>What a netCDF file holds, in the classic format or in netCDF-4. Values are read only when they are asked for.</summary>
internal sealed record NcFile(IReadOnlyDictionary<string, object> Attributes, IReadOnlyList<NcVariable> Variables)
{
    public static bool Recognises(ByteSource source) =>
        source.Head() is [0x89, (byte)'H', (byte)'D', (byte)'F'] or [(byte)'C', (byte)'D', (byte)'F', _];

    /// <summary>Opens a file for the time of one call, once it is known that its arrays fit the limit when they are unpacked.</summary>
    /// <exception cref="InputException">It is damaged, or too large.</exception>
    public static T Open<T>(ByteSource source, InputLimit limit, Func<NcFile, T> use)
    {
        source = source.Seekable();
        using Stream stream = source.Open();
        NcFile file = Guarded(() => source.Head()[0] == 'C' ? new ClassicReader(stream).Read() : Hdf5Reader.Read(stream));
        limit.Enforce((long)Math.Min(file.Variables.Sum(variable => variable.Count) * sizeof(double), long.MaxValue / 2));
        return use(file with { Variables = [.. file.Variables.Select(variable => variable with { Read = () => Guarded(variable.Read) })] });
    }

    /// <summary>The library that reads netCDF-4 fails on a damaged file in any way at all.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InputException or OperationCanceledException))
        {
            throw new InputException(failure.ToString().Contains("filter", StringComparison.OrdinalIgnoreCase)
                ? "it is damaged, or is compressed by something other than zlib. Save it again with export_to_netcdf."
                : "it is damaged or cut short, and cannot be read as netCDF. Save it again with export_to_netcdf.");
        }
    }
}
