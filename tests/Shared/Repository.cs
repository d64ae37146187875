namespace Prognostics.Tests;

/// <summary>Finds the checkout's own files, and the public data sets that are kept outside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Sample(string name, string file) => Path.Combine(Root, "samples", name, file);

    /// <summary>A path under <c>../shared/data</c>. Skips the test where that folder is absent, except in CI.</summary>
    public static string PublicData(string name)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", name));
        var required = Environment.GetEnvironmentVariable("CI") == "true";
        Assert.SkipUnless(required || Path.Exists(path), $"The public data set {name} is not beside this checkout.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Prognostics.Serverless.sln")))
            folder = folder.Parent;
        return folder?.FullName ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
    }
}
