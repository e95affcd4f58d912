using System.Text.RegularExpressions;

namespace PanelScript.Commands.Models;

/// <summary>The command that is to be bootstrapped, run once on the data as they are, in a copy of the workspace.</summary>
internal sealed partial class OriginalFit : IDisposable
{
    private const string RowKey = "bootstrap row";

    private readonly StringWriter _screen = new();
    private readonly string? _marker;
    private readonly string _condition = "";
    private readonly int[]? _kept;

    /// <param name="line">Its by-group, if any, confines the command as an if would.</param>
    public OriginalFit(
        Experiment experiment,
        CommandLine line,
        OptionValues options,
        Workspace workspace,
        bool leavesOneOut = false
    )
    {
        var text = new CommandText(experiment.Command);
        var clauses = text.Clauses;
        if (clauses.Weight is not null && !options.Has(BootstrapOptions.Force) && !leavesOneOut)
            throw Errors.NotAllowed(
                "weights",
                "the bootstrap draws every row with the same chance; the option force allows them"
            );
        (Typed, Data, BuiltIn) = (experiment.Command, workspace.Data.Copy(), Parsed(experiment.Command, line, workspace));
        Chosen = Choose(clauses, line, options, workspace);

        // The command may read the clusters' numbers, so the full sample has them too.
        if (options.Get(BootstrapOptions.ClusterId) is { } id && Data.Find(id) is null)
        {
            var clusters = Groups.Of(workspace.Variables(options.Get(BootstrapOptions.Cluster)), Chosen);
            Data.Add(Variable.Stored(id, StorageType.Long, clusters.Spread(Data.RowCount, cluster => cluster + 1)));
        }

        // Row numbers, subscripts and identifiers all change in a resample, so if and in are settled once.
        if (clauses.If is not null || clauses.In is not null || (Chosen.Length < Data.RowCount && BuiltIn is not null))
        {
            var marks = new Selection(Chosen).Marks(Data.RowCount).Select(chosen => chosen ? 1.0 : 0);
            _marker = Data.Add(Variable.Stored(UnusedName("__chosen"), StorageType.Byte, [.. marks])).Name;
            (experiment, _condition) = (experiment with { Command = text.Where(_marker) }, clauses.If ?? "1");
        }
        else if (Chosen.Length < Data.RowCount)
        {
            Data.TakeRows(Chosen);
            (_kept, Chosen) = (Chosen, Rows.All(Data.RowCount));
        }
        Experiment = experiment;
        After = workspace.Clone(_screen);
        After.Data = Data.Copy();
        After.Data.SetHidden(
            RowKey,
            Variable.Stored("row", StorageType.Long, [.. Rows.All(Data.RowCount).Select(row => (double)row)])
        );
        After.Random = options.Get(ReplicationOptions.Seed)?.Copy() ?? After.Random;
        Perform();
        HasEstimated = After.E.B is { } b && b != workspace.E.B;

        // The weights may also be those of stset.
        var counts = clauses.Weight?.Kind is WeightKinds.Frequency or WeightKinds.None
            || (HasEstimated && BuiltIn is not null && After.E.Macros.GetValueOrDefault("wtype") == "fweight");
        if (counts && !options.Has(BootstrapOptions.Force))
        {
            Dispose();
            throw Errors.NotAllowed("frequency weights", "resampling takes each row as one observation; expand the data first");
        }
        if (HasEstimated && After.Data.Hidden(RowKey) is { } numbers)
        {
            var origins = EstimationResults
                .SampleRows(After.Data)
                .Select(row => numbers.Numbers[row])
                .Where(row => !Missing.Is(row));
            Sample = [.. origins.Select(row => (int)row).Distinct().Order()];
        }
    }

    /// <summary>The command as the user wrote it.</summary>
    public string Typed { get; }

    /// <summary>With the command as replications run it.</summary>
    public Experiment Experiment { get; }

    /// <summary>The data before the command ran. <see cref="Chosen"/> and <see cref="Sample"/> are its rows.</summary>
    public Dataset Data { get; }

    public Workspace After { get; }

    /// <summary>The call, if it is of one of PanelScript's own commands and not of a user's program.</summary>
    public Invocation? BuiltIn { get; }

    public bool HasEstimated { get; }

    /// <summary>The rows that meet if and in, and have a cluster and a stratum.</summary>
    public int[] Chosen { get; }

    /// <summary>Empty if the command marks no e(sample).</summary>
    public int[] Sample { get; } = [];

    /// <summary>The rows of e(sample) in the user's own data.</summary>
    public int[] RowsToPost => Array.ConvertAll(Sample.Length > 0 ? Sample : Chosen, row => _kept?[row] ?? row);

    /// <summary>What an estimator said before its results, of omitted terms and dropped rows.</summary>
    public IEnumerable<string> Notes =>
        BuiltIn is null || After.E.Model is not StandardModel
            ? []
            : Note().Matches(_screen.ToString()).Select(note => note.Value);

    /// <summary>A macro of e() that names a variable of the data; null if there is none.</summary>
    public string? VariableIn(string macro) => HasEstimated ? Data.Find(After.E.Macros.GetValueOrDefault(macro, ""))?.Name : null;

    public string UnusedName(string stem) =>
        Enumerable.Range(1, int.MaxValue - 1).Select(k => $"{stem}{k}").First(name => Data.Find(name) is null);

    /// <summary>The command's own e(), with no trace of the rewritten condition.</summary>
    public EstimationResults Results()
    {
        var results = After.E.Copy();
        foreach (var (name, text) in After.E.Macros)
            results.Macros[name] = _marker is null ? text : text.Replace(_marker, _condition);
        return results;
    }

    /// <summary>Variables that an estimator made, as with generate(). It leaves the rows in their order.</summary>
    public IEnumerable<Variable> NewVariables() =>
        BuiltIn is null || !HasEstimated
            ? []
            : After.Data.Variables.Where(variable => Data.Find(variable.Name) is null).Select(variable => variable.Copy());

    public void Dispose()
    {
        After.Dispose();
        _screen.Dispose();
    }

    private static Invocation? Parsed(string text, CommandLine line, Workspace workspace)
    {
        var (word, arguments) = Lexical.SplitName(text);
        if (workspace.Programs.ContainsKey(word) || workspace.Commands.StartingWith(word) is not [_, ..] candidates)
            return null;
        var command = CommandRegistry.Choose(candidates, ref arguments);
        return command is EstimatorCommand || (command.Syntax.Has(Parts.If) && !command.Syntax.Has(Parts.Prefix))
            ? command.InFull(Invocation.Parse(command.Syntax, line, arguments))
            : null;
    }

    private static int[] Choose(Clauses clauses, CommandLine line, OptionValues options, Workspace workspace)
    {
        var rows = Selection.InRange(clauses.In is null ? null : RowRange.Parse(clauses.In), line, workspace.Data);
        if (clauses.If is not null)
            rows = new Binder(workspace, line.By).Number(ExpressionParser.Parse(clauses.If)).Where(rows);
        var keys = workspace
            .Variables(options.Get(BootstrapOptions.Cluster))
            .Concat(workspace.Variables(options.Get(BootstrapOptions.Strata)))
            .ToList();
        var complete = Array.FindAll(rows, row => !keys.Exists(key => key.IsMissing(row)));
        if (complete.Length < rows.Length)
            workspace.Output.Line(
                $"note: {Numbers.Counted(rows.Length - complete.Length, "observation")} left out for a missing cluster or stratum"
            );
        return complete.Length > 0 ? complete : throw Errors.NoObservations();
    }

    private void Perform()
    {
        try
        {
            Experiment.Perform(After);
        }
        catch (ScriptError error)
        {
            // It was reported to the copy's screen, which nobody sees.
            error.Reported = false;
            Dispose();
            throw;
        }
    }

    /// <summary>A note goes on in lines that are indented under its text.</summary>
    [GeneratedRegex(@"^note:.*(\n {6}[^|\n]+$)*", RegexOptions.Multiline)]
    private static partial Regex Note();
}
