namespace Prognostics.Service.Tests.Support;

internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("prognostics-test-").FullName;

    public string Write(string name, BinaryData content)
    {
        var path = System.IO.Path.Combine(Path, name);
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content.ToMemory().Span);
        return path;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
