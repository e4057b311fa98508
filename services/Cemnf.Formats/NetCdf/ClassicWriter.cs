using System.Text;
using Cemnf.Planning.Validation;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Cemnf.Formats.NetCdf;

/// <summary>
/// Writes the classic netCDF format with 64-bit offsets, CDF-2, as xarray does. It has no strings and no 64-bit integers, so text becomes
/// arrays of characters, and such integers become 32-bit ones where they fit, and else doubles.
/// </summary>
internal sealed class ClassicWriter
{
    private const int DimensionTag = 10, VariableTag = 11, AttributeTag = 12;

    private readonly OrderedDictionary<string, long> dimensions = [];
    private readonly List<Stored> variables = [];

    /// <param name="file">What to write.</param>
    /// <param name="dimensionsOf">The name of each of a variable's dimensions.</param>
    /// <param name="stream">It need not seek.</param>
    /// <exception cref="InputException">An array is too large for the format.</exception>
    public static void Write(NcFile file, Func<NcVariable, string[]> dimensionsOf, Stream stream)
    {
        var writer = new ClassicWriter();
        foreach (NcVariable variable in file.Variables)
        {
            writer.Add(variable, dimensionsOf(variable));
        }

        writer.Header(file, writer.Header(file, 0).Length).WriteTo(stream);
        foreach (Stored stored in writer.variables.Where(each => !each.IsEmpty))
        {
            WriteValues(stream, stored.Type, stored.Source.Read(), stored.Width);
        }
    }

    private static long Padded(long bytes) => (bytes + 3) & ~3L;

    private static bool FitsInt(double number) => double.IsInteger(number) && Math.Abs(number) < int.MaxValue;

    private static void WriteNumber(Stream stream, long number) => WriteValues(stream, NcType.Int, new double[] { number });

    private static void WriteText(Stream stream, string text)
    {
        int length = Encoding.UTF8.GetByteCount(text);
        WriteNumber(stream, length);
        WriteValues(stream, NcType.Char, new[] { text }, length);
    }

    private static void WriteValues(Stream stream, NcType type, Array values, int width = 1)
    {
        byte[] bytes = new byte[type == NcType.Char ? width : ClassicReader.SizeOf(type)];
        for (int at = 0; at < values.Length; at++)
        {
            double number = values is double[] numbers ? numbers[at] : 0;
            switch (type)
            {
                case NcType.Char:
                    bytes.AsSpan(Encoding.UTF8.GetBytes((string?)values.GetValue(at) ?? "", bytes)).Clear();
                    break;
                case NcType.Byte:
                    bytes[0] = (byte)(sbyte)number;
                    break;
                case NcType.Short:
                    WriteInt16BigEndian(bytes, (short)number);
                    break;
                case NcType.Int:
                    WriteInt32BigEndian(bytes, (int)(long)number);
                    break;
                case NcType.Float:
                    WriteSingleBigEndian(bytes, (float)number);
                    break;
                default:
                    WriteDoubleBigEndian(bytes, number);
                    break;
            }

            stream.Write(bytes);
        }

        stream.Write(new byte[-((long)values.Length * bytes.Length) & 3]);
    }

    private static void WriteList<T>(Stream stream, int tag, IReadOnlyCollection<T> items, Action<T> write)
    {
        WriteNumber(stream, items.Count == 0 ? 0 : tag);
        WriteNumber(stream, items.Count);
        items.ToList().ForEach(write);
    }

    /// <summary>The value that stands for none must have its variable's type.</summary>
    private static void WriteAttributes(Stream stream, IReadOnlyDictionary<string, object> attributes, NcType owner) =>
        WriteList(stream, AttributeTag, attributes, attribute =>
        {
            WriteText(stream, attribute.Key);
            if (attribute.Value is string text)
            {
                WriteNumber(stream, (int)NcType.Char);
                WriteText(stream, text);
                return;
            }

            double[] numbers = attribute.Value switch { long whole => [whole], double one => [one], var many => (double[])many };
            NcType type = attribute.Key == "_FillValue" ? owner : attribute.Value is long && FitsInt(numbers[0]) ? NcType.Int
                : NcType.Double;
            WriteNumber(stream, (int)type);
            WriteNumber(stream, numbers.Length);
            WriteValues(stream, type, numbers);
        });

    private void Add(NcVariable variable, string[] names)
    {
        // The format has one dimension that may be empty, and it must come first. Other empty arrays are left out.
        if (variable.Shape.Skip(1).Contains(0)
            || (variable.Shape is [0, ..] && dimensions.Any(each => each.Value == 0 && each.Key != names[0])))
        {
            return;
        }

        Dictionary<string, object> attributes = new(variable.Attributes);
        (NcType type, long[] shape, int width) = (variable.Type, variable.Shape, 1);
        if (type == NcType.Char)
        {
            width = variable.Read().OfType<string>().Select(Encoding.UTF8.GetByteCount).Append(1).Max();
            shape = [.. shape, width];
            names = [.. names, $"string{width}"];
            attributes["_Encoding"] = "utf-8";
            attributes.Remove("_FillValue");
        }
        else if (type == NcType.Long)
        {
            type = ((double[])variable.Read()).Append(variable.Number("_FillValue") ?? 0).All(FitsInt) ? NcType.Int : NcType.Double;
        }

        long bytes = Padded(shape.Where(length => length > 0).Aggregate((long)ClassicReader.SizeOf(type), (size, length) => size * length));
        if (bytes > uint.MaxValue)
        {
            throw new InputException(
                $"{Wording.Name(variable.Name)} would pass the 4 GiB that an array may have in .nc. Write a CSV folder.");
        }

        names.Zip(shape).ToList().ForEach(each => dimensions.TryAdd(each.First, each.Second));
        variables.Add(new Stored(variable with { Attributes = attributes }, type, [.. names.Select(dimensions.IndexOf)], width, bytes));
    }

    private MemoryStream Header(NcFile file, long start)
    {
        var header = new MemoryStream();
        header.Write("CDF\u0002"u8);
        WriteNumber(header, 0);
        WriteList(header, DimensionTag, dimensions, dimension =>
        {
            WriteText(header, dimension.Key);
            WriteNumber(header, dimension.Value);
        });
        WriteAttributes(header, file.Attributes, NcType.Double);

        // The empty ones are records, and those come after all the rest.
        WriteList(header, VariableTag, [.. variables.OrderBy(each => each.IsEmpty)], stored =>
        {
            WriteText(header, stored.Source.Name);
            WriteNumber(header, stored.Dimensions.Length);
            Array.ForEach(stored.Dimensions, dimension => WriteNumber(header, dimension));
            WriteAttributes(header, stored.Source.Attributes, stored.Type);
            Array.ForEach([(long)stored.Type, stored.Bytes, start >> 32, start & uint.MaxValue], number => WriteNumber(header, number));
            start += stored.Bytes;
        });
        return header;
    }

    /// <param name="Source">With the attributes that it is to have.</param>
    /// <param name="Type">One that the format has.</param>
    /// <param name="Dimensions">By their positions in the file's list.</param>
    /// <param name="Width">Of its longest text.</param>
    /// <param name="Bytes">With their padding.</param>
    private sealed record Stored(NcVariable Source, NcType Type, int[] Dimensions, int Width, long Bytes)
    {
        public bool IsEmpty => Source.Shape is [0, ..];
    }
}
