using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;
using Google.Protobuf.Collections;

namespace Cemnf.Formats.Binary;

/// <summary>Reads binary protobuf.</summary>
internal static class BinaryMessages
{
    public static T Read<T>(Stream stream, T message)
        where T : IMessage
    {
        message.MergeFrom(stream);
        return message;
    }

    /// <summary>Reads one element at a time, so that limits hold before memory is spent and no field is dropped unseen.</summary>
    public static Scenario ReadScenario(Stream stream, Limits limits)
    {
        var scenario = new Scenario();
        using var input = new CodedInputStream(stream, leaveOpen: true);
        long elements = 0;
        Action<ByteString> Table<T>(string table, RepeatedField<T> rows, MessageParser<T> parser)
            where T : IMessage<T>
        {
            MessageParser<T> strict = parser.WithDiscardUnknownFields(true);
            return bytes =>
            {
                limits.EnforceRow(table, rows.Count, ref elements);
                T row = strict.ParseFrom(bytes);
                if (row.CalculateSize() != bytes.Length && row.CalculateSize() != parser.ParseFrom(bytes).CalculateSize())
                {
                    throw new InputException([new Mistake("it has a field that this version does not know.", table, rows.Count)]);
                }

                rows.Add(row);
            };
        }

        Dictionary<int, Action<ByteString>> fields = new()
        {
            [Scenario.DisplayNameFieldNumber] = bytes => scenario.DisplayName = bytes.ToStringUtf8(),
            [Scenario.DescriptionFieldNumber] = bytes => scenario.Description = bytes.ToStringUtf8(),
            [Scenario.NodesFieldNumber] = Table("nodes", scenario.Nodes, Node.Parser),
            [Scenario.GeneratorsFieldNumber] = Table("generators", scenario.Generators, Generator.Parser),
            [Scenario.LinesFieldNumber] = Table("lines", scenario.Lines, Line.Parser),
            [Scenario.RequirementsFieldNumber] = Table("requirements", scenario.Requirements, Requirement.Parser),
            [Scenario.PeriodsFieldNumber] = Table("periods", scenario.Periods, Period.Parser),
            [Scenario.ProfilesFieldNumber] = Table("profiles", scenario.Profiles, Profile.Parser),
            [Scenario.ConvertersFieldNumber] = Table("converters", scenario.Converters, Converter.Parser),
            [Scenario.StoresFieldNumber] = Table("stores", scenario.Stores, Store.Parser),
            [Scenario.LimitsFieldNumber] = Table("limits", scenario.Limits, Limit.Parser),
            [Scenario.OriginFieldNumber] = bytes => scenario.Origin = Origin.Parser.ParseFrom(bytes),
            [Scenario.UnitsFieldNumber] = bytes => scenario.Units = UnitNames.Parser.ParseFrom(bytes),
            [Scenario.OmissionsFieldNumber] = bytes => scenario.Omissions.Add(bytes.ToStringUtf8()),
        };
        for (uint tag; (tag = input.ReadTag()) != 0;)
        {
            int number = WireFormat.GetTagFieldNumber(tag);
            if (WireFormat.GetTagWireType(tag) != WireFormat.WireType.LengthDelimited
                || !fields.TryGetValue(number, out Action<ByteString>? read))
            {
                throw new InputException(
                    $"it is not a Scenario in binary protobuf, or is from a later version: field {number} is not known.");
            }

            read(input.ReadBytes());
        }

        return scenario;
    }
}
