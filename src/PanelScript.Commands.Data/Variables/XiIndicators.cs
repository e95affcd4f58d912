namespace PanelScript.Commands.Data;

/// <summary>
/// The variables that xi creates, with Stata's names. They replace those that an earlier xi made with the same prefix.
/// </summary>
internal sealed class XiIndicators(Workspace workspace, string prefix, bool omitsFirst)
{
    private const string MadeByXi = "xi";

    private readonly List<Variable> _created = [];
    private readonly Dictionary<string, string> _termsByStub = [];
    private readonly Dictionary<string, string> _namesByTerm = [];

    /// <summary>The names that stand for i.first, perhaps linked by * or | to a second variable.</summary>
    public string Expand(string first, string link, string second)
    {
        var a = workspace.Variable(first);
        var main = link == "|" ? "" : Create($"i.{a.Name}", TextTable.Cut(a.Name, 11 - prefix.Length), Indicators(a));
        if (link == "")
            return main;

        var isFactor = second is ['i' or 'I', '.', ..];
        var b = workspace.Variable(isFactor ? second[2..] : second);
        var others = isFactor ? Indicators(b) : [new("", b.Name, b.NumberArray)];
        var otherMain = isFactor ? Create($"i.{b.Name}", TextTable.Cut(b.Name, 11 - prefix.Length), others) : b.Name;
        var products =
            from x in Indicators(a)
            from z in others
            select new Indicator(
                x.Suffix + z.Suffix,
                isFactor ? $"{x.Label} & {z.Label}" : $"({x.Label})*{z.Label}",
                [.. x.Values.Zip(z.Values, (u, v) => Missing.Is(u) || Missing.Is(v) ? Missing.Value : u * v)]
            );
        var stub = $"{TextTable.Cut(a.Name, 3)}X{TextTable.Cut(b.Name, isFactor ? 3 : 5)}";
        return $"{main} {otherMain} {Create($"i.{a.Name}{link}{second}", stub, [.. products], isFactor ? null : b.Type)}";
    }

    public void Install()
    {
        if (_created.Count == 0)
            return;
        var data = workspace.Data;
        var leftByStata = Lexical.Words(data.Characteristics["__xi__Vars__To__Drop__"]); // in a file that Stata saved
        var earlier = data.Variables.Where(old =>
            old.Characteristics[MadeByXi] == prefix
            || (old.Name.StartsWith(prefix, StringComparison.Ordinal) && leftByStata.Contains(old.Name))
            || _created.Exists(made => made.Name == old.Name)
        );
        data.Drop(earlier);
        _created.ForEach(variable => data.Add(variable));
    }

    private string Create(string term, string stub, List<Indicator> indicators, StorageType? type = null)
    {
        if (_namesByTerm.TryGetValue(term, out var known))
            return known;
        for (var letter = 'a'; !_termsByStub.TryAdd(stub, term); letter++)
            stub = stub[..^1] + letter;
        var variables = indicators.ConvertAll(indicator =>
        {
            Interruption.ThrowIfRequested();
            var variable = Variable.Numeric(prefix + stub + indicator.Suffix, type ?? StorageType.Byte, [.. indicator.Values]);
            Names.Require(variable.Name);
            (variable.Label, variable.Characteristics) = (indicator.Label, Characteristics.None.With(MadeByXi, prefix));
            return variable;
        });
        _created.AddRange(variables);
        workspace.Output.Line($"{term,-17} {prefix}{stub}_*  ({Numbers.Counted(variables.Count, "variable")})");
        return _namesByTerm[term] = string.Join(' ', variables.Select(variable => variable.Name));
    }

    /// <summary>
    /// Whole numbers name their own indicators; other values are numbered. The characteristic omit chooses the base.
    /// </summary>
    private List<Indicator> Indicators(Variable variable)
    {
        var data = workspace.Data;
        var levels = new Levels(variable, Array.FindAll(Rows.All(data.RowCount), row => !variable.IsMissing(row)));
        var texts = Array.ConvertAll(levels.FirstRows, row =>
            variable.IsString ? variable.StringArray[row] : Numbers.ForMacro(variable.NumberArray[row])
        );
        var natural = !variable.IsString && texts.All(text => text.All(char.IsAsciiDigit));
        var omitted =
            !omitsFirst ? -1
            : variable.Characteristics["omit"] is not "" and var chosen ? Math.Max(0, Array.IndexOf(texts, chosen))
            : data.Characteristics["omit"] == "prevalent"
                ? Enumerable.Range(0, levels.Count).MaxBy(level => levels.RowsOf(level).Length)
            : 0;
        return
        [
            .. Enumerable
                .Range(0, levels.Count)
                .Where(level => level != omitted)
                .Select(level => new Indicator(
                    natural ? $"_{texts[level]}" : $"_{level + 1}",
                    $"{variable.Name}=={texts[level]}",
                    levels.Indicator(level)
                )),
        ];
    }

    private sealed record Indicator(string Suffix, string Label, double[] Values);
}
