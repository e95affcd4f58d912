namespace PanelScript.Commands.Models;

internal sealed class EstimatesSaveCommand : ICommand
{
    private static readonly Option<bool> Replace = Option.Flag("replace", "overwrite the file");
    private static readonly Option<bool> Append = Option.Flag("append", "add to the results in the file");

    public CommandSyntax Syntax { get; } =
        new("ESTimates save", "Write the last estimates to a file")
        {
            Needs = Parts.Anything,
            Usage = "filename",
            Options = [Replace, Append],
            Examples =
            [
                "sysuse wagepan, clear",
                "probit union educ",
                "estimates save union, replace",
                "estimates use union",
                "predict chance",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var path = workspace.PathToWrite(Lexical.Unquote(call.Main), EstimatesFile.Extension);
        var results = EstimateStore.Named(".", workspace)[0].Results;
        var mode = call.OneOf(Replace, Append);
        EstimatesFile.Write(
            path,
            [.. mode == Append && File.Exists(path) ? EstimatesFile.Read(path, workspace.Commands) : [], results],
            replace: mode is not null
        );
        workspace.Output.Line($"file {Path.GetFileName(path)} saved");
    }
}

internal sealed class EstimatesUseCommand : ICommand
{
    private static readonly Option<int> Number = Option.Integer(
        "NUMber",
        1,
        "which of the file's sets of results to read",
        min: 1
    );

    public CommandSyntax Syntax { get; } =
        new("ESTimates use", "Make saved results the last estimates")
        {
            Needs = Parts.Anything,
            Usage = "filename",
            Options = [Number],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var sets = EstimatesFile.Read(workspace.PathOf(Lexical.Unquote(call.Main), EstimatesFile.Extension), workspace.Commands);
        var results = sets.ElementAtOrDefault(call.Get(Number) - 1)
            ?? throw Errors.Invalid($"the file holds only {Numbers.Counted(sets.Count, "set")} of results");
        workspace.Post(results, sample: null);
    }
}
