namespace PanelScript.Commands.Models;

/// <summary>What margins found, with all that is needed to print or plot it. After post, it is the last model.</summary>
internal sealed class MarginsResults : FittedModel
{
    public required string Title { get; init; }

    /// <summary>"Margin", "dy/dx", "ey/ex" and so on.</summary>
    public required string Heading { get; init; }

    public required double Observations { get; init; }

    /// <summary>How many of the observations subpop() chose; null without it.</summary>
    public required double? InSubpopulation { get; init; }

    public required bool IsUnconditional { get; init; }

    /// <summary>Contrasts, which are then the estimates too; or pairwise differences of the estimates; or null.</summary>
    public required ComparedMargins? Compared { get; init; }

    public required IReadOnlyList<string> Predictions { get; init; }

    public required IReadOnlyList<Effect> Effects { get; init; }

    public required IReadOnlyList<string> Over { get; init; }

    /// <summary>One row for each at() setting and a column for each covariate; missing where it is left as observed.</summary>
    public required LabeledMatrix? At { get; init; }

    public override IReadOnlyList<Predictor> Predictors(PredictRequest request, ModelData data) =>
        throw new ScriptError(
            301,
            "the last estimates were posted by margins, and make no predictions",
            "fit or restore the model first"
        );

    public override CoefficientTable Show(Workspace workspace, TableStyle style)
    {
        var errors = IsUnconditional ? "Unconditional" : "Delta-method";
        var comparisons = Compared?.Table(style, ResidualDf, errors);
        var table = Compared is { Options.IsPairwise: false }
            ? comparisons!
            : new(Estimates, style, ResidualDf)
            {
                Heading = Heading,
                ErrorHeading = errors,
                NamesEquations = true,
            };
        if (!workspace.Output.IsShown)
            return table;

        var header = new ModelHeader()
            .Line(Title, "Number of obs", Numbers.Count(Observations))
            .Line(
                $"Model VCE    : {Vce.Heading ?? (Vce.Kind.Length == 3 ? Vce.Kind.ToUpperInvariant() : Vce.Kind)}",
                InSubpopulation is null ? "" : "Subpop. no. obs",
                InSubpopulation is { } count ? Numbers.Count(count) : null
            )
            .Line();
        void Legend(string label, string text) => header.Line($"{label,-13}{(label == "" ? ' ' : ':')} {text}");
        for (var p = 0; p < Predictions.Count; p++)
            Legend(Predictions.Count == 1 ? "Expression" : $"{p + 1}._predict", Predictions[p]);
        if (Effects[0] != Effect.Prediction)
            Legend($"{Heading} w.r.t.", string.Join(' ', Effects.Where(e => !e.IsBase).Select(e => e.Name)));
        if (Over.Count > 0)
            Legend("over", string.Join(' ', Over));
        for (var row = 0; At is not null && row < At.RowCount; row++)
        {
            var set = Enumerable.Range(0, At.ColumnCount).Where(column => !Missing.Is(At[row, column])).ToList();
            var label = At.RowCount == 1 ? "at" : $"{row + 1}._at";
            if (set.Count == 0 && At.RowCount > 1)
                Legend(label, "no single value");
            foreach (var column in set)
                Legend(
                    column == set[0] ? label : "",
                    $"{At.ColumnNames[column].Name,-16}= {Numbers.General(At[row, column]),11}"
                );
        }
        workspace.Output.Write(header.Line().Table);
        Compared?.WriteTests(workspace.Output, ResidualDf);
        if (Compared is null or { ShowsMargins: true })
            table.Write(workspace);
        if (Compared is { ShowsEffects: true })
            comparisons!.Write(workspace);

        var changes = Effects.Where(effect => effect.Change is not null).ToLookup(effect => effect.Name == effect.Change?.Series);
        if (changes[false].Any())
            workspace.Output.Line($"Note: {Heading} for a factor's level is the discrete change from the base level.");
        if (changes[true].Any())
            workspace.Output.Line(
                $"Note: {Heading} for {string.Join(", ", changes[true].Select(e => e.Name))} is the change from 0 to 1."
            );
        if ((Compared?.Estimates ?? Estimates).Statuses.Contains(Status.NotIdentified))
            workspace.Output.Line(
                "Note: a margin that rests on an omitted column or an empty cell is not identified, and is stored as 0."
            );
        return table;
    }
}
