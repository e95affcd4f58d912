using System.Text;
using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

/// <summary>A .dct file: <c>[infile | infix] dictionary [using file] { ... }</c>, and perhaps the data after it.</summary>
internal static partial class DictionaryFile
{
    public static readonly Option<string?> DataFile = Option.Text(
        "Using",
        "the data, if not those that the dictionary names",
        "file"
    );

    /// <summary>Loads the data that the call's dictionary describes.</summary>
    public static void Load(Invocation call, Workspace workspace)
    {
        var (name, command) = (call.Using!, call.Syntax.Name);
        var path = DataFiles.PathToRead(workspace, name, ".dct", "");
        var content = FixedReader.Content(path);

        // In Latin-1 a character is a byte, so the match also tells where the data start.
        var match = Outline().Match(Encoding.Latin1.GetString(content));
        string Part(string group) => TextCodec.Decode(content.AsSpan(match.Groups[group].Index, match.Groups[group].Length));
        if (!match.Success)
        {
            throw new ScriptError(
                613,
                $"file {name} does not hold a dictionary, with its braces",
                $"to read plain data, name the variables: {command} ... using {name}"
            );
        }
        if ((Part("kind") == "infix") != (command == "infix"))
            throw new ScriptError(
                613,
                $"file {name} is not a dictionary for {command}",
                $"read it with {(command == "infix" ? "infile" : "infix")}"
            );

        var body = Comments().Replace(Part("body"), found => found.Value is ['"', ..] ? found.Value : " ");
        var type = workspace.Settings.DefaultType;
        var layout = command == "infix" ? InfixSpecification.Parse(body, type) : InfileDictionary.Parse(body, type);
        var source = call.Get(DataFile) ?? Lexical.Unquote(Part("file"));
        var data = source == "" ? content.AsMemory(match.Length) : FixedReader.Content(PathOfData(source, path, workspace));
        Install(new FixedReader(layout).Read(data), call, workspace);
    }

    public static void Install(LoadedData loaded, Invocation call, Workspace workspace)
    {
        UseCommand.KeepSelected(loaded.Data, call, workspace);
        workspace.Data = loaded.Data;
        DataFiles.Show(workspace, loaded.Notes);
        workspace.Output.Line($"({Numbers.Counted(loaded.Data.RowCount, "observation")} read)");
    }

    /// <summary>The working directory comes first, and then the dictionary's folder.</summary>
    private static string PathOfData(string name, string dictionary, Workspace workspace) =>
        DataFiles.PathToRead(workspace, name, ".raw", "") is var path && File.Exists(path) ? path
        : DataFiles.PathToRead(workspace, Path.Combine(Path.GetDirectoryName(dictionary)!, name), ".raw", "") is var beside
        && File.Exists(beside)
            ? beside
        : path;

    [GeneratedRegex(
        """
            \A(?>\s+|\*[^\r\n]*|/\*.*?\*/)*(?<kind>infile|infix)?\s*dictionary\s*(?:using\s+(?<file>"[^"]*"|[^{\r\n]*))?\s*\{
            (?<body>(?>(?<=[\r\n][ \t]*)\*[^\r\n]*|/\*.*?\*/|"[^"\r\n]*"|[^}])*)\}[ \t]*(?:\r\n|\r|\n)?
            """,
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Outline();

    [GeneratedRegex("""["][^"\r\n]*"|/\*.*?\*/|(?<!\S)(?:\*|//)[^\r\n]*""", RegexOptions.Singleline)]
    private static partial Regex Comments();
}
