namespace PanelScript.Commands.Models;

/// <summary>
/// Gives each absorbed effect a stand-in column of e(b), such as 0.year, which esttab's indicate() can then find.
/// </summary>
internal sealed class EstfeCommand : ICommand
{
    /// <summary>The scalar of e() that counts the stand-ins.</summary>
    private const string Added = "k_estfe";

    private static readonly Option<string?> Labels = Option.Raw("Labels", "effect \"label\" ...", "the rows' labels");
    private static readonly Option<bool> Restore = Option.Flag("RESTORE", "take the stand-in columns out again");

    public CommandSyntax Syntax { get; } =
        new("estfe", "Prepare the rows of a table that say which effects each model absorbed")
        {
            Takes = Parts.Anything,
            Usage = "[namelist]",
            Options = [Labels, Restore],
            Examples =
            [
                "sysuse wagepan, clear",
                "eststo one: reghdfe lwage union, absorb(year)",
                "eststo two: reghdfe lwage union, absorb(nr year)",
                "estfe one two, labels(nr \"Worker effects\" year \"Year effects\")",
                "esttab one two, indicate(`r(indicate_fe)')",
                "estfe one two, restore",
            ],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        call.OneOf(Labels, Restore);
        var (models, words) = (EstimateStore.Named(call.Main, workspace), Lexical.Words(call.Get(Labels) ?? ""));
        if (words.Count % 2 == 1)
            throw Errors.Invalid(
                $"labels(): {words[^1]} has no label",
                "write labels(id \"Firm effects\" year \"Year effects\")"
            );
        foreach (var model in models)
            EstimateStore.Amend(model.Name, workspace, results => Extend(results, call.Has(Restore) ? [] : StandIns(results)));
        if (call.Has(Restore))
            return;

        // Labelled effects come first, in the order of their labels.
        var labels = words.Chunk(2).Select(pair => (Column: StandIn(pair[0]), Label: pair[1])).ToList();
        var present = models
            .SelectMany(model => Effects(model.Results))
            .Select(name => (Column: StandIn(name), Label: name))
            .ToList();
        var rows = labels.Where(label => present.Exists(effect => effect.Column == label.Column)).Concat(present);
        var entries = rows.DistinctBy(row => row.Column)
            .GroupBy(row => row.Label, row => row.Column)
            .Select(same => Lexical.Quote($"{same.Key}={string.Join(' ', same)}"));
        workspace.R = new() { Macros = { ["indicate_fe"] = string.Join(' ', entries) } };
    }

    /// <summary>Whether a column stands for an effect that the model absorbed.</summary>
    public static bool IsStandIn(MatrixName column, EstimationResults results) =>
        results.B?.ColumnNames.TakeLast((int)results.Scalars.GetValueOrDefault(Added)).Contains(column) == true;

    private static IEnumerable<string> Effects(EstimationResults results) =>
        Lexical
            .Words(
                results.Macros.GetValueOrDefault("extended_absvars")
                    ?? results.Macros.GetValueOrDefault("absvar")
                    ?? Panel(results)
            )
            .Where(name => name != CoefficientName.Constant);

    private static string Panel(EstimationResults results) =>
        results.Macros.GetValueOrDefault("model") == "fe" ? results.Macros.GetValueOrDefault("ivar", "") : "";

    private static string[] StandIns(EstimationResults results) => [.. Effects(results).Select(StandIn).Distinct()];

    private static string StandIn(string effect) =>
        string.Join(
            '#',
            effect
                .Split('#')
                .Select(part =>
                    part is ['i', '.', .. var name] ? $"0.{name}"
                    : part.Contains('.') ? part
                    : $"0.{part}"
                )
        );

    /// <summary>Puts these stand-ins in place of any earlier ones.</summary>
    private static void Extend(EstimationResults results, string[] standIns)
    {
        if (results.B is not { } b)
            return;
        var own = b.ColumnCount - (int)results.Scalars.GetValueOrDefault(Added);
        var equation = own > 0 ? b.ColumnNames[0].Equation : "";
        List<MatrixName> names = [.. b.ColumnNames.Take(own), .. standIns.Select(name => new MatrixName(equation, name))];
        results.Matrices["b"] = LabeledMatrix.Build(1, names.Count, (_, j) => j < own ? b[0, j] : 0, b.RowNames, names);
        if (results.V is { } v)
            results.Matrices["V"] = LabeledMatrix.Build(
                names.Count,
                names.Count,
                (i, j) => i < own && j < own ? v[i, j] : 0,
                names,
                names
            );
        results.Scalars.Remove(Added);
        if (standIns.Length > 0)
            results[Added] = standIns.Length;
    }
}
