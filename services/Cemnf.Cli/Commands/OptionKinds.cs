using System.CommandLine;
using System.Globalization;
using Cemnf.V1;

namespace Cemnf.Cli.Commands;

/// <summary>The kinds of option that several commands have. Each refuses a bad value by saying what it expects.</summary>
internal static class OptionKinds
{
    public static Option<double?> Number(string name, string placeholder, string description, string expected, Func<double, bool> allows) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
                    && allows(value))
                {
                    return value;
                }

                result.AddError($"{name} is {Wording.Quote(text)}; expected {expected}.");
                return null;
            },
        };

    public static Option<double?> Whole(string name, string description, long least, long most) => Number(
        name, "N", description, $"a whole number from {least:N0} to {most:N0}", x => double.IsInteger(x) && x >= least && x <= most);

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    public static Option<string> Choice(string name, string description, params string[] choices) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(choices);

    public static Option<string> Form(string description, string byDefault)
    {
        Option<string> option = Choice("--form", description, "compact", "subnodes");
        option.DefaultValueFactory = _ => byDefault;
        return option;
    }

    public static Option<bool> Pypsa() => Flag("--pypsa", "Write a folder or .zip as PyPSA's CSV tables, and not as ours");

    public static Form FormOf(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) == "subnodes" ? V1.Form.Subnodes : V1.Form.Compact;

    /// <summary>The environment variable that stands in for an option, whose name is given without its dashes.</summary>
    public static string VariableOf(string option) => $"CEMNF_{option.ToUpperInvariant().Replace('-', '_')}";

    public static Uri Url(string name, string text) =>
        Uri.TryCreate(text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}", UriKind.Absolute, out Uri? url)
            && url.Scheme is "http" or "https" or "dns"
            ? url
            : throw new Planning.Validation.InputException(
                $"{name} is {Wording.Quote(text)}; expected an address such as http://127.0.0.1:5081.");

    public static Option<string> Out(string description) => new("--out", "-o") { Description = description, HelpName = "PATH" };
}
