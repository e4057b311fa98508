using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Cemnf.Formats.NetCdf;

/// <summary>The types of the classic netCDF formats, by their numbers there.</summary>
internal enum NcType
{
    Byte = 1,
    Char = 2,
    Short = 3,
    Int = 4,
    Float = 5,
    Double = 6,
    Long = 10,
}

/// <summary>
/// Reads the classic netCDF formats, CDF-1, CDF-2 and CDF-5: a header of dimensions, attributes and variables, and then the values,
/// all big-endian. Text is an array of characters, whose last dimension is the length of a string.
/// </summary>
internal sealed class ClassicReader(Stream stream)
{
    private int version;

    public NcFile Read()
    {
        version = Bytes(4)[3] is (1 or 2 or 5) and var known ? known : throw new InvalidDataException();
        long records = Number();
        long[] dimensions = List(() => (Text(), Number()).Item2);
        Dictionary<string, object> attributes = Attributes();
        Header[] headers = List(() =>
        {
            (string name, long[] shape) = (Text(), Repeat(Number(), () => dimensions[Number()]));
            return new Header(name, shape, Attributes(), (NcType)ReadInt32BigEndian(Bytes(4)), Number(),
                version == 1 ? Number() : ReadInt64BigEndian(Bytes(8)));
        });

        // The variables that have the unlimited dimension take turns, record by record. One alone is not padded.
        Header[] growing = Array.FindAll(headers, header => header.Grows);
        long stride = growing is [var only] ? only.Bytes : growing.Sum(header => header.PaddedBytes);
        return new NcFile(attributes, Array.ConvertAll(headers, header => Variable(header, header.Grows ? records : 1, stride)));
    }

    public static int SizeOf(NcType type) => type switch
    {
        NcType.Byte or NcType.Char => 1,
        NcType.Short => 2,
        NcType.Int or NcType.Float => 4,
        NcType.Double or NcType.Long => 8,
        _ => throw new InvalidDataException(),
    };

    private static double[] Numbers(NcType type, byte[] bytes)
    {
        int size = SizeOf(type);
        double[] numbers = new double[bytes.Length / size];
        for (int at = 0; at < numbers.Length; at++)
        {
            ReadOnlySpan<byte> value = bytes.AsSpan(at * size);
            numbers[at] = type switch
            {
                NcType.Double => ReadDoubleBigEndian(value),
                NcType.Float => ReadSingleBigEndian(value),
                NcType.Long => ReadInt64BigEndian(value),
                NcType.Int => ReadInt32BigEndian(value),
                NcType.Short => ReadInt16BigEndian(value),
                _ => (double)(sbyte)value[0],
            };
        }

        return numbers;
    }

    public static string Decode(byte[] bytes) => Encoding.UTF8.GetString(bytes).TrimEnd('\0');

    private NcVariable Variable(Header header, long records, long stride)
    {
        long[] shape = header.Grows ? [records, .. header.Shape[1..]] : header.Shape;
        bool isText = header.Type == NcType.Char;
        if (checked(header.Start + (Math.Max(records - 1, 0) * stride) + header.Bytes) > stream.Length && records > 0)
        {
            throw new InvalidDataException();
        }

        return new NcVariable(header.Name, isText ? [.. shape.SkipLast(1)] : shape, header.Attributes, () =>
        {
            byte[] bytes = new byte[records * header.Bytes];
            for (long record = 0; record < records; record++)
            {
                stream.Position = header.Start + (record * stride);
                stream.ReadExactly(bytes, (int)(record * header.Bytes), (int)header.Bytes);
            }

            return isText ? bytes.Chunk((int)shape.LastOrDefault(1)).Select(Decode).ToArray() : Numbers(header.Type, bytes);
        })
        { Type = header.Type };
    }

    private Dictionary<string, object> Attributes() => List(() =>
    {
        (string name, var type) = (Text(), (NcType)ReadInt32BigEndian(Bytes(4)));
        byte[] bytes = Bytes(checked(Number() * SizeOf(type)));
        return (name, type == NcType.Char ? Decode(bytes) : NcVariable.Attribute(type, Numbers(type, bytes)));
    }).ToDictionary();

    /// <summary>A tag that says what the list is of, a count, and the items.</summary>
    private T[] List<T>(Func<T> item)
    {
        _ = Bytes(4);
        return Repeat(Number(), item);
    }

    private T[] Repeat<T>(long count, Func<T> item) =>
        count <= (stream.Length - stream.Position) / 4
            ? [.. Enumerable.Range(0, (int)count).Select(_ => item())]
            : throw new InvalidDataException();

    private string Text() => Decode(Bytes(Number()));

    private long Number() => version == 5 ? ReadInt64BigEndian(Bytes(8)) : ReadUInt32BigEndian(Bytes(4));

    /// <summary>Everything in the header is padded to four bytes.</summary>
    private byte[] Bytes(long count)
    {
        byte[] bytes = count <= stream.Length - stream.Position ? new byte[count] : throw new InvalidDataException();
        stream.ReadExactly(bytes);
        stream.Position += -count & 3;
        return bytes;
    }

    private sealed record Header(
        string Name, long[] Shape, Dictionary<string, object> Attributes, NcType Type, long PaddedBytes, long Start)
    {
        public bool Grows => Shape is [0, ..];

        /// <summary>Of one record, or of all if it does not grow.</summary>
        public long Bytes => Shape.Skip(Grows ? 1 : 0).Aggregate((long)SizeOf(Type), (size, length) => checked(size * length));
    }
}
