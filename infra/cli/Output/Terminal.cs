using Spectre.Console;

namespace Prognostics.Cli.Output;

internal static class Terminal
{
    private const int PipedWidth = 400;

    /// <summary>Standard output: coloured only on a terminal without NO_COLOR, and not wrapped to a terminal's width when piped.</summary>
    public static IAnsiConsole Open()
    {
        var isPlain = Console.IsOutputRedirected || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        var console = AnsiConsole.Create(new()
        {
            Ansi = isPlain ? AnsiSupport.No : AnsiSupport.Detect,
            ColorSystem = isPlain ? ColorSystemSupport.NoColors : ColorSystemSupport.Detect,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        if (Console.IsOutputRedirected)
            console.Profile.Width = PipedWidth;
        return console;
    }
}
