namespace PanelScript.Commands.Data;

/// <summary>egen's functions that make strings.</summary>
internal static class TextFunctions
{
    private static readonly Option<string?> Punctuation = Option.Text(
        "Punct",
        "concat: what to put between the parts; ends: where to split"
    );
    private static readonly Option<DisplayFormat?> Format = FormatOptions.Numeric("Format", "concat: how to write numbers");
    private static readonly Option<bool> Decode = Option.Flag("Decode", "concat: write value labels instead of numbers");
    private static readonly Option<int> MaxLength = Option.Integer(
        "MAXLength",
        int.MaxValue,
        "concat: cut value labels to this length",
        min: 1
    );
    private static readonly Option<bool> Head = Option.Flag("Head", "ends: what precedes the first split; the default");
    private static readonly Option<bool> Last = Option.Flag("LASt", "ends: what follows the last split");
    private static readonly Option<bool> Tail = Option.Flag("TAil", "ends: what follows the first split");
    private static readonly Option<bool> Trim = Option.Flag("TRim", "ends: remove spaces around the result");

    public static Dictionary<string, EgenFunction> All =>
        new()
        {
            ["concat"] = new(Concatenate, Punctuation, Format, Decode, MaxLength),
            ["ends"] = new(Ends, Punctuation, Head, Last, Tail, Trim),
        };

    private static Variable Concatenate(EgenCall call)
    {
        var (variables, options) = (call.Variables(), call.Options);
        var separator = options.Get(Punctuation) is "" ? " " : options.Get(Punctuation) ?? "";
        var format = options.Get(Format) ?? DisplayFormat.General(12);
        return call.Result(row =>
            string.Join(
                    separator,
                    variables.Select(variable =>
                        variable.IsString ? variable.StringArray[row]
                        : options.Has(Decode) && call.Workspace.Data.LabelOf(variable, variable.NumberArray[row]) is { } label
                            ? StorageType.Truncate(label, options.Get(MaxLength))
                        : format.Text(variable.NumberArray[row])
                    )
                )
                .Trim(' ')
        );
    }

    private static Variable Ends(EgenCall call)
    {
        var (texts, part) = (VarlistBinding.Single(call.Variables()).StringArray, call.Options.OneOf(Head, Last, Tail));
        var separator = call.Options.Get(Punctuation) is { Length: > 0 } given ? given : " ";
        return call.Result(row =>
        {
            var pieces = texts[row].Split(separator);
            var end =
                part == Last ? pieces[^1]
                : part == Tail ? string.Join(separator, pieces[1..])
                : pieces[0];
            return call.Options.Has(Trim) ? end.Trim(' ') : end;
        });
    }
}
