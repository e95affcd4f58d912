namespace PanelScript.Commands.Data;

internal sealed class RecastCommand : ICommand
{
    private static readonly Option<bool> Force = Option.Flag("force", "change the type even if values change");

    public CommandSyntax Syntax { get; } =
        new("recast", "Change the storage type of variables")
        {
            Needs = Parts.Anything,
            Usage = "type varlist",
            Options = [Force],
            Examples = ["sysuse keane, clear", "recast double lwage"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var (typeName, list) = Lexical.SplitName(call.Main);
        if (StorageType.Parse(typeName) is not { } type || list == "")
            throw Errors.InvalidSyntax(Syntax);
        var variables = workspace.Variables(list);
        if (variables.Find(variable => variable.IsString != type.IsString) is { } misfit)
            throw Errors.TypeMismatch($"{misfit.Name} is {misfit.Type}; use {(misfit.IsString ? "destring" : "tostring")}");

        foreach (var variable in variables)
        {
            var changes = variable.Copy().Recast(type);
            if (changes == 0 || call.Get(Force))
                variable.Recast(type);
            if (changes > 0)
            {
                workspace.Output.Line(
                    $"{variable.Name}:  {Numbers.Counted(changes, "value")} "
                        + $"{(call.Get(Force) ? "changed" : "would be changed; not changed")}"
                );
            }
        }
    }
}
