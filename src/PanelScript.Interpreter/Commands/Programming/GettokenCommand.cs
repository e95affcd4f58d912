namespace PanelScript.Interpreter;

internal sealed class GettokenCommand : ICommand
{
    private static readonly Option<bool> Quotes = Option.Flag("Quotes", "keep the token's quotes");
    private static readonly Option<bool> Bind = Option.Flag("bind", "do not split within parentheses or brackets");
    private static readonly Option<string?> Match = Option.NewName(
        "Match",
        "strip the token's parentheses, and put ( here if it had them",
        "macro"
    );
    private static readonly Option<string?> Quoted = Option.NewName(
        "qed",
        "put 1 here if the token was quoted, otherwise 0",
        "macro"
    );

    public CommandSyntax Syntax { get; } =
        new("gettoken", "Split the first token off a macro")
        {
            Needs = Parts.Anything,
            Usage = "first [rest] : source",
            Options = [TokenizeCommand.Parse, Quotes, Bind, Match, Quoted],
            Examples = ["local model y x1 x2", "gettoken outcome regressors : model"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var names = Lexical.Words(
            call.Main.Replace("(local)", "").Replace("(global) ", "(global)").Replace("(global)", "$").Replace(":", " : ")
        );
        if (names is not ([_, ":", _] or [_, _, ":", _]))
            throw Errors.InvalidSyntax(Syntax);
        var source = Scope(names[^1]).GetValueOrDefault(names[^1].TrimStart('$'), "").TrimStart();

        var inParentheses = call.Has(Match) && source.StartsWith('(');
        var close = inParentheses ? Lexical.EndOfUnit(source, 0) : 0;
        var (token, rest) = inParentheses
            ? (source[1..(close - 1)], source[close..])
            : new Tokenizer(call.Get(TokenizeCommand.Parse) ?? " ", call.Has(Bind) || call.Has(Match)).Next(source);

        if (names.Count == 4)
            Set(names[1], rest);
        Set(names[0], call.Has(Quotes) || inParentheses || !Lexical.StartsQuote(token, 0) ? token : Lexical.Unquote(token));
        if (call.Get(Match) is { } match)
            Set(match, inParentheses ? "(" : "");
        if (call.Get(Quoted) is { } quoted)
            Set(quoted, Lexical.StartsQuote(token, 0) ? "1" : "0");

        MacroTable Scope(string name) => name.StartsWith('$') ? workspace.Globals : workspace.Frame.Locals;

        void Set(string name, string contents) => Scope(name)[name.TrimStart('$')] = contents;
    }
}
