using System.Collections;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Cemnf.Planning.Validation;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Cemnf.Formats.Json;

/// <summary>
/// Reads a message in the protobuf JSON mapping, guided by its descriptor. Protobuf's own parser stops at the first mistake,
/// and cannot say where it was.
/// </summary>
internal sealed class JsonMessageReader(SourceMap map, Limits limits)
{
    private readonly MistakeList mistakes = new();
    private readonly Dictionary<MessageDescriptor, Shape> shapes = [];

    /// <summary>The fields from the root down to the present value, each with its position if it is in a list.</summary>
    private readonly List<(string Name, int? Row)> path = [];

    /// <summary>Carries each number to its setter. A new box for each would lie among the elements and slow every pass over them.</summary>
    private readonly object box = 0.0;

    private readonly TextPool texts = new();
    private long elements;

    /// <summary>Fills an empty message, and returns the mistakes that did not stop the reading.</summary>
    public static MistakeList Read(Stream stream, IMessage message, SourceMap map, Limits limits)
    {
        var reader = new JsonMessageReader(map, limits);
        var cursor = new JsonCursor(stream);
        try
        {
            if (!cursor.Next() || cursor.Type != JsonTokenType.StartObject)
            {
                throw new InputException($"expected a {message.Descriptor.Name} as one JSON object, in {{ }}.");
            }

            reader.ReadMessage(ref cursor, message, reader.ShapeOf(message.Descriptor));
            cursor.Next();
        }
        catch (JsonException malformed)
        {
            reader.Fail((int)(malformed.LineNumber ?? 0) + 1, Explain(malformed));
            reader.mistakes.ThrowIfAny();
        }

        return reader.mistakes;
    }

    /// <summary>Whether the first field that tells the two apart belongs to a flow network and not to a scenario.</summary>
    public static bool OpensAsNetwork(Stream stream)
    {
        var cursor = new JsonCursor(stream);
        try
        {
            while (cursor.Next())
            {
                switch (cursor.Type == JsonTokenType.PropertyName && cursor.Token.CurrentDepth <= 3 ? JsonScalars.Text(
                    ref cursor.Token) : null)
                {
                    case "arcs" or "quantityScale" or "quantity_scale" or "costScale" or "cost_scale":
                        return true;
                    case "displayName" or "display_name" or "generators" or "lines" or "demand":
                        return false;
                }
            }
        }
        catch (JsonException)
        {
            // The reading proper will meet it again, and report it.
        }

        return false;
    }

    private static string Explain(JsonException malformed)
    {
        string reason = malformed.Message.Split(" LineNumber:")[0];
        string column = malformed.BytePositionInLine is long position ? $" at column {position + 1}" : "";
        bool bareWord = reason.StartsWith("'I' is an invalid start", StringComparison.Ordinal);
        return $"this is not valid JSON{column}. {(bareWord ? "Write \"Infinity\" in quotes." : reason)}";
    }

    private void ReadMessage(ref JsonCursor cursor, IMessage message, Shape shape)
    {
        ulong seen = 0;
        while (cursor.Next() && cursor.Type == JsonTokenType.PropertyName)
        {
            FieldDescriptor? field = shape.Find(ref cursor.Token);
            path.Add((field?.JsonName ?? Wording.Name(Encoding.UTF8.GetString(cursor.Token.ValueSpan)), null));
            if (field is null || (seen & (1UL << field.Index)) != 0)
            {
                Fail(cursor.Line, field is null ? shape.Unknown(path[^1].Name) : "the field is given twice.");
                cursor.Next();
                cursor.Skip();
            }
            else
            {
                seen |= 1UL << field.Index;
                cursor.Next();
                ReadField(ref cursor, message, field);
            }

            path.RemoveAt(path.Count - 1);
        }
    }

    private void ReadField(ref JsonCursor cursor, IMessage message, FieldDescriptor field)
    {
        if (cursor.Type == JsonTokenType.Null)
        {
            return;
        }

        if (field.FieldType == FieldType.Double && !field.IsRepeated && JsonScalars.Number(ref cursor.Token) is double number)
        {
            Unsafe.Unbox<double>(box) = number;
            field.Accessor.SetValue(message, box);
        }
        else if (field.IsRepeated)
        {
            ReadList(ref cursor, (IList)field.Accessor.GetValue(message), field);
        }
        else if (ReadValue(ref cursor, field) is { } value)
        {
            field.Accessor.SetValue(message, value);
        }
    }

    private void ReadList(ref JsonCursor cursor, IList list, FieldDescriptor field)
    {
        if (cursor.Type != JsonTokenType.StartArray)
        {
            Fail(cursor.Line, JsonScalars.Mismatch(ref cursor.Token, field, wantsList: true));
            cursor.Skip();
            return;
        }

        List<int>? lines = path.Count == 1 && field.FieldType == FieldType.Message ? map.Lines(field.JsonName) : null;
        for (int row = 0; cursor.Next() && cursor.Type != JsonTokenType.EndArray; row++)
        {
            path[^1] = (field.JsonName, row);
            int line = lines is null ? 0 : cursor.Line;
            if (lines is not null)
            {
                limits.EnforceRow(field.JsonName, row, ref elements);
            }

            if (ReadValue(ref cursor, field) is { } value)
            {
                list.Add(value);
                lines?.Add(line);
            }
        }
    }

    private object? ReadValue(ref JsonCursor cursor, FieldDescriptor field)
    {
        if (field.FieldType == FieldType.Message && cursor.Type == JsonTokenType.StartObject)
        {
            var message = (IMessage)Activator.CreateInstance(field.MessageType.ClrType)!;
            ReadMessage(ref cursor, message, ShapeOf(field.MessageType));
            return message;
        }

        // Every element has an id of its own, but other texts repeat: the ids of nodes, and commodities.
        bool repeats = field.FieldType == FieldType.String && (field.Name != "id" || path[0].Name == "nodes");
        object? value = (repeats ? texts.Find(ref cursor.Token) : null) ?? JsonScalars.Read(ref cursor.Token, field);
        if (value is null)
        {
            Fail(cursor.Line, JsonScalars.Mismatch(ref cursor.Token, field, wantsList: false));
            cursor.Skip();
        }

        return value;
    }

    private Shape ShapeOf(MessageDescriptor descriptor) =>
        shapes.TryGetValue(descriptor, out Shape? shape) ? shape : shapes[descriptor] = new Shape(descriptor);

    private void Fail(int line, string message)
    {
        string field = string.Join('.', path.Skip(1).Select(step => step.Row is null ? step.Name : $"{step.Name}[{step.Row}]"));
        (string? table, int? row) = path.FirstOrDefault();
        mistakes.Add(new Mistake(message, table, row, field.Length == 0 ? null : field) { Place = map.At(line) });
    }

    /// <summary>A message's fields, by both of their names.</summary>
    private sealed class Shape
    {
        private readonly MessageDescriptor descriptor;
        private readonly List<byte[]> names = [];
        private readonly List<FieldDescriptor> fields = [];

        public Shape(MessageDescriptor descriptor)
        {
            this.descriptor = descriptor;
            foreach (FieldDescriptor field in descriptor.Fields.InDeclarationOrder())
            {
                foreach (string name in field.Name == field.JsonName ? [field.Name] : (string[])[field.JsonName, field.Name])
                {
                    names.Add(Encoding.UTF8.GetBytes(name));
                    fields.Add(field);
                }
            }
        }

        public FieldDescriptor? Find(ref Utf8JsonReader token)
        {
            ReadOnlySpan<byte> name = token.ValueIsEscaped ? Encoding.UTF8.GetBytes(JsonScalars.Text(ref token) ?? "") : token.ValueSpan;
            for (int index = 0; index < names.Count; index++)
            {
                if (name.SequenceEqual(names[index]))
                {
                    return fields[index];
                }
            }

            return null;
        }

        public string Unknown(string name)
        {
            List<string> known = [.. descriptor.Fields.InDeclarationOrder().Select(field => field.JsonName)];
            string suggestion = Spelling.Suggestion(name, known);
            return $"{descriptor.Name} has no such "
                + $"field.{(suggestion.Length > 0 ? suggestion : $" Its fields are {string.Join(", ", known)}.")}";
        }
    }
}
