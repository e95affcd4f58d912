namespace PanelScript.Commands.Data;

internal sealed class LabelDefineCommand : ICommand
{
    public static readonly Option<bool> NoFix = Option.Flag(
        "nofix",
        "leave display formats as they are, which PanelScript always does"
    );

    private static readonly Option<bool> Add = Option.Flag("Add", "add values to an existing label");
    private static readonly Option<bool> Modify = Option.Flag("MODify", "add values, or change or remove those that are there");
    private static readonly Option<bool> Replace = Option.Flag("replace", "define the label afresh");

    public CommandSyntax Syntax { get; } =
        new("LAbel DEfine", "Define a value label")
        {
            Needs = Parts.Anything,
            Usage = "lblname # \"text\" [# \"text\" ...]",
            Options = [Add, Modify, Replace, NoFix],
            Examples =
            [
                "sysuse keane, clear",
                "label define activity 1 \"school\" 2 \"home\" 3 \"work\"",
                "label define activity .a \"refused\", add",
            ],
        };

    /// <summary>Returns the value if it can have a label: an integer that a long holds, or one of .a to .z.</summary>
    public static double Labellable(double value) =>
        value != Missing.Value && StorageType.Long.Store(value) == value
            ? value
            : throw Errors.Invalid($"may not label {Numbers.General(value, 12)}", "only integers and .a to .z can have labels");

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, rest) = Lexical.SplitName(call.Main);
        if (!Names.IsWellFormed(name))
            throw Errors.InvalidName(call.Main.Split(' ')[0]);
        var existing = call.Get(Replace) ? null : workspace.Data.ValueLabels.GetValueOrDefault(name);
        if (existing is not null && !call.Get(Add) && !call.Get(Modify))
            throw new ScriptError(110, $"label {name} already defined", "add the option add, modify or replace");

        var texts = Pairs(rest).ToList();
        foreach (var (value, text) in texts)
        {
            if (!call.Get(Modify) && existing?.Find(value) is { } old && old != text)
            {
                throw new ScriptError(
                    180,
                    "invalid attempt to modify label",
                    $"{Numbers.General(value, 12)} is \"{old}\"; the option modify changes it"
                );
            }
        }
        workspace.Data.SetValueLabel(name, (existing ?? new([])).With(texts));
    }

    private IEnumerable<(double Value, string Text)> Pairs(string text)
    {
        for (var start = 0; start < text.Length;)
        {
            var end = text.AsSpan(start).IndexOfAny(" \t\"`") is > 0 and var length
                ? start + length
                : throw Errors.InvalidSyntax(Syntax);
            var number = text[start..end];
            if (!Missing.TryParse(number, out var value) && !Lexical.TryNumber(number, out value))
            {
                throw Errors.Invalid(
                    $"invalid syntax: '{number}' found where a number was expected",
                    "put a text of several words in quotes"
                );
            }
            start = Lexical.SkipSpaces(text, end);
            end = Lexical.EndOfWord(text, start);
            yield return (Labellable(value), Lexical.Unquote(text[start..end]));
            start = Lexical.SkipSpaces(text, end);
        }
    }
}
