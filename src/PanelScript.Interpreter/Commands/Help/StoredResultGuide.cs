namespace PanelScript.Interpreter;

/// <param name="Name">As it is typed: e(N).</param>
/// <param name="Meaning">Empty if the guide has none.</param>
internal sealed record StoredResult(string Name, string Meaning);

/// <summary>What each command leaves in e() and r(). The catalogue has the two lists, which describe themselves.</summary>
internal sealed class StoredResultGuide(string names, string meanings)
{
    private readonly Dictionary<string, string[]> _names =
        Entries(names).ToDictionary(one => one.Key, one => one.Text.Split(' '));

    private readonly List<(string Name, string[] Commands, string Text)> _meanings =
    [
        .. from entry in Entries(meanings)
        let key = entry.Key.Split(" after ")
        select (key[0], key.Length > 1 ? key[1].Split(", ") : [], entry.Text),
    ];

    public static List<StoredResult> Of(CommandSyntax? command, CommandRegistry commands) =>
        command is not null && commands.Services(typeof(StoredResultGuide)) is StoredResultGuide guide
            ? guide.Of(command.Name)
            : [];

    /// <summary>The names that the command's examples store.</summary>
    public string[] Recorded(string command) => _names.GetValueOrDefault(command, []);

    private static IEnumerable<(string Key, string Text)> Entries(string list) =>
        from line in list.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        where !line.StartsWith('#')
        let parts = line.Split(": ", 2)
        select (parts[0], parts[1]);

    private List<StoredResult> Of(string command)
    {
        var own = _meanings.FindAll(meaning => meaning.Commands.Contains(command));
        var known = own.Concat(_meanings.Where(meaning => meaning.Commands is [])).ToLookup(one => one.Name, one => one.Text);
        return
        [
            .. Recorded(command)
                .Union(own.Select(meaning => meaning.Name))
                .OrderBy(name => name[0])
                .Select(name => new StoredResult(name, known[name].FirstOrDefault(""))),
        ];
    }
}
