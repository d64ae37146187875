using Prognostics.Core;

namespace Prognostics.Cli.Output;

internal static class OutputPath
{
    /// <summary>Refuses, before any work is done, a file of the wrong kind, in no folder, or that would replace an input.</summary>
    public static void Check(string path, IReadOnlyList<string> extensions, IEnumerable<string?> inputs)
    {
        if (!extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            var choices = extensions.Count == 1 ? extensions[0] : $"{string.Join(", ", extensions.SkipLast(1))} or {extensions[^1]}";
            throw new InputException("--out", $"End the file's name in {choices}, which chooses the format.");
        }

        if (inputs.Any(input => !string.IsNullOrEmpty(input) && Path.GetFullPath(input).Equals(Path.GetFullPath(path), StringComparison.OrdinalIgnoreCase)))
            throw new InputException("--out", $"{path} is one of the inputs. Choose another name.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException("--out", $"The folder of {path} does not exist. Create it first.");
    }
}
