namespace Cemnf.Tests;

/// <summary>A temporary folder for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("cemnf-test-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public IEnumerable<string> Names => Directory.GetFileSystemEntries(Folder).Select(path => Path.GetFileName(path)).Order();

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
