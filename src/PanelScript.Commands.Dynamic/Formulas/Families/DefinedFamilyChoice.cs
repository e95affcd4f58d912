using PanelScript.Kernels;

namespace PanelScript.Commands.Dynamic;

/// <summary>Fills a defined family's further indexes and data from the options of a fit.</summary>
internal static class DefinedFamilyChoice
{
    public static readonly Option<IndexTerms> Index = Repeatable(
        "INDex",
        "name: varlist",
        "a defined family: the regressors of a further index",
        IndexTerms.Parse
    );

    public static readonly Option<IndexTerms[]> Data = Repeatable(
        "data",
        "name = varname ...",
        "a defined family: the variables of its data columns",
        ReadPairs
    );

    public static FamilyChoice Of(FamilyDefinition family, OptionValues options, Workspace workspace)
    {
        var indexes = Matched(family, family.Indexes, options.All(Index), "index", ": varlist");
        var data = Matched(family, family.Data, [.. options.All(Data).SelectMany(pairs => pairs)], "data", " = varname");
        if (data.Find(column => workspace.Terms(column.Varlist) is not [{ Plain: not null }]) is { } wide)
            throw Errors.Invalid($"data({wide.Name} = ) takes one variable");

        Family Create(ModelData values, NamedColumn outcome, int[] rows) =>
            new FormulaFamily(
                family,
                indexes.ConvertAll(index => index.Design(values, rows)),
                data.ConvertAll(column => column.Design(values, rows).Columns[0])
            );
        return new(family.Name, family.Name, Create)
        {
            Inputs = [.. indexes.Concat(data).SelectMany(part => workspace.Terms(part.Varlist))],
            DataInputs = data.Count,
        };
    }

    /// <summary>It is read only through <see cref="OptionValues.All"/>, so it needs no fallback.</summary>
    private static Option<T> Repeatable<T>(string spelling, string placeholder, string help, Func<string, T> read) =>
        Option.Of(spelling, placeholder, default(T)!, help, read) with
        {
            IsRepeatable = true,
        };

    /// <summary>What was given, in the order of the definition.</summary>
    private static List<IndexTerms> Matched(
        FamilyDefinition family,
        IReadOnlyList<string> declared,
        List<IndexTerms> given,
        string option,
        string form
    )
    {
        if (given.Find(part => !declared.Contains(part.Name)) is { } unknown)
        {
            throw Errors.Invalid(
                $"family({family.Name}) has no {option} {unknown.Name}",
                declared.Count == 0 ? null : $"it has {string.Join(", ", declared)}"
            );
        }
        return
        [
            .. declared.Select(name =>
                given.FindAll(part => part.Name == name) switch
                {
                    [{ IsEmpty: false } only] => only,
                    [_, _, ..] => throw Errors.Invalid($"{option} {name} is given more than once"),
                    _ => throw Errors.Invalid($"family({family.Name}) needs the option {option}({name}{form})"),
                }
            ),
        ];
    }

    private static IndexTerms[] ReadPairs(string text) =>
        [
            .. Lexical
                .Words(string.Join('=', text.Replace(',', ' ').Split('=', StringSplitOptions.TrimEntries)))
                .Select(pair =>
                    pair.Split('=') is [var name, var variable]
                        ? new IndexTerms(name, VarlistParser.Parse(variable), HasConstant: false)
                        : throw Errors.Invalid($"{pair} is not of the form name = varname")
                ),
        ];
}
