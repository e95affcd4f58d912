using System.Text;

namespace PanelScript.Commands.Data;

internal sealed class CopyCommand : ICommand
{
    private static readonly Option<bool> AsText = Option.Flag("Text", "give the copy this system's line ends");

    public CommandSyntax Syntax { get; } =
        new("copy", "Copy a file on this computer")
        {
            Needs = Parts.Anything,
            Usage = "filename {filename | folder}",
            Options = [DataFiles.Replace, AsText, Option.Flag("PUBlic", "accepted; the copy gets the usual permissions")],
            Examples = ["sysuse keane, clear", "save panel, replace", "copy panel.dta backup.dta, replace"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Lexical.Words(call.Main).ForEach(DataFiles.RequireLocal);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        if (Lexical.Words(call.Main) is not [var from, var to])
            throw Errors.InvalidSyntax(Syntax);
        var source = EraseCommand.Existing(from, workspace);
        if (to == "" || Directory.Exists(workspace.PathOf(to)))
            to = Path.Combine(to, Path.GetFileName(from.Replace('\\', '/')));
        AtomicFile.Write(workspace.PathToWrite(to), call.Has(DataFiles.Replace), copy =>
        {
            using var original = File.OpenRead(source);
            if (!call.Has(AsText))
            {
                original.CopyTo(copy);
                return;
            }

            // Latin-1 gives every byte back as it was, whatever the file's encoding.
            using var reader = new StreamReader(original, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
            var text = reader.ReadToEnd().Replace("\r\n", "\n").Replace('\r', '\n').Replace("\n", Environment.NewLine);
            copy.Write(Encoding.Latin1.GetBytes(text));
        });
    }
}
