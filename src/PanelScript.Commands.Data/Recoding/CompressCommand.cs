namespace PanelScript.Commands.Data;

internal sealed class CompressCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("compress", "Give variables the smallest types that hold their values")
        {
            Takes = Parts.Varlist,
            Options = [Option.Flag("noCOALESCE", "changes no value or type")],
            Examples = ["sysuse keane, clear", "compress"],
        };

    /// <summary>As in Stata, a double never becomes a float, nor a float a long.</summary>
    public static StorageType Tightest(Variable variable) =>
        variable.IsString ? StorageType.Smallest(variable.Strings)
        : StorageType.Smallest(variable.Numbers) is { IsInteger: true } smallest && smallest.Width < variable.Type.Width
            ? smallest
        : variable.Type;

    public void Run(Invocation call, Workspace workspace)
    {
        var saved = 0L;
        foreach (var variable in workspace.VariablesOrAll(call.Varlist))
        {
            var (old, type) = (variable.Type, Tightest(variable));
            var gain = BytesAs(old, variable) - BytesAs(type, variable);
            if (type == old || gain < 0)
                continue;
            variable.Recast(type);
            workspace.Output.Line($"  variable {variable.Name} was {old} now {type}");
            saved += gain;
        }
        workspace.Output.Line($"  ({Numbers.Counted(saved, "byte")} saved)");
    }

    /// <summary>In a .dta file, where each strL value also has a header of 20 bytes and a terminator.</summary>
    private static long BytesAs(StorageType type, Variable variable) =>
        (long)type.Width * variable.Length
        + (
            type == StorageType.StrL
                ? variable.StringArray.Sum(text => text == "" ? 0 : 21L + System.Text.Encoding.UTF8.GetByteCount(text))
                : 0
        );
}
