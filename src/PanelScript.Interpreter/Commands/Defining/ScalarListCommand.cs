namespace PanelScript.Interpreter;

internal sealed class ScalarListCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("SCAlar List", "List scalars")
        {
            Takes = Parts.Anything,
            Usage = "[names | _all]",
            Examples = ["scalar root = sqrt(2)", "scalar list"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        foreach (var name in Named(call.Main, workspace.Scalars, "scalar"))
        {
            var value = workspace.Scalars[name];
            workspace.Output.Line(
                $"{name,10} = {(value.IsString ? value.Text : DisplayFormat.General(10).Format(value.Number))}"
            );
        }
    }

    /// <summary>
    /// The names that were typed, each of which must exist; for _all or nothing, all of them, the newest first.
    /// </summary>
    public static List<string> Named<T>(string text, Dictionary<string, T> defined, string kind) =>
        text is "" or "_all"
            ? [.. defined.Keys.Reverse()]
            : Lexical.Words(text).ConvertAll(name => defined.ContainsKey(name) ? name : throw Errors.NotFound($"{kind} {name}"));
}
