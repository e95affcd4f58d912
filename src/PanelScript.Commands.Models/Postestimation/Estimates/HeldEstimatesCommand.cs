namespace PanelScript.Commands.Models;

/// <summary>
/// _estimates hold and unhold, with which programs put the last estimates aside. Held results have their own names.
/// </summary>
internal sealed class HeldEstimatesCommand(string prefix, bool holds) : ICommand
{
    private static readonly Option<bool> Copy = Option.Flag("Copy", "leave the last estimates in place too"),
        Restore = Option.Flag("Restore", "bring them back when the program ends"),
        NullOk = Option.Flag("NULLok", "allow there to be no last estimates"),
        Not = Option.Flag("not", "only cancel the option restore");

    public CommandSyntax Syntax { get; } =
        new(
            $"{prefix} {(holds ? "Hold" : "Unhold")}",
            holds ? "Put the last estimates aside" : "Bring back estimates that were put aside"
        )
        {
            Needs = Parts.Anything,
            Usage = "name",
            Options = holds ? [Copy, Restore, NullOk] : [Not],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, held) = (Lexical.IsName(call.Main) ? call.Main : throw Errors.InvalidName(call.Main), workspace.State<Held>());
        var key = $"held e(sample) of {name}";
        void Unhold()
        {
            if (!held.Results.Remove(name, out var results))
                return;
            workspace.E = results;
            workspace.Data.SetHidden(EstimationResults.SampleKey, workspace.Data.Hidden(key)?.Copy());
            workspace.Data.SetHidden(key, null);
        }
        held.Restored.Remove(name);
        if (!holds)
        {
            if (!held.Results.ContainsKey(name))
                throw Errors.NotFound($"held result {name}");
            if (!call.Has(Not))
                Unhold();
            return;
        }
        if (workspace.E.B is null && !workspace.E.Macros.ContainsKey("cmd") && !call.Has(NullOk))
            throw Errors.NoEstimates();
        held.Results[name] = workspace.E.Copy();
        workspace.Data.SetHidden(key, workspace.Data.Hidden(EstimationResults.SampleKey)?.Copy());
        if (!call.Has(Copy))
            workspace.Post(new(), null);
        if (call.Has(Restore) && held.Restored.Add(name))
        {
            workspace.Frame.OnExit(() =>
            {
                if (held.Restored.Remove(name))
                    Unhold();
            });
        }
    }

    private sealed class Held : IWorkspaceState
    {
        public Dictionary<string, EstimationResults> Results { get; private init; } = [];

        public HashSet<string> Restored { get; } = [];

        public IWorkspaceState CopyForClone() => new Held { Results = new(Results) };

        public void Clear() => Results.Clear();
    }
}
