namespace PanelScript.Commands.Data;

/// <summary>What notes and characteristics belong to: a variable, or the data set, which is called _dta.</summary>
internal sealed record CharacteristicOwner(Dataset Data, Variable? Variable)
{
    public string Name => Variable?.Name ?? "_dta";

    public Characteristics Characteristics
    {
        get => Variable?.Characteristics ?? Data.Characteristics;
        set
        {
            if (Variable is null)
                Data.Characteristics = value;
            else
                Variable.Characteristics = value;
        }
    }

    /// <summary>An empty list means _dta and every variable.</summary>
    public static List<CharacteristicOwner> In(string list, Workspace workspace)
    {
        var words = Lexical.Words(list is "" or "_all" ? "_dta _all" : list);
        List<CharacteristicOwner> owners = words.Remove("_dta") ? [new(workspace.Data, null)] : [];
        return
        [
            .. owners,
            .. workspace.Variables(string.Join(' ', words)).Select(variable => new CharacteristicOwner(workspace.Data, variable)),
        ];
    }

    public static CharacteristicOwner Named(string name, Workspace workspace) =>
        VarlistBinding.Single(In(name == "" ? "_dta" : name, workspace));
}
