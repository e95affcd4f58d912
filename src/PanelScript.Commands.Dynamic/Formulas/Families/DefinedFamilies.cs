using PanelScript.Kernels;

namespace PanelScript.Commands.Dynamic;

/// <summary>The families that the user has defined.</summary>
internal sealed class DefinedFamilies : IWorkspaceState
{
    public OrderedDictionary<string, FamilyDefinition> ByName { get; private init; } = [];

    public FamilyDefinition Require(string name) =>
        ByName.GetValueOrDefault(name)
        ?? throw Errors.NotFound(
            $"family {name}",
            Spelling.Suggest(name, ByName.Keys) ?? "family list shows those that are defined"
        );

    public IWorkspaceState CopyForClone() => new DefinedFamilies { ByName = new(ByName) };

    public IEnumerable<Statement> Definitions =>
        ByName.Values.Select(family => new Statement($"family define {family.Name}", SourcePosition.Typed)
        {
            Block = new(BlockKind.Lines, [.. family.Lines.Select(line => new Statement(line, SourcePosition.Typed))]),
        });

    public void Clear() => ByName.Clear();
}
