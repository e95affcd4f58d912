using System.Runtime.InteropServices;
using System.Text;

namespace PanelScript.Cli;

/// <summary>Standard output that notices when nobody reads it any more, which .NET's own keeps quiet about.</summary>
internal sealed class StandardOutput(Shutdown shutdown)
    : StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 14)
{
    private const short Failed = 0x8,
        HungUp = 0x10;

    private bool _isGone;

    public override void Write(string? value)
    {
        try
        {
            if (!_isGone)
                base.Write(value);
        }
        catch (IOException) when (HasNoReader())
        {
            Close(Shutdown.HangUp);
        }
    }

    public override void Flush()
    {
        try
        {
            if (_isGone)
                return;
            base.Flush();
            if (HasNoReader())
                Close(Shutdown.BrokenPipe);
        }
        catch (IOException) when (HasNoReader())
        {
            Close(Shutdown.HangUp);
        }
    }

    private static bool HasNoReader()
    {
        var output = new Watch { Descriptor = 1, Wanted = 0x4 };
        return !OperatingSystem.IsWindows() && Poll(ref output, 1, 0) > 0 && (output.Seen & (Failed | HungUp)) != 0;
    }

    /// <summary>Later output is dropped, so that cleaning up does not fail on its own messages.</summary>
    private void Close(int signal)
    {
        _isGone = true;
        shutdown.Request(signal);
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref Watch watch, nuint count, int milliseconds);

    [StructLayout(LayoutKind.Sequential)]
    private struct Watch
    {
        public int Descriptor;
        public short Wanted;
        public short Seen;
    }
}
