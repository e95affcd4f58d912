namespace PanelScript.Commands.Models;

/// <summary>A command that is another one with some options. It says which, since the results are stored as that one's.</summary>
/// <param name="options">Makes the other command's options from those that were typed.</param>
internal sealed class SpecialCaseCommand(string spelling, string summary, string general, Func<string, string> options) : ICommand
{
    public CommandSyntax Syntax { get; } =
        new(spelling, $"{summary}, by {general}") { Takes = Parts.Command, Usage = "depvar [indepvars] [if] [in] [, options]" };

    public string InnerToCheck(string inner) =>
        Lexical.IndexOutside(inner, ',') is >= 0 and var comma
            ? $"{general} {inner[..comma].Trim()}, {options(inner[(comma + 1)..].Trim())}".Trim()
            : $"{general} {inner}, {options("")}";

    public void Run(Invocation call, Workspace workspace)
    {
        var text = InnerToCheck(call.Inner!);
        workspace.Output.Line($"note: fitted as {text}");
        workspace.Runner.Run(call.Line with { Text = text });
    }

    /// <summary>Adds robust errors, unless some others were asked for.</summary>
    public static string Robust(string options) =>
        Lexical
            .Words(options, bindBrackets: true)
            .Exists(word => Vce.Options.Any(option => option.Matches(Lexical.SplitName(word).Name)))
            ? options
            : $"vce(robust) {options}";
}
