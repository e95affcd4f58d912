namespace PanelScript.Commands.Data;

internal sealed class ImportDelimitedCommand : ICommand
{
    private static readonly Option<(string[]? Marks, bool Collapse)> Delimiters = Option.Of<(string[]?, bool)>(
        "DELIMiters",
        "\"chars\"[, collapse|asstring]",
        (null, false),
        "what separates fields",
        ReadDelimiters
    );

    private static readonly Option<int?> VarNames = Option.Of<int?>(
        "VARNames",
        "#|nonames",
        null,
        "the row that holds the names",
        text => Keyword.Abbreviates(text, "nonames", 3) ? 0 : Position(text, 0, least: 0)
    );

    private static readonly Option<string> Case = DataFiles.CaseOption("Lower", "Upper", "PREServe");
    private static readonly Option<bool> AsFloat = Option.Flag("asfloat", "store fractions as float, even if digits are lost");
    private static readonly Option<bool> AsDouble = Option.Flag("ASDOUBle", "store fractions as double");

    private static readonly Option<string> BindQuotes = Option.Choice(
        "BINDQuotes",
        "whether quotes hold a value together",
        "strict",
        "loose",
        "nobind"
    ) with
    {
        Default = "",
    };

    private static readonly Option<string> StripQuotes = Option.Choice(
        "STRIPQuotes",
        "which quotes to remove",
        "default",
        "yes",
        "no"
    ) with
    {
        Default = "",
    };
    private static readonly Option<string> EmptyLines = Option.Choice(
        "EMPTYLines",
        "what to do with empty rows",
        "skip",
        "include"
    );
    private static readonly Option<int> MaxQuotedRows = Option.Of(
        "MAXQUOTEDRows",
        "#|unlimited",
        int.MaxValue,
        "the most lines that a quoted value may span",
        text => text is "unlimited" or "0" ? int.MaxValue : Position(text, int.MaxValue)
    );

    private static readonly Option<(int, int)> RowRange = Range("ROWRange", "the rows of the file to read");
    private static readonly Option<(int, int)> ColumnRange = Range("COLRange", "the columns of the file to read");
    private static readonly Option<Predicate<int>> StringColumns = Columns("STRINGCols", "columns to read as text");
    private static readonly Option<Predicate<int>> NumericColumns = Columns(
        "NUMERICCols",
        "columns to read as numbers; other text becomes missing"
    );
    private static readonly Option<char?> DecimalSeparator = Character("DECIMALSeparator", "the decimal mark");
    private static readonly Option<char?> GroupSeparator = Character("GROUPSeparator", "what separates thousands");

    public CommandSyntax Syntax { get; } =
        new("import DELIMited", "Load a CSV or other delimited text file")
        {
            Takes = Parts.Anything | Parts.Using,
            Usage = "filename | [newvars]",
            Options =
            [
                DataFiles.Clear,
                Delimiters,
                VarNames,
                Case,
                AsFloat,
                AsDouble,
                DataFiles.TextEncoding,
                BindQuotes,
                StripQuotes,
                EmptyLines,
                MaxQuotedRows,
                RowRange,
                ColumnRange,
                StringColumns,
                NumericColumns,
                DecimalSeparator,
                GroupSeparator,
            ],
            Examples =
            [
                "sysuse keane, clear",
                "export delimited panel.csv, replace",
                "import delimited panel.csv, clear",
                "import delimited panel, stringcols(1) clear",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        DataFiles.RequireNothingUnsaved(workspace, call.Get(DataFiles.Clear));
        if (call.Get(DecimalSeparator) is { } mark && mark == call.Get(GroupSeparator))
            throw Errors.OptionsConflict(DecimalSeparator, GroupSeparator);
        var realType = call.OneOf(AsFloat, AsDouble);
        var options = new DelimitedOptions
        {
            Encoding = call.Get(DataFiles.TextEncoding),
            Delimiters = call.Get(Delimiters).Marks,
            CollapseDelimiters = call.Get(Delimiters).Collapse,
            HeaderRow = call.Get(VarNames),
            GivenNames = Lexical.Words(DataFiles.ListIn(call)),
            Case = DataFiles.CaseOf(call.Get(Case)),
            RowRange = call.Get(RowRange),
            ColumnRange = call.Get(ColumnRange),
            IsStringColumn = call.Get(StringColumns),
            IsNumericColumn = call.Get(NumericColumns),
            RealType =
                realType is not null ? (call.Has(AsFloat) ? StorageType.Float : StorageType.Double)
                : workspace.Settings.DefaultType == StorageType.Double ? StorageType.Double
                : null,
            DecimalSeparator = call.Get(DecimalSeparator),
            GroupSeparator = call.Get(GroupSeparator),
            Binding = (call.Has(BindQuotes) ? call.Get(BindQuotes) : null) switch
            {
                "strict" => QuoteBinding.AcrossLines,
                "loose" => QuoteBinding.WithinLine,
                "nobind" => QuoteBinding.None,
                _ => null,
            },
            MaxQuotedLines = call.Get(MaxQuotedRows),
            StripQuotes = call.Get(StripQuotes) switch
            {
                "yes" => QuoteStripping.All,
                "no" => QuoteStripping.None,
                _ => QuoteStripping.Enclosing,
            },
            KeepEmptyRows = call.Get(EmptyLines) == "include",
            Cancel = workspace.Cancellation,
        };
        var path = DataFiles.PathToRead(workspace, DataFiles.NameIn(call), ".csv", "");
        DataFiles.Install(workspace, DelimitedReader.Read(path, options), DataFiles.ListIn(call));
    }

    /// <summary>The characters that a delimiter option names, in words or as they are.</summary>
    public static string Spelled(string text) =>
        Lexical.Unquote(text) switch
        {
            "tab" => "\t",
            "comma" => ",",
            "space" => " ",
            "whitespace" => " \t",
            "" => throw Errors.Invalid("no delimiter is given"),
            var marks => marks.Replace("\\t", "\t"),
        };

    private static (string[]?, bool) ReadDelimiters(string text)
    {
        var (marks, manner) =
            text != "," && Lexical.SplitOutside(text, ',') is [var first, var second] ? (first, second) : (text, "");
        if (manner is not ("" or "collapse" or "asstring"))
            throw Errors.Invalid($"{manner} is neither collapse nor asstring");
        return (
            manner == "asstring" ? [Spelled(marks)] : [.. Spelled(marks).Select(mark => $"{mark}")],
            manner == "collapse" || marks == "whitespace"
        );
    }

    private static Option<(int, int)> Range(string spelling, string help) =>
        Option.Of(spelling, "[first][:last]", (1, int.MaxValue), help, text =>
        {
            var ends = text.Split(':', 2, StringSplitOptions.TrimEntries);
            var (first, last) = (
                Position(ends[0] == "f" ? "" : ends[0], 1),
                Position(ends is [_, not "l" and var end] ? end : "", int.MaxValue)
            );
            return first <= last ? (first, last) : throw Errors.Invalid("the range ends before it starts");
        });

    private static int Position(string text, int fallback, int least = 1) =>
        text == "" ? fallback
        : int.TryParse(text, out var number) && number >= least ? number
        : throw Errors.Invalid($"{text} is not a row or column number");

    private static Option<Predicate<int>> Columns(string spelling, string help) =>
        Option.Of<Predicate<int>>(
            spelling,
            "numlist|_all",
            _ => false,
            help,
            text => text == "_all" ? _ => true : NumlistParser.ParseIntegers(text).Contains
        );

    private static Option<char?> Character(string spelling, string help) =>
        Option.Of<char?>(spelling, "character", null, help, text =>
            Lexical.Unquote(text) is [var mark] && !char.IsLetterOrDigit(mark)
                ? mark
                : throw Errors.Invalid("give one punctuation mark")
        );
}
