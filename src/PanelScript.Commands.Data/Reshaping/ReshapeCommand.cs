using System.Text.RegularExpressions;

namespace PanelScript.Commands.Data;

internal sealed class ReshapeCommand(bool toLong) : ICommand
{
    private static readonly Option<Varlist> I = Option.Varlist("i", "the variables that identify a row of the wide data");
    private static readonly Option<string?> J = Option.Raw(
        "j",
        "varname [values]",
        "the variable that tells a unit's rows apart in the long data"
    );
    private static readonly Option<bool> IsString = Option.Flag("String", "j is a string");

    public CommandSyntax Syntax { get; } =
        new(toLong ? "reshape long" : "reshape wide", toLong ? "Turn x1 x2 ... into rows of x" : "Turn rows of x into x1 x2 ...")
        {
            Takes = Parts.Anything,
            Usage = "[stubs]",
            Options = [I, J, IsString],
            Examples =
            [
                "sysuse keane, clear",
                "keep id year lwage",
                "reshape wide lwage, i(id) j(year)",
                .. toLong ? ["reshape long lwage, i(id) j(year)"] : Array.Empty<string>(),
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var before = workspace.Data;
        var plan =
            call.Arguments == ""
                ? ReshapePlan.StoredIn(before.Characteristics)
                    ?? throw new ScriptError(111, "data have not been reshaped yet", $"write {Syntax.Name} stubs, i() j()")
                : Typed(call, workspace);
        if (call.Arguments == "" && before.Find(plan.J) is not null == toLong)
        {
            workspace.Output.Line($"(already {(toLong ? "long" : "wide")})");
            return;
        }

        var (after, values) = toLong
            ? ToLong.Reshape(before, plan, workspace.Output)
            : ToWide.Reshape(before, plan, workspace.Output);
        after.Characteristics = plan.StoreIn(after.Characteristics);
        workspace.Cancellation.ThrowIfCancellationRequested();
        workspace.Data = after;
        workspace.Output.Write(Report(before, after, plan, values));
    }

    private ReshapePlan Typed(Invocation call, Workspace workspace)
    {
        if (call.Main == "" || !call.Has(I))
        {
            throw Errors.Invalid(
                call.Main == "" ? "stubs required" : "option i() required",
                $"write {Syntax.Name} stubs, i() j()"
            );
        }
        var (j, values) = Lexical.SplitName(call.Get(J) ?? "_j");
        var stubs = Lexical
            .Words(call.Main)
            .SelectMany(stub =>
                toLong || stub.Contains('@') ? [stub] : workspace.Variables(stub).Select(variable => variable.Name)
            );
        return new(
            [.. stubs.Distinct()],
            [.. workspace.Variables(call.Get(I)).Select(variable => variable.Name).Distinct()],
            toLong ? j : workspace.Variable(j).Name,
            call.Get(IsString) || values == ""
                ? Lexical.Words(values)
                : NumlistParser.Parse(Regex.Replace(values, @"(?<=\d)-", "/")).ConvertAll(Numbers.ForMacro),
            call.Get(IsString)
        );
    }

    private TextTable Report(Dataset before, Dataset after, ReshapePlan plan, List<string> values)
    {
        var table = new TextTable(Column.Right(39), Column.Right(5), Column.Left(33, gap: 3));
        table.Text($"(note: j = {string.Join(' ', values)})").Text();
        Change("Data", toLong ? "wide" : "long", toLong ? "long" : "wide").Border();
        Change("Number of obs.", Numbers.Count(before.RowCount), Numbers.Count(after.RowCount));
        Change("Number of variables", $"{before.Variables.Count}", $"{after.Variables.Count}");
        Change($"j variable ({Numbers.Counted(values.Count, "value")})", toLong ? "" : plan.J, toLong ? plan.J : "(dropped)")
            .Text("xij variables:");
        foreach (var stub in plan.Stubs)
        {
            var names = values.ConvertAll(value => ReshapePlan.WideName(stub, value));
            var wide = string.Join(' ', names.Count > 3 ? [names[0], names[1], "...", names[^1]] : names);
            Change("", toLong ? wide : ReshapePlan.LongName(stub), toLong ? ReshapePlan.LongName(stub) : wide);
        }
        return table.Border();

        TextTable Change(string title, string from, string to) => table.Row(title + from.PadLeft(39 - title.Length), "->", to);
    }
}

internal sealed class ReshapeClearCommand : ICommand
{
    public CommandSyntax Syntax { get; } = new("reshape clear", "Forget the last reshape") { Examples = ["reshape clear"] };

    public void Run(Invocation call, Workspace workspace) =>
        workspace.Data.Characteristics = new([
            .. workspace.Data.Characteristics.Entries.Where(entry => !entry.Key.StartsWith("ReS_", StringComparison.Ordinal)),
        ]);
}
