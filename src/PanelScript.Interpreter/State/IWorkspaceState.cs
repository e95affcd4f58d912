namespace PanelScript.Interpreter;

/// <summary>
/// State that one family of commands keeps in a workspace, such as stored estimates or open files.
/// If it is also <see cref="IDisposable"/>, it is disposed with the workspace.
/// </summary>
internal interface IWorkspaceState
{
    /// <summary>
    /// What a clone of the workspace starts with; null to start afresh. Changing one must not change the other.
    /// </summary>
    IWorkspaceState? CopyForClone() => null;

    /// <summary>Statements that make this state again in another process, such as a task on a cluster.</summary>
    IEnumerable<Statement> Definitions => [];

    /// <summary>Any estimates that it keeps by name, for completion.</summary>
    IEnumerable<KeyValuePair<string, EstimationResults>> Estimates => [];

    /// <summary>Called by <c>clear all</c>.</summary>
    void Clear() { }
}
