using System.Text;

namespace PanelScript.Commands.Data;

internal sealed class CopyCommand : ICommand
{
    private static readonly Option<bool> AsText = Option.Flag("Text", "give the copy this system's line ends");

    public CommandSyntax Syntax { get; } =
        new("copy", "Copy a file, or download one")
        {
            Needs = Parts.Anything,
            Usage = "{filename | url} {filename | folder}",
            Options = [DataFiles.Replace, AsText, Option.Flag("PUBlic", "accepted; the copy gets the usual permissions")],
            Examples = ["sysuse keane, clear", "save panel, replace", "copy panel.dta backup.dta, replace"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        Lexical.Words(call.Main).ForEach(Downloads.RequireReadable);
        return Lexical.Words(call.Main) is [_, var to] && Downloads.IsUrl(to)
            ? throw new ScriptError(633, "a file cannot be copied to a URL")
            : [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        Check(call);
        if (Lexical.Words(call.Main) is not [var from, var to])
            throw Errors.InvalidSyntax(Syntax);
        var address = Downloads.IsUrl(from) ? Downloads.AddressOf(from) : null;
        if (to == "" || Directory.Exists(workspace.PathOf(to)))
            to = Path.Combine(to, Path.GetFileName((address?.LocalPath ?? from).Replace('\\', '/')));
        if (address is not null)
            AtomicFile.RequireWritable(workspace.PathOf(to), call.Has(DataFiles.Replace));
        var source = address is null ? EraseCommand.Existing(from, workspace) : Downloads.ToTemporaryFile(address, workspace);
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
