namespace PanelScript.Commands.Data;

/// <summary>egen's functions of several variables in one row.</summary>
internal static class RowSummaries
{
    private static readonly Option<bool> StringsOk = Option.Flag("Strok", "rownonmiss: allow string variables");
    private static readonly Option<IReadOnlyList<double>> Values = Option.Numlist(
        "Values",
        "anycount, anymatch, anyvalue: the values to look for"
    );

    public static Dictionary<string, EgenFunction> All =>
        new()
        {
            ["rowmean"] = Of((_, sample) => sample.Mean),
            ["rowsd"] = Of((_, sample) => sample.StandardDeviation),
            ["rowmin"] = Of((_, sample) => sample.Min),
            ["rowmax"] = Of((_, sample) => sample.Max),
            ["rowmedian"] = Of((_, sample) => sample.Percentile(50)),
            ["rowpctile"] = Of(
                (call, sample) => sample.Percentile(call.Options.Get(GroupSummaries.Percent)),
                GroupSummaries.Percent
            ),
            ["rowtotal"] = Of(GroupSummaries.Total, EgenCall.WithMissing),
            ["rowmiss"] = new(call => Count(call, missing: true)),
            ["rownonmiss"] = new(call => Count(call, missing: false), StringsOk),
            ["rowfirst"] = new(call => FirstPresent(call, call.Variables())),
            ["rowlast"] = new(call => FirstPresent(call, [.. Enumerable.Reverse(call.Variables())])),
            ["anycount"] = new(call => call.Counts(Matches(call), StorageType.Byte, Wanted(call)), Values),
            ["anymatch"] = new(
                call => call.Counts(Array.ConvertAll(Matches(call), count => Math.Min(count, 1)), StorageType.Byte, Wanted(call)),
                Values
            ),
            ["anyvalue"] = new(AnyValue, Values),
            ["diff"] = new(Differ),
        };

    private static EgenFunction Of(Func<EgenCall, WeightedSample, double> statistic, params Option[] options) =>
        new(
            call =>
            {
                var columns = call.Variables().ConvertAll(variable => variable.NumberArray);
                var (cells, all) = (new double[columns.Count], Rows.All(columns.Count));
                return call.Result(
                    call.ForEachRow(row =>
                    {
                        for (var i = 0; i < cells.Length; i++)
                            cells[i] = columns[i][row];
                        return statistic(call, new WeightedSample(cells, all));
                    })
                );
            },
            options
        );

    private static Variable Count(EgenCall call, bool missing)
    {
        var variables = call.Variables();
        if (!missing && !call.Options.Has(StringsOk) && variables.Find(variable => variable.IsString) is { } text)
            throw Errors.TypeMismatch($"{text.Name} is a string variable; add the strok option");
        return call.Result(call.ForEachRow(row => variables.Count(variable => variable.IsMissing(row) == missing)));
    }

    private static Variable FirstPresent(EgenCall call, List<Variable> variables)
    {
        if (variables.Exists(variable => variable.IsString != variables[0].IsString))
            throw Errors.TypeMismatch("the list mixes strings and numbers");
        return variables[0].IsString
            ? call.Result(row => Present(row)?.StringArray[row] ?? "")
            : call.Result(call.ForEachRow(row => Present(row)?.NumberArray[row] ?? Missing.Value));

        Variable? Present(int row) => variables.Find(variable => !variable.IsMissing(row));
    }

    /// <summary>Unlike other results, this is 0 outside if and in.</summary>
    private static double[] Matches(EgenCall call)
    {
        var wanted = call.Options.Has(Values)
            ? call.Options.Get(Values).ToHashSet()
            : throw Errors.Invalid("option values() required");
        var columns = call.Variables().ConvertAll(variable => variable.NumberArray);
        return call.ForEachRow(row => columns.Count(column => wanted.Contains(column[row])), elsewhere: 0);
    }

    private static Variable AnyValue(EgenCall call)
    {
        var (variable, matches) = (VarlistBinding.Single(call.Variables()), Matches(call));
        return call.Result(
            call.ForEachRow(row => matches[row] > 0 ? variable.NumberArray[row] : Missing.Value),
            variable.Type,
            $"{variable.Name} if {Wanted(call)}"
        );
    }

    private static string Wanted(EgenCall call) =>
        $"{call.Arguments} == {string.Join(' ', call.Options.Get(Values).Select(Numbers.ForMacro))}";

    private static Variable Differ(EgenCall call)
    {
        var variables = call.Variables() is { Count: > 1 } list ? list : throw Errors.TooFewVariables();
        var first = variables[0];
        return call.Result(
            call.ForEachRow(row =>
                variables.TrueForAll(other =>
                    first.IsString
                        ? other.StringArray[row] == first.StringArray[row]
                        : other.NumberArray[row] == first.NumberArray[row]
                )
                    ? 0
                    : 1
            ),
            label: $"diff {call.Arguments}"
        );
    }
}
