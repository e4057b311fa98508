using System.Globalization;
using Cemnf.Formats.Tables;
using Cemnf.Hosting;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace Cemnf.Solver.Files;

/// <summary>The query of a route for files. Its parameters are the fields of the messages that it stands for, in any spelling.</summary>
internal sealed class FileQuery
{
    /// <exception cref="InputException">A parameter is unknown, or has a value that is not of its kind.</exception>
    public FileQuery(IQueryCollection query)
    {
        (IMessage Message, FieldDescriptor Field)[] fields =
        [
            .. from message in (IMessage[])[Settings, Options, File, Export]
            from field in message.Descriptor.Fields.InDeclarationOrder()
            where field is { RealContainingOneof: null, FieldType: not FieldType.Bytes }
            select (message, field),
        ];
        foreach ((string name, StringValues values) in query)
        {
            List<(IMessage Message, FieldDescriptor Field)> found =
                [.. fields.Where(each => Names.Key(each.Field.Name) == Names.Key(name))];
            found.ForEach(each => each.Field.Accessor.SetValue(each.Message, Parse(each.Field, $"{values}")));
            if (found.Count == 0)
            {
                throw Errors.Invalid(
                    Wording.Name(name), $"it is no parameter.{Spelling.Suggestion(name, fields.Select(each => each.Field.Name))}");
            }
        }
    }

    public ReadSettings Settings { get; } = new();

    public SolveOptions Options { get; } = new();

    /// <summary>Has the name of a file that is the whole body.</summary>
    public UploadedFile File { get; } = new();

    public ExportRequest Export { get; } = new();

    private static object Parse(FieldDescriptor field, string text) => field.FieldType switch
    {
        FieldType.String => text,
        FieldType.Bool when text is "" or "1" or "0" || bool.TryParse(text, out _) =>
            text is "" or "1" || (text != "0" && bool.Parse(text)),
        FieldType.Int32 when int.TryParse(text, CultureInfo.InvariantCulture, out int whole) => whole,
        FieldType.Double when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) => number,
        FieldType.Enum when Enum.TryParse(field.EnumType.ClrType, text, ignoreCase: true, out object? choice) => choice,
        _ => throw Errors.Invalid(field.Name, $"found {Wording.Quote(text)}; expected " + field.FieldType switch
        {
            FieldType.Bool => "true or false.",
            FieldType.Enum => $"{string.Join(" or ", Enum.GetNames(field.EnumType.ClrType).Skip(1)).ToLowerInvariant()}.",
            _ => "a number.",
        }),
    };
}
