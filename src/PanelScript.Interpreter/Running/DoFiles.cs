using System.Text;

namespace PanelScript.Interpreter;

/// <summary>Finds, decodes and runs do-files.</summary>
internal static class DoFiles
{
    /// <summary>Runs a do-file with local macros of its own.</summary>
    public static void Run(Workspace workspace, string name, string arguments, bool echo, bool stopsAtError = true)
    {
        var reader = Open(workspace, name);
        workspace.InFrame(new Frame(arguments), () => workspace.Runner.Run(reader, echo, stopsAtError));
    }

    public static StatementReader Open(Workspace workspace, string name, string extension = ".do")
    {
        var path = workspace.PathOf(name, extension);
        if (!File.Exists(path) && File.Exists(workspace.PathOf(name))) path = workspace.PathOf(name);
        if (!File.Exists(path)) throw Errors.FileNotFound(Path.HasExtension(name) ? name : name + extension);
        var text = Decode(File.ReadAllBytes(path));
        return text.Contains('\0')
            ? throw new ScriptError(610, $"file {name} is not a text file",
                name.EndsWith(".dta", StringComparison.Ordinal) ? "read data with use" : null)
            : StatementReader.Of(text, Path.HasExtension(name) || path == workspace.PathOf(name) ? name : name + extension);
    }

    /// <summary>UTF-8 or UTF-16, with or without a mark; otherwise Windows-1252, which older editors wrote.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(bytes[3..]),
        [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes[2..]),
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes[2..]),
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes),
    };
}
