using System.Globalization;
using System.Text;

namespace PanelScript.Interpreter;

/// <summary>The names that a csharp block starts with.</summary>
public sealed class CSharpGlobals
{
    internal CSharpGlobals(Workspace workspace) => (ps, Console) = (new(workspace), new OutputWriter(workspace.Output));

    /// <summary>The data, macros, scalars, matrices and commands.</summary>
    public CSharpWorkspace ps { get; }

    /// <summary>Stands in for the system's console, so that what a block prints obeys quietly and reaches the log.</summary>
    public TextWriter Console { get; }

    private sealed class OutputWriter(OutputSink output) : TextWriter(CultureInfo.InvariantCulture)
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(string? value) => output.Write((value ?? "").Replace("\r", ""));
    }
}
