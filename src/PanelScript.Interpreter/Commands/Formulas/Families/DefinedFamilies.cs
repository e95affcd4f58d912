using PanelScript.Kernels;

namespace PanelScript.Interpreter;

/// <summary>The families that the user has defined.</summary>
internal sealed class DefinedFamilies : IWorkspaceState
{
    public OrderedDictionary<string, FamilyDefinition> ByName { get; private init; } = [];

    public FamilyDefinition Require(string name) => ByName.GetValueOrDefault(name)
        ?? throw Errors.NotFound(
            $"family {name}", Spelling.Suggest(name, ByName.Keys) ?? "family list shows those that are defined");

    public IWorkspaceState CopyForClone() => new DefinedFamilies { ByName = new(ByName) };

    public void Clear() => ByName.Clear();
}
