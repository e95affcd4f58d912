namespace PanelScript.Commands.Models;

/// <summary>A command as text, edited clause by clause. A multilevel model has clauses on both sides of its ||.</summary>
internal sealed class CommandText(string text)
{
    private readonly List<string> _parts = [.. text.Split("||", StringSplitOptions.TrimEntries)];

    /// <summary>The clauses of the first part, which apply to the whole command.</summary>
    public Clauses Clauses => Clauses.Split(_parts[0]);

    /// <summary>The command with this condition in place of its own if and in.</summary>
    public string Where(string condition) =>
        string.Join(" || ", _parts.Skip(1).Prepend(Join(Clauses, $"if {condition}", Clauses.Options)));

    /// <summary>The command with these options after its own.</summary>
    public string With(string options) =>
        string.Join(
            " || ",
            _parts
                .Skip(1)
                .Prepend(
                    Join(
                        Clauses,
                        $"{After("if", Clauses.If)} {After("in", Clauses.In)}".Trim(),
                        $"{Clauses.Options} {options}".Trim()
                    )
                )
        );

    public string Without(Option option) =>
        string.Join(
            " || ",
            _parts
                .Select(part => Clauses.Split(part))
                .Select(clauses =>
                    Join(
                        clauses,
                        $"{After("if", clauses.If)} {After("in", clauses.In)}".Trim(),
                        clauses.Options == ""
                            ? ""
                            : string.Join(' ', OptionParser.Parse(clauses.Options).Where(item => !option.Matches(item.Name)))
                    )
                )
        );

    private static string After(string keyword, string? clause) => clause is null ? "" : $"{keyword} {clause}";

    private static string Join(Clauses clauses, string rows, string options)
    {
        var weight = clauses.Weight is var (kind, expression) ? $"[{WeightClause.NameOf(kind)}={expression}]" : "";
        string[] parts = [clauses.Main, rows, weight, After("using", clauses.Using)];
        return string.Join(' ', parts.Where(part => part != "")) + (options == "" ? "" : $", {options}");
    }
}
