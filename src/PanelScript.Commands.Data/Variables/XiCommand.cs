using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

internal sealed partial class XiCommand : ICommand
{
    private static readonly Option<string?> Prefix = Option.NewName("PREfix", "how the new names start; _I by default", "text");
    private static readonly Option<bool> NoOmit = Option.Flag("noomit", "create an indicator for every level");

    public CommandSyntax Syntax { get; } =
        new("xi", "Create indicator variables for i.x, i.x*i.z, i.x*z and i.x|z, and run a command with them")
        {
            Takes = Parts.Anything | Parts.Prefix,
            Usage = "[terms]",
            Options = [Prefix, NoOmit],
            By = ByMode.Grouped,
            InUsualOrder = line => OptionsFirst().Replace(line, "${terms}, ${options}"),
            Examples = ["sysuse wagepan, clear", "xi: summarize i.year"],
        };

    public string InnerToCheck(string inner) => inner.Replace("*i.", " i.").Replace('|', ' ');

    public void Run(Invocation call, Workspace workspace)
    {
        var indicators = new XiIndicators(workspace, call.Get(Prefix) ?? "_I", omitsFirst: !call.Has(NoOmit));
        var expanded = XiTerm()
            .Replace(call.Inner ?? call.Main, term =>
                term.Groups["first"].Success
                    ? indicators.Expand(term.Groups["first"].Value, term.Groups["link"].Value, term.Groups["second"].Value)
                    : term.Value
            );
        indicators.Install();
        if (call.Inner is not null)
            workspace.Runner.Run(call.Line with { Text = expanded });
    }

    /// <summary>xi, noomit i.x</summary>
    [GeneratedRegex(@"^,(?<options>[^:.]*?)\s+(?<terms>[iI]\.[^:,]*)$")]
    private static partial Regex OptionsFirst();

    [GeneratedRegex(
        """
            "[^"]*"|(?<![\w.#])[iI]\.(?<first>\w+)(?:(?<link>[*|])(?<second>(?:[iI]\.)?\w+))?(?![\w.#])
            """
    )]
    private static partial Regex XiTerm();
}
