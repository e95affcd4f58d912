namespace PanelScript.Commands.Data;

internal sealed class ToStringCommand : ICommand
{
    private static readonly Option<bool> Force = Option.Flag("force", "convert even if digits or value labels are lost");
    private static readonly Option<DisplayFormat?> Format = FormatOptions.Numeric(
        "Format",
        "how to write the numbers; %12.0g by default"
    );
    private static readonly Option<bool> OwnFormat = Option.Flag(
        "Usedisplayformat",
        "write them in each variable's display format"
    );

    public CommandSyntax Syntax { get; } =
        new("tostring", "Convert numeric variables to strings")
        {
            Needs = Parts.Varlist,
            Options = [Conversion.Generate, Conversion.Replace, Force, Format, OwnFormat],
            Examples = ["sysuse keane, clear", "tostring id, generate(code) format(%05.0f)"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        call.OneOf(Format, OwnFormat);
        foreach (var (source, name) in Conversion.Targets(call, workspace))
            workspace.Output.Line(Convert(source, name, call, workspace.Data));
    }

    private static string Convert(Variable source, string? name, Invocation call, Dataset data)
    {
        if (source.IsString)
            return $"{source.Name} already string; {Conversion.NotDone(name)}";
        if (source.ValueLabel != "" && name is null && !call.Get(Force))
            return $"{source.Name} has value label; no replace";

        var format = call.Get(Format) ?? (call.Get(OwnFormat) ? DisplayFormat.Of(source) : DisplayFormat.General(12));
        var texts = Array.ConvertAll(source.NumberArray, format.Text);
        var reversible = texts
            .Zip(source.NumberArray)
            .All(cell => NumberCell.Parse(cell.First, out var back) != CellTraits.Text && back == cell.Second);
        if (!reversible && !call.Get(Force))
            return $"{source.Name} cannot be converted reversibly; {Conversion.NotDone(name)}";

        var converted = Variable.Text(name ?? source.Name, texts);
        Conversion.Install(data, source, converted);
        return (name is null ? $"{source.Name} was {source.Type} now {converted.Type}" : $"{name} generated as {converted.Type}")
            + (reversible ? "" : $"\n{converted.Name} was forced to string; some loss of information");
    }
}
