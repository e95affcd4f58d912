namespace PanelScript.Commands.Data;

internal sealed class DestringCommand : ICommand
{
    private static readonly Option<string> Ignore = Option.Of("Ignore", "\"chars\"", "", "characters to remove first", text =>
        string.Concat(Lexical.Words(text.Contains('"') ? Lexical.SplitOutside(text, ',')[0] : text))
    );

    private static readonly Option<bool> Force = Option.Flag("force", "make missing whatever is not a number");
    private static readonly Option<bool> AsFloat = Option.Flag("float", "store fractions as float instead of double");
    private static readonly Option<bool> Percent = Option.Flag(
        "percent",
        "remove % signs, and divide a variable that has any by 100"
    );
    private static readonly Option<bool> DecimalComma = Option.Flag("dpcomma", "a comma marks the decimals");

    public static Option[] ReadingOptions => [Ignore, Force, AsFloat, Percent, DecimalComma];

    public CommandSyntax Syntax { get; } =
        new("destring", "Convert strings that hold numbers to numeric variables")
        {
            Takes = Parts.Varlist,
            Options = [Conversion.Generate, Conversion.Replace, .. ReadingOptions],
            Examples = ["sysuse keane, clear", "generate price = \"1,250\"", "destring price, replace ignore(\",\")"],
        };

    /// <param name="name">Null to replace the source.</param>
    public static void Convert(Variable source, string? name, Invocation call, Workspace workspace)
    {
        var removed = (call.Get(Ignore) + (call.Get(Percent) ? "%" : ""))
            .Distinct()
            .Where(c => source.StringArray.Any(text => text.Contains(c)))
            .ToArray();
        var (scale, decimalComma) = (call.Get(Percent) && removed.Contains('%') ? 100 : 1, call.Get(DecimalComma));
        var (values, firstWord, rounded) = (new double[source.Length], Rows.None, false);
        for (var row = 0; row < values.Length; row++)
        {
            var text = removed.Length == 0 ? source.Strings[row] : string.Concat(source.Strings[row].Split(removed));
            var traits = NumberCell.Parse(decimalComma ? text.Replace(',', '.') : text, out var value);
            if (firstWord < 0 && traits is CellTraits.Text or CellTraits.MissingWord)
                firstWord = row;
            rounded |= traits.HasFlag(CellTraits.TooLong);
            values[row] = Missing.Is(value) ? value : value / scale;
        }
        var finding =
            firstWord >= 0 ? $"contains {(call.Has(Ignore) ? "characters not specified in ignore()" : "nonnumeric characters")}"
            : removed.Length > 0
                ? $"character{(removed.Length == 1 ? "" : "s")} "
                    + $"{string.Join(' ', removed.Select(c => c == ' ' ? "space" : $"{c}"))} removed"
            : "all characters numeric";
        if (firstWord >= 0 && !call.Get(Force))
        {
            workspace.Output.Line(
                $"{source.Name}: {finding}; {Conversion.NotDone(name)}\n"
                    + $"  (observation {firstWord + 1} is \"{source.Strings[firstWord]}\")"
            );
            return;
        }

        var converted = Variable.Numeric(name ?? source.Name, call.Get(AsFloat) ? StorageType.Float : StorageType.Double, values);
        converted.Recast(CompressCommand.Tightest(converted));
        Conversion.Install(workspace.Data, source, converted);
        workspace.Output.Line(
            $"{source.Name}: {finding}; {(name is null ? "replaced" : $"{name} generated")} as {converted.Type}"
        );
        if (rounded)
            workspace.Output.Warn($"(note: {source.Name} has integers of over 15 digits, which were rounded)");
        GenerateCommand.NoteMissing(converted, workspace.Output);
    }

    public void Run(Invocation call, Workspace workspace)
    {
        foreach (var (source, name) in Conversion.Targets(call, workspace))
        {
            if (source.IsString)
                Convert(source, name, call, workspace);
            else
                workspace.Output.Line($"{source.Name} already numeric; {Conversion.NotDone(name)}");
        }
    }
}
