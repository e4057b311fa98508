using System.Buffers;
using System.Collections;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Cemnf.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Cemnf.Formats.Json;

/// <summary>
/// Streams a message in the protobuf JSON mapping, with one element of a table on each line. Results spell out their zeros,
/// so that a script need not know the defaults; scenarios leave them out.
/// </summary>
internal static class JsonMessageWriter
{
    private const int FlushThreshold = 1 << 16;

    // The output is a file and never part of a page, so letters beyond ASCII stay readable.
    private static readonly JsonWriterOptions Compact =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, NewLine = "\n", SkipValidation = true };

    public static void Write(IMessage message, Stream stream)
    {
        bool zeros = message is not Scenario;
        bool solved = message is not (Plan { Costs: null } or FlowSolution { Status: not SolveStatus.Optimal });
        using (var writer = new Utf8JsonWriter(stream, Compact with { Indented = true }))
        {
            writer.WriteStartObject();
            foreach (FieldDescriptor field in message.Descriptor.Fields.InDeclarationOrder())
            {
                if (field.IsRepeated && field.FieldType == FieldType.Message)
                {
                    WriteTable(writer, field, (IList)field.Accessor.GetValue(message), zeros, writeEmpty: zeros && solved);
                }
                else if (message is Plan { Proof: { } proof } && field.FieldNumber == Plan.ProofFieldNumber)
                {
                    // Thousands of numbers that nobody reads get one line, and not one each.
                    writer.WritePropertyName(field.JsonName);
                    writer.WriteRawValue(JsonFormatter.Default.Format(proof), skipInputValidation: true);
                }
                else
                {
                    WriteField(writer, message, field, zeros && (solved || field.FieldType == FieldType.Message));
                }
            }

            writer.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    private static void WriteTable(Utf8JsonWriter writer, FieldDescriptor field, IList rows, bool zeros, bool writeEmpty)
    {
        if (rows.Count == 0 && !writeEmpty)
        {
            return;
        }

        var line = new ArrayBufferWriter<byte>();
        using var compact = new Utf8JsonWriter(line, Compact);
        writer.WriteStartArray(field.JsonName);
        foreach (object row in rows)
        {
            line.ResetWrittenCount();
            line.Write("\n    "u8);
            compact.Reset();
            WriteValue(compact, field, row, zeros);
            compact.Flush();
            writer.WriteRawValue(line.WrittenSpan, skipInputValidation: true);
            FlushIfFull(writer);
        }

        writer.WriteEndArray();
    }

    private static void WriteField(Utf8JsonWriter writer, IMessage message, FieldDescriptor field, bool zeros)
    {
        object value = field.Accessor.GetValue(message);
        bool present = field.HasPresence ? field.Accessor.HasValue(message) : value switch
        {
            string text => text.Length > 0,
            double number => zeros || number != 0 || double.IsNegative(number),
            bool flag => flag,
            IList list => list.Count > 0,
            Enum choice => Convert.ToInt32(choice, CultureInfo.InvariantCulture) != 0,
            _ => true,
        };
        if (!present)
        {
            return;
        }

        writer.WritePropertyName(field.JsonName);
        if (value is not IList items)
        {
            WriteValue(writer, field, value, zeros);
            return;
        }

        writer.WriteStartArray();
        foreach (object item in items)
        {
            WriteValue(writer, field, item, zeros);
            FlushIfFull(writer);
        }

        writer.WriteEndArray();
    }

    private static void WriteValue(Utf8JsonWriter writer, FieldDescriptor field, object value, bool zeros)
    {
        switch (value)
        {
            case double number when double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case int number:
                writer.WriteNumberValue(number);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case ByteString bytes:
                writer.WriteBase64StringValue(bytes.Span);
                break;
            case IMessage message:
                writer.WriteStartObject();
                IList<FieldDescriptor> fields = field.MessageType.Fields.InDeclarationOrder();
                for (int index = 0; index < fields.Count; index++)
                {
                    WriteField(writer, message, fields[index], zeros);
                }

                writer.WriteEndObject();
                break;
            case Enum choice:
                writer.WriteStringValue(field.EnumType.FindValueByNumber(Convert.ToInt32(choice, CultureInfo.InvariantCulture))?.Name);
                break;
            default:
                // The mapping puts 64-bit integers, infinities and NaN in quotes, like text.
                writer.WriteStringValue(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    private static void FlushIfFull(Utf8JsonWriter writer)
    {
        if (writer.BytesPending > FlushThreshold)
        {
            writer.Flush();
        }
    }
}
