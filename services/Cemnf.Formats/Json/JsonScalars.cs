using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Cemnf.Formats.Json;

/// <summary>Single values in the protobuf JSON mapping.</summary>
internal static class JsonScalars
{
    private static readonly object True = true;
    private static readonly object False = false;

    public static double? Number(ref Utf8JsonReader token) =>
        token.TokenType == JsonTokenType.Number && token.TryGetDouble(out double number) && double.IsFinite(number) ? number : null;

    /// <summary>The token as a field's value, or null if it is not one.</summary>
    public static object? Read(ref Utf8JsonReader token, FieldDescriptor field) => (field.FieldType, token.TokenType) switch
    {
        (FieldType.String, JsonTokenType.String) => Text(ref token),
        (FieldType.Bytes, JsonTokenType.String) =>
            token.TryGetBytesFromBase64(out byte[]? bytes) ? UnsafeByteOperations.UnsafeWrap(bytes) : null,
        (FieldType.Double, JsonTokenType.Number) => Number(ref token),
        (FieldType.Double, JsonTokenType.String) => Double(Text(ref token)),
        (FieldType.Bool, JsonTokenType.True or JsonTokenType.False) => token.TokenType == JsonTokenType.True ? True : False,
        (FieldType.Int64, JsonTokenType.Number or JsonTokenType.String) => Whole(token.ValueSpan),
        (FieldType.Int32, JsonTokenType.Number or JsonTokenType.String) =>
            Whole(token.ValueSpan) is >= int.MinValue and <= int.MaxValue and long whole ? (int)whole : null,
        (FieldType.Enum, JsonTokenType.String) => field.EnumType.FindValueByName(Text(ref token) ?? "")?.Number,
        (FieldType.Enum, JsonTokenType.Number) =>
            token.TryGetInt32(out int number) ? field.EnumType.FindValueByNumber(number)?.Number : null,
        _ => null,
    };

    /// <summary>The token's text, or null if it is not valid Unicode.</summary>
    public static string? Text(ref Utf8JsonReader token)
    {
        try
        {
            return token.GetString();
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>Says what was found in place of a field's value, and what was expected.</summary>
    public static string Mismatch(ref Utf8JsonReader token, FieldDescriptor field, bool wantsList)
    {
        string raw = Encoding.UTF8.GetString(token.ValueSpan[..Math.Min(token.ValueSpan.Length, 400)]);
        if (token.TokenType == JsonTokenType.String && !Utf8.IsValid(token.ValueSpan))
        {
            return $"the text {Wording.Quote(raw)} is not UTF-8. Save the file as UTF-8.";
        }

        string found = token.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => Wording.Quote(raw),
            _ => Wording.Name(raw),
        };
        string expected = wantsList ? "a list in [ ]" : field.FieldType switch
        {
            FieldType.String => "text in quotes",
            FieldType.Double => "a number such as 1234.5, or \"Infinity\"",
            FieldType.Bytes => "base64 in quotes",
            FieldType.Bool => "true or false, without quotes",
            FieldType.Enum => $"one of {string.Join(", ", field.EnumType.Values.Select(value => value.Name))}",
            FieldType.Message => "an object in { }",
            _ => "a whole number",
        };
        return $"found {found}; expected {expected}.";
    }

    private static double? Double(string? text) => text?.Trim().ToUpperInvariant() switch
    {
        "INFINITY" or "INF" => double.PositiveInfinity,
        "-INFINITY" or "-INF" => double.NegativeInfinity,
        "NAN" => double.NaN,
        _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null,
    };

    private static long? Whole(ReadOnlySpan<byte> text) =>
        long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out long whole) ? whole : null;
}
