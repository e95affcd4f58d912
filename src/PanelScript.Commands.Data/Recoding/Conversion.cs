namespace PanelScript.Commands.Data;

/// <summary>Where destring and tostring put their results.</summary>
internal static class Conversion
{
    public static readonly Option<string?> Generate = Option.Raw("Generate", "newvars", "put the results in new variables");
    public static readonly Option<bool> Replace = Option.Flag("replace", "convert the variables in place");

    /// <summary>Each variable with its new name, which is null under replace.</summary>
    public static List<(Variable Source, string? Name)> Targets(Invocation call, Workspace workspace)
    {
        if (call.OneOf(Generate, Replace) is null)
            throw Errors.Invalid("must specify either generate or replace option");
        var sources = workspace.VariablesOrAll(call.Varlist).Distinct().ToList();
        var names = call.Get(Generate) is { } list ? NewVariables.NamesFor(sources, list, workspace.Data) : null;
        return [.. sources.Select((source, i) => (source, names?[i]))];
    }

    public static string NotDone(string? name) => name is null ? "no replace" : "no generate";

    /// <summary>A new variable goes next to its source.</summary>
    public static void Install(Dataset data, Variable source, Variable converted)
    {
        converted.DescribedLike(source);
        if (converted.Name == source.Name)
            data.Replace(converted);
        else
            data.Add(converted, data.IndexOf(source) + 1);
    }
}
