using System.Diagnostics;
using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.CSharp.Scripting.Hosting;
using Microsoft.CodeAnalysis.Scripting;

namespace PanelScript.Commands.Dynamic;

/// <summary>The C# that a workspace has run so far. Each block goes on from the variables and methods of those before.</summary>
internal sealed class CSharpSession : IWorkspaceState
{
    private ScriptState<object>? _state;
    private int _blocks;
    private bool _isRunning;

    public void Run(IReadOnlyList<Statement> lines, Workspace workspace)
    {
        if (_isRunning)
            throw Errors.Invalid("csharp cannot be run from within csharp");
        var (code, name) = (string.Join('\n', lines.Select(line => line.Text)), $"block{++_blocks}.csx");
        var options = ScriptOptions
            .Default.AddReferences(typeof(Enumerable).Assembly, typeof(MathNet.Numerics.SpecialFunctions).Assembly)
            .AddImports("System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Text")
            .WithEmitDebugInformation(true)
            .WithFilePath(name)
            .WithFileEncoding(Encoding.UTF8);
        SourcePosition? PlaceOf(int line) => lines.ElementAtOrDefault(line)?.Position;
        try
        {
            _isRunning = true;
            var run = _state?.ContinueWithAsync(code, options, _ => true, workspace.Cancellation)
                ?? CSharpScript
                    .Create(code, options, typeof(CSharpGlobals))
                    .RunAsync(new CSharpGlobals(workspace), _ => true, workspace.Cancellation);
            _state = run.GetAwaiter().GetResult();
        }
        catch (CompilationErrorException failure)
        {
            var first = failure.Diagnostics.First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
            throw new ScriptError(198, $"C# error {first.Id}: {first.GetMessage(CultureInfo.InvariantCulture)}")
            {
                Position = PlaceOf(first.Location.GetLineSpan().StartLinePosition.Line),
            };
        }
        finally
        {
            _isRunning = false;
        }

        if (_state.Exception is { } thrown)
        {
            var error = thrown is ScriptError or DataException or SyntaxException or OperationCanceledException
                ? ScriptError.From(thrown)
                : new(7102, $"C# threw {thrown.GetType().Name}: {thrown.Message}");
            var frame = Array.Find(new StackTrace(thrown, fNeedFileInfo: true).GetFrames(), frame => frame.GetFileName() == name);
            error.Position ??= PlaceOf((frame?.GetFileLineNumber() ?? 0) - 1);
            throw error;
        }
        if (_state.ReturnValue is { } value)
            workspace.Output.Line(value as string ?? CSharpObjectFormatter.Instance.FormatObject(value));
    }

    public void Clear() => _state = null;
}
