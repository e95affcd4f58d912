namespace PanelScript.Commands.Data;

/// <summary>What table shows in each cell: a statistic of a variable or, without one, a count or share of the rows.</summary>
/// <param name="Across">For a share, the variables over which it sums to 1; empty for all.</param>
internal sealed record TableStatistic(string Name, string? Subject, Varlist Across)
{
    private static readonly Option<Varlist> AcrossOption = Option.Varlist("across", "where shares add up");

    public bool IsShare => Name is "percent" or "proportion";

    /// <summary>contents(freq mean x sd x)</summary>
    public static List<TableStatistic> OfContents(string text)
    {
        var (words, found) = (new Queue<string>(Lexical.Words(text)), new List<TableStatistic>());
        while (words.TryDequeue(out var word))
        {
            var name = Named(word);
            found.Add(
                name == "frequency" ? new(name, null, Varlist.Empty)
                : name is "percent" or "proportion" or "sumw" ? throw Errors.Invalid($"{word} belongs in statistic()")
                : words.TryDequeue(out var subject) ? new(name, subject, Varlist.Empty)
                : throw Errors.Invalid($"{word} needs a variable")
            );
        }
        return found;
    }

    /// <summary>statistic(mean x y), statistic(frequency) or statistic(percent, across(x))</summary>
    public static TableStatistic OfOption(string text)
    {
        var parts = Lexical.SplitOutside(text, ',');
        var (word, subject) = Lexical.SplitName(parts.FirstOrDefault() ?? "");
        var statistic = new TableStatistic(Named(word), subject == "" ? null : subject, Varlist.Empty);
        if ((statistic.IsShare || statistic.Name is "frequency" or "sumw") != (subject == ""))
            throw Errors.Unsupported(subject == "" ? $"{word} needs a variable" : $"{word} of a variable is not supported");
        var options = new OptionValues(statistic.IsShare ? [AcrossOption] : [], string.Join(' ', parts.Skip(1)));
        return statistic with { Across = options.Get(AcrossOption) };
    }

    public string Title(WeightKinds weights) =>
        Subject is not null ? $"{(Name == "count" ? "N" : Name)}({Subject})"
        : IsShare ? (Name == "percent" ? "Percent" : "Proportion")
        : Name == "frequency" && weights is WeightKinds.None or WeightKinds.Frequency ? "Freq."
        : "Sum of weights";

    /// <summary>The statistic of a cell's rows. Weights count as they do in collapse.</summary>
    public Func<Selection, double> Formula(Workspace workspace, WeightKinds weights)
    {
        if (Subject is null)
            return cell => cell.Rows.Sum(cell.WeightOf);
        var variable = workspace.Variable(Subject);
        var column = Name == "count" && variable.IsString
            ? Array.ConvertAll(variable.StringArray, text => text == "" ? Missing.Value : 1)
            : variable.NumberArray;
        var formula =
            Name is not ("variance" or "range" or "cv" or "skewness" or "kurtosis") ? CollapseStatistic.Formula(Name, weights)
            : weights == WeightKinds.Probability ? throw new ScriptError(135, $"{Name} not allowed with pweights")
            : TabstatCommand.Named(Name).Of;
        return cell => formula(new(column, Name == "rawsum" ? new(cell.Rows) : cell));
    }

    public static string Named(string word)
    {
        const string Known =
            "FREQuency Mean MEDian sd SEMean SEBinomial SEPoisson sum RAWsum Count MAx MIn iqr "
            + "VARiance range cv SKEWness KURTosis PERCent PROPortion sumw";
        return word switch
        {
            "n" or "N" => "count",
            "f" or "fr" or "fre" => "frequency",
            "total" => "sum",
            "rawtotal" => "rawsum",
            "q1" or "q2" or "q3" => $"p{25 * (word[1] - '0')}",
            ['p', .. var digits] when int.TryParse(digits, out var percent) && percent is >= 1 and <= 99 => word,
            _ => Known.Split(' ').Select(spelling => new Keyword(spelling)).FirstOrDefault(known => known.Matches(word))?.Name
                ?? throw Errors.Unsupported(
                    $"statistic {word} is not supported",
                    $"there are p1 to p99, {Known.ToLowerInvariant()}"
                ),
        };
    }
}
