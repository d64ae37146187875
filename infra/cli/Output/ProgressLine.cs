using System.Diagnostics;

namespace Prognostics.Cli.Output;

/// <summary>A count on standard error, shown only on a terminal and once the work has taken a second.</summary>
internal sealed class ProgressLine(int total, string things) : IDisposable
{
    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private int width;

    public void Show(int done)
    {
        if (Console.IsErrorRedirected || sinceShown.ElapsedMilliseconds < (width == 0 ? 1000 : 200))
            return;
        var line = $"{done:N0} of {total:N0} {things}";
        width = line.Length;
        Console.Error.Write($"{line}\r");
        sinceShown.Restart();
    }

    public void Dispose() => Console.Error.Write(width == 0 ? "" : $"{new string(' ', width)}\r");
}
