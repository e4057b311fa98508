using System.CommandLine;
using System.Globalization;
using Cemnf.Planning.Validation;

namespace Cemnf.Cli.Commands;

/// <summary>
/// An option for each limit on input. Without it, the environment variable of the same name counts, and then the default.
/// </summary>
internal sealed class LimitOptions
{
    private readonly Dictionary<string, Option<double?>> options = [];

    public LimitOptions()
    {
        Limits limits = Limits.Default;
        foreach (InputLimit limit in (InputLimit[])[limits.InputBytes, limits.Nodes, limits.Elements, limits.Periods, limits.Figures,
            limits.IdLength])
        {
            options[limit.Option] = OptionKinds.Whole(
                $"--{limit.Option}", $"Refuse more than N {limit.Counts} [default: {limit.Value}]", 1, 1L << 40);
        }
    }

    public IEnumerable<Option> All => options.Values;

    public Limits Read(ParseResult parsed)
    {
        InputLimit Set(InputLimit limit) => limit with { Value = (long?)parsed.GetValue(options[limit.Option]) ?? FromEnvironment(limit) };

        Limits limits = Limits.Default;
        return new Limits
        {
            InputBytes = Set(limits.InputBytes),
            Nodes = Set(limits.Nodes),
            Elements = Set(limits.Elements),
            Periods = Set(limits.Periods),
            Figures = Set(limits.Figures),
            IdLength = Set(limits.IdLength),
        };
    }

    private static long FromEnvironment(InputLimit limit)
    {
        string variable = OptionKinds.VariableOf(limit.Option);
        string? text = Environment.GetEnvironmentVariable(variable);
        return string.IsNullOrEmpty(text) ? limit.Value
            : long.TryParse(text, CultureInfo.InvariantCulture, out long value) && value > 0 ? value
            : throw new InputException($"{variable} is {Wording.Quote(text)}; expected a whole number above 0.");
    }
}
