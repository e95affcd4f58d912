namespace PanelScript.Commands.Models;

/// <summary>A workspace as plain data, so that another process can make it again. The data set travels beside it.</summary>
internal sealed record WorkspaceImage
{
    private const string SampleVariable = "__esample";

    public required string Directory { get; init; }

    public required Settings Settings { get; init; }

    public required Dictionary<string, string> Locals { get; init; }

    /// <summary>The workspace's own scalars, globals and matrices.</summary>
    public required Store Named { get; init; }

    public required Dictionary<string, string> StringScalars { get; init; }

    public required Store R { get; init; }

    public required Store E { get; init; }

    public required List<Program> Programs { get; init; }

    /// <summary>Statements that define the rest again, such as a user's families.</summary>
    public required List<Statement> Definitions { get; init; }

    public static WorkspaceImage Of(Workspace workspace) =>
        new()
        {
            Directory = workspace.Directory,
            Settings = workspace.Settings,
            Locals = new(workspace.Frame.Locals),
            Named = new(
                workspace
                    .Scalars.Where(scalar => !scalar.Value.IsString)
                    .ToDictionary(scalar => scalar.Key, scalar => scalar.Value.Number),
                new(workspace.Globals),
                Matrix.Of(workspace.Matrices)
            ),
            StringScalars = workspace
                .Scalars.Where(scalar => scalar.Value.IsString)
                .ToDictionary(scalar => scalar.Key, scalar => scalar.Value.Text),
            R = Store.Of(workspace.R),
            E = Store.Of(workspace.E),
            Programs =
            [
                .. workspace.Programs.Values.Select(program => new Program(
                    program with
                    {
                        Siblings = null,
                    },
                    program.Siblings?.Values.Select(sibling => sibling with { Siblings = null }).ToList()
                )),
            ],
            Definitions = [.. workspace.Definitions],
        };

    /// <summary>The data with e(sample) as a variable, since a file keeps no hidden columns.</summary>
    public static Dataset DataOf(Workspace workspace)
    {
        var data = workspace.Data.Copy();
        if (data.Hidden(EstimationResults.SampleKey) is { } marks && data.Variables.Count > 0)
            data.Add(marks.Copy(SampleVariable));
        return data;
    }

    public Workspace Restore(CommandRegistry commands, Dataset data, TextWriter screen)
    {
        var workspace = new Workspace(commands, screen, Directory) { Data = data, Settings = Settings };
        if (data.Find(SampleVariable) is { } marks)
        {
            data.SetHidden(EstimationResults.SampleKey, marks.Copy());
            data.Drop([marks]);
        }
        foreach (var (name, text) in Locals)
            workspace.Frame.Locals[name] = text;
        foreach (var (name, text) in Named.Macros)
            workspace.Globals[name] = text;
        foreach (var (name, number) in Named.Scalars)
            workspace.Scalars[name] = new(number);
        foreach (var (name, text) in StringScalars)
            workspace.Scalars[name] = new(text);
        foreach (var (name, matrix) in Named.Matrices)
            workspace.Matrices[name] = matrix.Restore();
        foreach (var program in Programs)
            workspace.Programs[program.Main.Name] = program.Restore();
        Definitions.ForEach(workspace.Runner.Run);
        R.Fill(workspace.R);
        E.Fill(workspace.E);
        return workspace;
    }

    internal sealed record Store(
        Dictionary<string, double> Scalars,
        Dictionary<string, string> Macros,
        Dictionary<string, Matrix> Matrices
    )
    {
        public static Store Of(StoredResults results) =>
            new(new(results.Scalars), new(results.Macros), Matrix.Of(results.Matrices));

        public void Fill(StoredResults results)
        {
            foreach (var (name, number) in Scalars)
                results[name] = number;
            foreach (var (name, text) in Macros)
                results.Macros[name] = text;
            foreach (var (name, matrix) in Matrices)
                results.Matrices[name] = matrix.Restore();
        }
    }

    internal sealed record Matrix(double[] Cells, IReadOnlyList<MatrixName> Rows, IReadOnlyList<MatrixName> Columns)
    {
        public static Dictionary<string, Matrix> Of(IEnumerable<KeyValuePair<string, LabeledMatrix>> matrices) =>
            matrices.ToDictionary(named => named.Key, named => Of(named.Value));

        private static Matrix Of(LabeledMatrix matrix) =>
            new([.. matrix.ToArray().Cast<double>()], matrix.RowNames, matrix.ColumnNames);

        public LabeledMatrix Restore() =>
            LabeledMatrix.Build(Rows.Count, Columns.Count, (i, j) => Cells[(i * Columns.Count) + j], Rows, Columns);
    }

    /// <summary>The programs of an .ado file refer to one another, which JSON cannot, so they are listed flat.</summary>
    internal sealed record Program(UserProgram Main, List<UserProgram>? Siblings)
    {
        public UserProgram Restore()
        {
            if (Siblings is null)
                return Main;
            var file = new Dictionary<string, UserProgram>();
            foreach (var sibling in Siblings)
                file[sibling.Name] = sibling with { Siblings = file };
            return Main with { Siblings = file };
        }
    }
}
