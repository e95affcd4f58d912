using PanelScript.Interpreter;

namespace PanelScript.Cli;

/// <summary>browse at the prompt. It takes the terminal's second screen, so the results are still there afterwards.</summary>
internal static class DataBrowser
{
    private const string Enter = "\e[?1049h\e[?25l",
        Leave = "\e[?25h\e[?1049l";

    /// <summary>Returns true when the user leaves, or an editor sends the next command.</summary>
    public static bool Run(DataView view, Keyboard keyboard, CancellationToken cancellation)
    {
        var page = new DataPage(view);
        Console.TreatControlCAsInput = true;
        Console.Out.Write(Enter);
        try
        {
            while (!cancellation.IsCancellationRequested)
            {
                var size = Size();
                var lines = page.Lines(size.Width - 1, size.Height);
                Console.Out.Write($"\e[H{string.Join("\e[K\r\n", lines[..^1])}\e[J\e[{size.Height}H\e[7m{lines[^1]}\e[m");
                while (!Console.KeyAvailable && Size() == size && !cancellation.IsCancellationRequested)
                    Thread.Sleep(15);
                if (!Console.KeyAvailable)
                    continue;
                if (keyboard.ReadForView() is not { } keys || Array.Exists(keys, key => key.KeyChar is 'q' or '\e' or '\x03'))
                    break;
                Array.ForEach(keys, key => page.Move(key, size.Height));
            }
            return true;
        }
        finally
        {
            Console.Out.Write(Leave);
            Console.TreatControlCAsInput = false;
        }
    }

    private static (int Width, int Height) Size() => (Math.Max(2, Console.WindowWidth), Console.WindowHeight);
}
