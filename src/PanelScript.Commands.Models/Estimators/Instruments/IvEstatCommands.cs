using static PanelScript.Interpreter.Column;

namespace PanelScript.Commands.Models;

internal sealed class EstatFirstStageCommand : ICommand
{
    private static readonly Option<bool> All = Option.Flag("all", "show every statistic, which is always done");

    public CommandSyntax Syntax { get; } =
        new("estat FIRSTstage", "The strength of the instruments, after ivregress")
        {
            Options = [All, RefittedIv.NotRobust],
            Examples = ["sysuse wagepan, clear", "ivregress 2sls lwage exper (educ = black hisp)", "estat firststage"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var last = RefittedIv.Last(workspace, Syntax.Name);
        var (system, factors, tests) = (last.System, last.Factors, new IvTests(last.System, last.Errors));
        var (count, constant) = (system.InstrumentCount, system.Frame.Constant is null ? 0 : 1);
        double[] Row(double[] column, int j)
        {
            var (errors, centred, test) = (tests.FirstStageErrors[j], system.Residuals([column], [])[0], tests.FirstStage(j));
            var (unexplained, (partial, shea)) = (
                system.Cross(errors, errors) / system.Cross(centred, centred),
                tests.Explained(j)
            );
            return
            [
                1 - unexplained,
                1 - (unexplained * (factors.N - constant) / factors.Remaining(count)),
                partial,
                factors.F(test),
                test.DegreesOfFreedom,
                factors.Degrees(count),
                IvResults.UpperF(factors, test),
                shea,
                1 - ((1 - shea) * (factors.N - 1) / (factors.Remaining(count) + constant)),
            ];
        }
        var rows = system.Endogenous.Select(Row).ToList();
        var table = new TextTable(Right(12), Bar, Right(9), Right(10), Right(10), Right(10), Right(16), Right(9))
            .Text("First stages (H0: the excluded instruments do not explain the regressor)")
            .Row("", "", "Adjusted", "Partial", "Shea's", last.Errors.Clusters is null ? "" : "Robust", "")
            .Row("", "R2", "R2", "R2", "R2", $"F({rows[0][4]}, {rows[0][5]})", "p")
            .Rule();
        foreach (var (name, row) in last.Endogenous.Zip(rows))
            table.Row([TextTable.Abbreviate(name, 12), .. ((int[])[0, 1, 2, 7, 3, 6]).Select(k => Numbers.Fixed(row[k], 4))]);
        workspace.Output.Write(table);

        LabeledMatrix Matrix(int first, params string[] names) =>
            LabeledMatrix.Build(
                rows.Count,
                names.Length,
                (i, k) => Missing.Normalize(rows[i][first + k]),
                last.Endogenous.Select(name => new MatrixName(name)),
                names.Select(name => new MatrixName(name))
            );
        workspace.R = new()
        {
            Matrices =
            {
                ["singleresults"] = Matrix(0, "r2", "r2_a", "r2_partial", "F", "df", "df_r", "p"),
                ["multiresults"] = Matrix(7, "shea", "shea_a"),
            },
        };
        if (last.Errors.Clusters is not null && !call.Has(RefittedIv.NotRobust))
            return;
        workspace.R["mineig"] = factors.CraggDonald(tests.WeakestCorrelation);
        workspace.Output.Line("\nWeak identification");
        workspace.Output.Line(Ivreg2Report.Line("Cragg-Donald minimum eigenvalue", "F", workspace.R["mineig"]));
        Ivreg2Report.WriteCriticalValues(
            rows.Count,
            system.Excluded.Length,
            last.Model.Macro("estimator") == "liml",
            workspace.Output
        );
    }
}

internal sealed class EstatEndogenousCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("estat ENDOGenous", "Tests of whether the instrumented regressors are exogenous, after ivregress")
        {
            Takes = Parts.Varlist,
            Options = [RefittedIv.NotRobust],
            Examples = ["sysuse wagepan, clear", "ivregress 2sls lwage exper (educ = black hisp)", "estat endogenous"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var last = RefittedIv.Last(workspace, Syntax.Name);
        var (system, r) = (last.System, new StoredResults());
        var names = call.Varlist.IsEmpty
            ? last.Endogenous
            :
            [
                .. FactorExpansion
                    .Estimated(workspace.Terms(call.Varlist), new(workspace), system.Frame.Rows)
                    .Select(cell => cell.Name)
                    .Distinct(),
            ];
        if (names.Except(last.Endogenous).FirstOrDefault() is { } stray)
            throw new ScriptError(
                498,
                $"{stray} is not an endogenous regressor",
                $"those are {string.Join(' ', last.Endogenous)}"
            );
        double[][] suspects = [.. names.Select(name => system.Endogenous[last.Endogenous.IndexOf(name)])];
        var isRobust = last.Errors.Clusters is not null;
        workspace.Output.Line(Paragraph.Wrapped($"Exogeneity of {string.Join(' ', names)} (H0: no correlation with the error)"));
        if (!last.IsGmm && (!isRobust || call.Has(RefittedIv.NotRobust)))
        {
            var (durbin, n) = (new IvTests(system, last.Errors.Homoskedastic).Orthogonality(suspects), last.Factors.N);
            var degrees = r["wudf_r"] = n - system.CoefficientCount - suspects.Length;
            RefittedIv.Report(workspace, r, "Durbin", "durbin", durbin);
            RefittedIv.Report(
                workspace,
                r,
                "Wu-Hausman",
                "wu",
                new(durbin.Statistic / suspects.Length * degrees / (n - durbin.Statistic), suspects.Length),
                degrees
            );
        }
        if (last.IsGmm || (isRobust && suspects.Length < system.Endogenous.Length))
            RefittedIv.Report(workspace, r, "C statistic", "C", new IvTests(system, last.Errors).Orthogonality(suspects));
        else if (isRobust)
            ReportControlFunction(last, r, workspace);
        workspace.R = r;
    }

    /// <summary>Wooldridge's (1995) tests that the first stages' residuals do not enter the least-squares regression.</summary>
    private static void ReportControlFunction(RefittedIv last, StoredResults r, Workspace workspace)
    {
        var augmented = new IvSystem(
            last.System.Frame,
            [],
            [.. last.System.Model.Columns],
            new IvTests(last.System, last.Errors).FirstStageErrors
        );
        var (tests, factors) = (new IvTests(augmented, last.Errors), new IvFactors(augmented, last.Errors));
        if (last.Errors.Clusters!.Fewest is null)
            RefittedIv.Report(workspace, r, "Robust score", "r_score", tests.ReducedForm(byScore: true));
        var wald = tests.ReducedForm(byScore: false);
        (r["regFdf_n"], r["regFdf_d"]) = (wald.DegreesOfFreedom, factors.Degrees(augmented.InstrumentCount));
        RefittedIv.Report(workspace, r, "Robust regression", "regF", wald with { Statistic = factors.F(wald) }, r["regFdf_d"]);
    }
}
