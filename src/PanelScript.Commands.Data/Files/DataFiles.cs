using System.Text;

namespace PanelScript.Commands.Data;

/// <summary>The steps that all commands which load or store data share.</summary>
internal static class DataFiles
{
    public static readonly Option<bool> Clear = Option.Flag(
        "clear",
        "replace the data in memory even if they have not been saved"
    );
    public static readonly Option<bool> Replace = Option.Flag("replace", "overwrite the file if it exists");
    public static readonly Option<bool> NoLabel = Option.Flag("NOLabel", "write numbers instead of their value labels");
    public static readonly Option<Encoding?> TextEncoding = Option.Of<Encoding?>(
        "ENCoding",
        "name",
        null,
        "the file's text encoding",
        text => TextCodec.Named(Lexical.Unquote(text))
    );

    /// <summary>The file, in a command that takes either <c>filename</c> or <c>list using filename</c>.</summary>
    public static string NameIn(Invocation call) => call.Using ?? Lexical.Unquote(call.Main);

    /// <summary>The list, in a command that takes either <c>filename</c> or <c>list using filename</c>.</summary>
    public static string ListIn(Invocation call) => call.Using is null ? "" : call.Main;

    /// <summary>The file with the first of the extensions that exists. A URL is downloaded.</summary>
    public static string PathToRead(Workspace workspace, string name, params string[] extensions)
    {
        if (Downloads.IsUrl(name))
            return Downloads.OfData(Downloads.AddressOf(name, extensions[0]), workspace);
        var paths = Array.ConvertAll(extensions, extension => workspace.PathOf(name, extension));
        return Array.Find(paths, File.Exists) ?? paths[0];
    }

    public static void RequireNothingUnsaved(Workspace workspace, bool clear)
    {
        if (!clear && workspace.Data is { Changed: true, Variables.Count: > 0 })
            throw new ScriptError(4, "no; data in memory would be lost", "save them first, or add the clear option");
    }

    public static Dataset ReadDta(Workspace workspace, string name, Func<Dataset, IEnumerable<Variable>>? choose = null)
    {
        var path = PathToRead(workspace, name, ".dta");
        var loaded = DtaReader.Read(path, choose, workspace.Cancellation);
        Show(workspace, loaded.Notes);

        // save with no name must write neither to a download's copy nor plain data under a packed file's name
        loaded.Data.FileName = Downloads.IsUrl(name) || Path.GetExtension(path) == ".gz" ? "" : path;
        return loaded.Data;
    }

    /// <summary>Makes imported data the data in memory, with any names that the user listed.</summary>
    public static void Install(Workspace workspace, LoadedData loaded, string names = "")
    {
        var (data, wanted) = (loaded.Data, Lexical.Words(names));
        if (wanted.Count > data.Variables.Count)
            throw new ScriptError(103, "too many variables specified", $"the file has {data.Variables.Count} columns");
        if (wanted.Count > 0)
            data.Rename([.. data.Variables.Zip(wanted)]);
        Show(workspace, loaded.Notes);
        workspace.Data = data;
        workspace.R = new() { ["N"] = data.RowCount, ["k"] = data.Variables.Count };
        workspace.Output.Line($"({Numbers.Counted(data.Variables.Count, "var")}, {data.RowCount:N0} obs)");
    }

    /// <summary>Writes a file atomically, and reports it. <paramref name="write"/> returns notes for the user.</summary>
    public static void Write(
        Workspace workspace,
        string name,
        string extension,
        bool replace,
        Func<Stream, IEnumerable<string>> write
    )
    {
        IEnumerable<string> notes = [];
        var existed = AtomicFile.Write(workspace.PathToWrite(name, extension), replace, stream => notes = write(stream));
        var shown = Path.HasExtension(name) ? name : name + extension;
        Show(workspace, replace && !existed ? notes.Prepend($"file {shown} not found") : notes);
        workspace.Output.Line($"file {shown} saved");
    }

    /// <summary>The variables and rows that an export command names.</summary>
    public static (List<Variable> Variables, int[] Rows) Exported(Invocation call, Workspace workspace) =>
        workspace.VariablesOrAll(VarlistParser.Parse(ListIn(call))) is { Count: > 0 } variables
            ? ([.. variables.Distinct()], Selection.Of(call, workspace).Rows)
            : throw NoVariables();

    public static ScriptError NoVariables() => new(111, "no variables defined");

    public static Option<string> CaseOption(params string[] choices) =>
        Option.Choice("case", "the case of names read from the file", choices);

    public static NameCase CaseOf(string choice) =>
        choice == "lower" ? NameCase.Lower
        : choice == "upper" ? NameCase.Upper
        : NameCase.Preserve;

    public static void Show(Workspace workspace, IEnumerable<string> notes)
    {
        foreach (var note in notes)
            workspace.Output.Line($"(note: {note})");
    }
}
