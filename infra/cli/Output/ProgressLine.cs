using System.Diagnostics;

namespace Prognostics.Cli.Output;

/// <summary>A count on standard error, shown only on a terminal and once the work has taken a second.</summary>
internal sealed class ProgressLine(int total, string things) : IDisposable
{
    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private int width;

    /// <summary>Runs work that reports the share of it done. Cancelling stops the wait, so the process can end.</summary>
    public static async Task<T> WhileAsync<T>(Func<IProgress<double>, T> work, CancellationToken cancellation)
    {
        const int Steps = 100;
        using var line = new ProgressLine(Steps, "steps");
        var done = 0;
        var running = Task.Run(() => work(new Progress<double>(share => done = (int)(share * Steps))));
        while (await Task.WhenAny(running, Task.Delay(250, cancellation)) != running)
        {
            cancellation.ThrowIfCancellationRequested();
            line.Show(done);
        }

        return await running;
    }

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
