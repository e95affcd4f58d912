using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>
/// A data set with its macros and results, in which commands run. Use each from one thread at a time; they share nothing.
/// </summary>
public sealed class PanelWorkspace : IDisposable
{
    private readonly Workspace _workspace;
    private readonly CSharpWorkspace _contents;

    /// <summary>An empty workspace that prints nothing.</summary>
    public PanelWorkspace()
        : this(TextWriter.Null) { }

    /// <summary>An empty workspace whose commands print to <paramref name="output"/>.</summary>
    public PanelWorkspace(TextWriter output)
    {
        _workspace = new(BuiltIns.Commands, output);
        _contents = new(_workspace);
    }

    /// <summary>The results of the last estimation command.</summary>
    public PanelResults LastFit => Guarded(() => new PanelResults(_workspace.E));

    /// <summary>Runs one or more lines of commands, up to the first that fails.</summary>
    public void Run(string commands) => Run(commands, CancellationToken.None);

    /// <summary>Runs commands that can be stopped. Stopping fails with return code 1, and keeps the data.</summary>
    public void Run(string commands, CancellationToken cancellation) =>
        Guarded(() =>
        {
            _workspace.Cancellation = cancellation;
            _contents.Run(commands);
        });

    /// <summary>Creates a numeric variable or replaces its values. NaN is a missing value.</summary>
    public void SetColumn(string name, IEnumerable<double> values) => Guarded(() => _contents.SetVariable(name, values));

    /// <summary>
    /// A copy of a numeric variable, in the data's present order, which xtset and sort change. A missing value is NaN.
    /// </summary>
    public double[] GetColumn(string name) => Guarded(() => _contents.Numbers(name));

    /// <summary>A numeric expression, such as <c>r(mean)</c> or <c>_b[x]</c>.</summary>
    public double Evaluate(string expression) => Guarded(() => _contents.Evaluate(expression));

    /// <summary>A matrix expression, such as <c>r(table)</c>.</summary>
    public double[,] GetMatrix(string expression) => Guarded(() => _contents.Matrix(expression));

    /// <summary>Closes any logs and files, and removes temporary ones.</summary>
    public void Dispose() => _workspace.Dispose();

    private void Guarded(Action action) =>
        Guarded(() =>
        {
            action();
            return true;
        });

    private T Guarded<T>(Func<T> function)
    {
        try
        {
            return function();
        }
        catch (Exception exception)
        {
            var error = ScriptError.From(exception);
            throw new PanelScriptException(error.Code, string.Join('\n', error.Lines()));
        }
        finally
        {
            (_workspace.Runner.Flow, _workspace.Cancellation) = (Flow.Next, CancellationToken.None);
        }
    }
}
