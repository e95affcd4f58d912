namespace PanelScript.Commands.Models;

/// <summary>Results under a name; "." is the last estimates.</summary>
internal sealed record NamedEstimates(string Name, EstimationResults Results);

/// <summary>
/// The results that estimates store keeps. Each one's sample is a hidden column of the data, so it follows the rows.
/// </summary>
internal sealed class EstimateStore : IWorkspaceState
{
    private OrderedDictionary<string, EstimationResults> Stored { get; init; } = [];

    public IEnumerable<KeyValuePair<string, EstimationResults>> Estimates => Stored;

    public static void Store(string name, Workspace workspace)
    {
        if (!Lexical.IsName(name) || name == "_all")
            throw Errors.InvalidName(name);
        var results = Active(workspace).Results;
        results.Macros["_estimates_name"] = name;
        var stored = workspace.State<EstimateStore>().Stored;
        stored.Remove(name);
        stored[name] = results.Copy();
        workspace.Data.SetHidden(SampleKey(name), workspace.Data.Hidden(EstimationResults.SampleKey)?.Copy());
    }

    public static void Restore(NamedEstimates estimates, Workspace workspace)
    {
        if (estimates.Name == ".")
            return;
        workspace.E = estimates.Results.Copy();
        workspace.Data.SetHidden(EstimationResults.SampleKey, workspace.Data.Hidden(SampleKey(estimates.Name))?.Copy());
    }

    /// <summary>Changes stored results, and the last estimates too where they are the same results.</summary>
    public static void Amend(string name, Workspace workspace, Action<EstimationResults> change)
    {
        var (stored, last) = (
            workspace.State<EstimateStore>().Stored,
            workspace.E.Macros.GetValueOrDefault("_estimates_name", ".")
        );
        if (name == "." || name == last)
            change(workspace.E);
        if (name == ".")
            name = last;
        if (stored.TryGetValue(name, out var results))
            change(stored[name] = results.Copy());
    }

    public static int[] SampleRows(NamedEstimates estimates, Workspace workspace) =>
        EstimationResults.SampleRows(
            workspace.Data,
            estimates.Name == "." ? EstimationResults.SampleKey : SampleKey(estimates.Name)
        );

    public static void Drop(string name, Workspace workspace)
    {
        workspace.State<EstimateStore>().Stored.Remove(name);
        workspace.Data.SetHidden(SampleKey(name), null);
    }

    /// <summary>The results that a list of names and patterns stands for. An empty list means the last estimates.</summary>
    public static List<NamedEstimates> Named(string list, Workspace workspace)
    {
        var stored = workspace.State<EstimateStore>().Stored;
        return
        [
            .. Lexical
                .Words(list)
                .DefaultIfEmpty(".")
                .SelectMany(word =>
                {
                    if (word == ".")
                        return [Active(workspace)];
                    var found = stored.Where(entry => VarlistBinding.Fits(word == "_all" ? "*" : word, entry.Key)).ToList();
                    return found.Count > 0 || word is "_all" or "*"
                        ? found.ConvertAll(entry => new NamedEstimates(entry.Key, entry.Value))
                        : throw new ScriptError(
                            111,
                            $"estimation result {word} not found",
                            Spelling.Suggest(word, stored.Keys) ?? "estimates dir lists them"
                        );
                }),
        ];
    }

    public IWorkspaceState CopyForClone() => new EstimateStore { Stored = new(Stored) };

    public void Clear() => Stored.Clear();

    private static NamedEstimates Active(Workspace workspace) =>
        workspace.E.B is null && !workspace.E.Macros.ContainsKey("cmd") ? throw Errors.NoEstimates() : new(".", workspace.E);

    private static string SampleKey(string name) => $"e(sample) of {name}";
}
