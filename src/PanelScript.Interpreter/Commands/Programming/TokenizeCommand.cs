namespace PanelScript.Interpreter;

internal sealed class TokenizeCommand : ICommand
{
    public static Option<string?> Parse { get; } =
        Option.Text("Parse", "the characters that separate tokens; a space by default", "\"characters\"");

    public CommandSyntax Syntax { get; } =
        new("TOKENize", "Put the tokens of a text in `1', `2' and so on")
        {
            Takes = Parts.Text,
            Usage = "text",
            Options = [Parse],
            Examples = ["tokenize \"a,b\", parse(\",\")"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var comma = Lexical.IndexOutside(call.Main, ',');
        var options = new OptionValues(Syntax.Options, comma < 0 ? "" : call.Main[(comma + 1)..]);
        workspace.Frame.SetPositional(
            new Tokenizer(options.Get(Parse) ?? " ").All(Lexical.Unquote(comma < 0 ? call.Main : call.Main[..comma]))
        );
    }
}
