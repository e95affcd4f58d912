namespace PanelScript.Interpreter;

internal sealed class TypeCommand : ICommand
{
    public CommandSyntax Syntax { get; } = new("TYpe", "Show a text file") { Needs = Parts.Anything, Usage = "filename" };

    public void Run(Invocation call, Workspace workspace) =>
        workspace.Output.Line(
            TextCodec
                .DecodeFile(File.ReadAllBytes(EraseCommand.Existing(Lexical.Unquote(call.Main), workspace)))
                .ReplaceLineEndings("\n")
                .TrimEnd('\n')
        );
}
