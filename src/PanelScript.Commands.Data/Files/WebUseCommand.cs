namespace PanelScript.Commands.Data;

internal sealed class WebUseCommand : ICommand
{
    private const string StatasSite = "https://www.stata-press.com/data/r16";

    public CommandSyntax Syntax { get; } =
        new("webuse", "Load a .dta file from Stata's site of example data, or from the one that webuse set named")
        {
            Needs = Parts.Anything,
            Usage = "name | set [url] | query",
            Options = [DataFiles.Clear],
            Examples = ["webuse query"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var site = workspace.State<Site>();
        switch (Lexical.Words(call.Main))
        {
            case ["set"]:
                site.Address = StatasSite;
                break;
            case ["set", var typed]:
                var address = (Downloads.IsUrl(typed) ? typed : "http://" + typed).TrimEnd('/');
                Downloads.AddressOf(address);
                site.Address = address;
                break;
            case ["query"]:
                break;
            case [var name]:
                DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
                UseCommand.Install(DataFiles.ReadDta(workspace, $"{site.Address}/{name}"), workspace);
                return;
            default:
                throw Errors.InvalidSyntax(Syntax);
        }
        workspace.Output.Line($"(prefix now \"{site.Address}\")");
    }

    private sealed record Site : IWorkspaceState
    {
        public string Address { get; set; } = StatasSite;

        public IEnumerable<Statement> Definitions => [new($"quietly webuse set {Lexical.Quote(Address)}", SourcePosition.Typed)];

        public IWorkspaceState CopyForClone() => this with { };
    }
}
