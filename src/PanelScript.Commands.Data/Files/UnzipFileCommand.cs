using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

internal sealed class UnzipFileCommand : ICommand
{
    private static readonly Option<Regex?> Only = Filter("ifilter", "unpack only the files whose names match");
    private static readonly Option<Regex?> Except = Filter("ofilter", "leave out the files whose names match");

    public CommandSyntax Syntax { get; } =
        new("unzipfile", "Unpack a zip file into the working directory")
        {
            Needs = Parts.Anything,
            Usage = "filename",
            Options = [DataFiles.Replace, Only, Except],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var name = Lexical.Unquote(call.Main);
        var files = InputFile.Read(DataFiles.PathToRead(workspace, name, ".zip", ""), stream =>
            ZipExtraction.Extract(
                stream,
                name,
                workspace.Directory,
                call.Has(DataFiles.Replace),
                entry => call.Get(Only)?.IsMatch(entry) != false && call.Get(Except)?.IsMatch(entry) != true,
                workspace.NoteWrite
            )
        );
        foreach (var (file, written) in files)
        {
            if (written)
                workspace.Output.Line($"    unpacked: {file}");
            else
                workspace.Output.Warn($"note: {file} exists and was left as it is; add the option replace to overwrite it");
        }
        var count = files.Count(file => file.Written);
        workspace.R = new() { ["processed"] = files.Count, ["skipped"] = files.Count - count, ["extracted"] = count };
        workspace.Output.Line($"({Numbers.Counted(count, "file")} unpacked)");
    }

    private static Option<Regex?> Filter(string spelling, string help) =>
        Option.Of<Regex?>(spelling, "regular expression", null, help, text =>
        {
            try
            {
                return new($"^(?:{Lexical.Unquote(text)})$", RegexOptions.None, TimeSpan.FromSeconds(5));
            }
            catch (ArgumentException)
            {
                throw Errors.Invalid($"{text} is not a regular expression");
            }
        });
}
