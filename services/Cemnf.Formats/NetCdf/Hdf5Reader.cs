using PureHDF;

namespace Cemnf.Formats.NetCdf;

/// <summary>Reads netCDF-4, which is HDF5 with a few conventions.</summary>
internal static class Hdf5Reader
{
    private const int LongestAttribute = 100_000;

    /// <summary>The attributes by which netCDF keeps its own books.</summary>
    private static readonly string[] Bookkeeping =
        ["CLASS", "NAME", "DIMENSION_LIST", "REFERENCE_LIST", "_Netcdf4Dimid", "_Netcdf4Coordinates", "_NCProperties"];

    public static NcFile Read(Stream stream)
    {
        var root = H5File.Open(stream, leaveOpen: true);
        return new NcFile(
            Attributes(root), [.. root.Children().OfType<IH5Dataset>().Where(dataset => !IsOnlyDimension(dataset)).Select(Variable)]);
    }

    private static bool IsOnlyDimension(IH5Dataset dataset) => dataset.AttributeExists("NAME")
        && dataset.Attribute("NAME").Read<string[]>()[0].StartsWith("This is a netCDF dimension", StringComparison.Ordinal);

    private static NcVariable Variable(IH5Dataset dataset)
    {
        long[] shape = Array.ConvertAll(dataset.Space.Dimensions, length => checked((long)length));
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage
            || (dataset.Layout.Class == H5DataLayoutClass.Chunked
                && dataset.Layout.Chunks.Aggregate(1.0, (size, each) => size * each) > 1 << 28))
        {
            throw new InvalidDataException();
        }

        // Text that was once in the classic format is still an array of characters.
        if (dataset.Type is { Class: H5DataTypeClass.String, Size: 1 } && shape is [_, .., > 0 and var width])
        {
            Array Texts() => shape.Contains(0) ? Array.Empty<string>()
                : dataset.Read<byte[]>().Chunk((int)width).Select(ClassicReader.Decode).ToArray();
            return new NcVariable(dataset.Name, shape[..^1], Attributes(dataset), Texts) { Type = NcType.Char };
        }

        Array Read() => shape.Contains(0) ? Array.Empty<double>() : Values(dataset.Type, new OfDataset(dataset));
        return new NcVariable(dataset.Name, shape, Attributes(dataset), Read) { Type = TypeOf(dataset.Type) };
    }

    private static Dictionary<string, object> Attributes(IH5Object owner) => owner.Attributes()
        .Where(attribute => !Bookkeeping.Contains(attribute.Name) && attribute.Space.Type != H5DataspaceType.Null)
        .Where(attribute => attribute.Space.Dimensions is [] or [> 0 and <= LongestAttribute])
        .ToDictionary(attribute => attribute.Name, attribute => Values(attribute.Type, new OfAttribute(attribute)) switch
        {
            double[] numbers => NcVariable.Attribute(TypeOf(attribute.Type), numbers),
            var texts => string.Join('\n', (string?[])texts),
        });

    private static NcType TypeOf(IH5DataType type) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.String or H5DataTypeClass.VariableLength, _) => NcType.Char,
        (H5DataTypeClass.FloatingPoint, 4) => NcType.Float,
        (H5DataTypeClass.FloatingPoint, _) => NcType.Double,
        (_, 1) => NcType.Byte,
        (_, 2) => NcType.Short,
        (_, 4) => NcType.Int,
        _ => NcType.Long,
    };

    private static Array Values(IH5DataType type, ISource source) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.String or H5DataTypeClass.VariableLength, _) => source.Read<string>(),
        (H5DataTypeClass.FloatingPoint, 8) => source.Read<double>(),
        (H5DataTypeClass.FloatingPoint, 4) => Array.ConvertAll(source.Read<float>(), value => (double)value),
        (H5DataTypeClass.FixedPoint or H5DataTypeClass.Enumerated, 1) => Array.ConvertAll(source.Read<sbyte>(), value => (double)value),
        (H5DataTypeClass.FixedPoint, 2) => Array.ConvertAll(source.Read<short>(), value => (double)value),
        (H5DataTypeClass.FixedPoint, 4) => Array.ConvertAll(source.Read<int>(), value => (double)value),
        (H5DataTypeClass.FixedPoint, 8) => Array.ConvertAll(source.Read<long>(), value => (double)value),
        _ => throw new InvalidDataException(),
    };

    /// <summary>The library has no one type for what can be read.</summary>
    private interface ISource
    {
        T[] Read<T>();
    }

    private sealed record OfDataset(IH5Dataset Dataset) : ISource
    {
        public T[] Read<T>() => Dataset.Read<T[]>();
    }

    private sealed record OfAttribute(IH5Attribute Attribute) : ISource
    {
        public T[] Read<T>() => Attribute.Read<T[]>();
    }
}
