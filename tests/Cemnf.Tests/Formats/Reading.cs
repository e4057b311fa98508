using System.Text;
using Cemnf.Formats;
using Cemnf.Planning.Validation;

namespace Cemnf.Tests.Formats;

/// <summary>Puts content in a file and reads it as the product would.</summary>
internal static class Reading
{
    public static Input Read(string name, string text, ReadOptions? options = null) => Read(name, Encoding.UTF8.GetBytes(text), options);

    public static Input Read(string name, byte[] bytes, ReadOptions? options = null)
    {
        using var scratch = new Scratch();
        return InputFile.Read(scratch.Write(name, bytes), options ?? new ReadOptions());
    }

    public static string Refusal(string name, string text, ReadOptions? options = null) =>
        Refusal(name, Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(string name, byte[] bytes, ReadOptions? options = null) =>
        Assert.Throws<InputException>(() => Read(name, bytes, options)).Message;
}
