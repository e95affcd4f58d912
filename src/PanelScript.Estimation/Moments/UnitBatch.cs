using System.Runtime.CompilerServices;
using PanelScript.Data;
using static PanelScript.Estimation.UnitGrid;

namespace PanelScript.Estimation;

/// <summary>
/// The y, X and Z of a batch of units, laid on the whole calendar. A row that is not in an equation is 0 in all three.
/// An array of grids holds one for each equation.
/// </summary>
internal sealed class UnitBatch
{
    private readonly PanelGmmModel model;
    private readonly int[] rows;
    private readonly RowRoles[] roles;
    private readonly UnitGrid averaged,
        series,
        instruments;
    private readonly UnitGrid[] sources;
    private readonly Dictionary<string, (double[] Values, UnitGrid Grid)> inputs;
    private readonly bool[] isFilled;

    public UnitBatch(PanelGmmModel model, MomentLayout layout)
    {
        (this.model, Layout) = (model, layout);
        (rows, roles) = (new int[layout.Periods * Width], new RowRoles[layout.Periods * Width]);
        (averaged, series, Tested, Marks) = (NewGrid(), NewGrid(), NewGrid(), NewEquations());
        (instruments, isFilled) = (new(layout.Cells.Count), new bool[layout.Cells.Count]);
        sources = [.. layout.Sources.Select(_ => NewGrid())];
        Variables = Array.ConvertAll(layout.Variables, _ => NewEquations());
        Differences = Array.ConvertAll(layout.Variables, _ => NewGrid());
        Transforms = new(averaged);
        inputs = layout
            .Variables.Concat(layout.Sources.Select(source => source.Variable))
            .SelectMany(variable => variable.Factors, (_, factor) => factor.Series)
            .Distinct()
            .ToDictionary(name => name, name => (model.Series(name), NewGrid()));
    }

    public MomentLayout Layout { get; }

    public Transform[] Equations => model.Sample.Equations;

    public UnitTransforms Transforms { get; }

    /// <summary>1 in each equation's rows.</summary>
    public UnitGrid[] Marks { get; }

    /// <summary>1 in the rows of the test of serial correlation.</summary>
    public UnitGrid Tested { get; }

    /// <summary>Each of <see cref="MomentLayout.Variables"/>, in each equation.</summary>
    public UnitGrid[][] Variables { get; }

    /// <summary>Their first differences in the rows of that test, if they were asked for.</summary>
    public UnitGrid[] Differences { get; }

    public UnitGrid NewGrid() => new(Layout.Periods);

    public UnitGrid[] NewEquations() => Array.ConvertAll(Equations, _ => NewGrid());

    /// <summary>A cell of Z across the units; empty if it is 0 in all, as a year's indicator mostly is.</summary>
    public ReadOnlySpan<double> Cell(int cell) => isFilled[cell] ? instruments[cell] : [];

    public void Load(ReadOnlySpan<int> units, bool withDifferences)
    {
        FindRows(units);
        foreach (var (values, grid) in inputs.Values)
            Gather(values, grid.Cells);
        if (model.Sample.HasDeviations)
            Mark(averaged, RowRoles.Averaged);
        if (withDifferences)
            Mark(Tested, RowRoles.Tested);
        foreach (var (equation, transform) in Equations.Index())
            Mark(Marks[equation], GmmSample.RoleIn(transform));
        foreach (var (k, variable) in Layout.Variables.Index())
        {
            var levels = Read(variable, Layout.Origins[k]);
            foreach (var (equation, transform) in Equations.Index())
                Fill(Variables[k][equation], transform, Marks[equation]);
            if (withDifferences)
                Fill(Differences[k], Transform.Difference, Tested);

            void Fill(UnitGrid target, Transform transform, UnitGrid marks)
            {
                Transforms.Apply(model.Differenced.Contains(variable) ? Transform.Level : transform, levels, target);
                Product(target.Cells, target.Cells, marks.Cells);
            }
        }
        foreach (var (source, (variable, form)) in Layout.Sources.Index())
            Transforms.Apply(form, Read(variable, 0), sources[source]);
        foreach (var (equation, period, first, end) in Layout.Rows)
        {
            for (var cell = first; cell < end; cell++)
            {
                var (_, source, sourcePeriod, origin) = Layout.Cells[cell];
                isFilled[cell] = Product(instruments[cell], sources[source][sourcePeriod], Marks[equation][period], origin);
            }
        }
    }

    public void Residuals(double[] coefficients, UnitGrid[] target)
    {
        for (var equation = 0; equation < target.Length; equation++)
        {
            Variables[^1][equation].Cells.CopyTo(target[equation].Cells, 0);
            for (var k = 0; k < coefficients.Length; k++)
                Linear.AddScaled(target[equation].Cells, -coefficients[k], Variables[k][equation].Cells);
        }
    }

    /// <summary>Each unit's own Z'e.</summary>
    public void Moments(UnitGrid[] residuals, UnitGrid target)
    {
        target.Clear();
        foreach (var (equation, period, first, end) in Layout.Rows)
        {
            for (var cell = first; cell < end; cell++)
            {
                if (isFilled[cell])
                    AddProduct(target[Layout.Cells[cell].Column], instruments[cell], residuals[equation][period]);
            }
        }
    }

    /// <summary>Adds Z'v, summed over the units.</summary>
    public void AddCrossProducts(UnitGrid[] values, Span<double> sums)
    {
        foreach (var (equation, period, first, end) in Layout.Rows)
        {
            for (var cell = first; cell < end; cell++)
                sums[Layout.Cells[cell].Column] += Dot(Cell(cell), values[equation][period]);
        }
    }

    /// <summary>Z times a vector.</summary>
    public void Combine(double[] weights, UnitGrid[] target)
    {
        foreach (var (equation, period, first, end) in Layout.Rows)
        {
            target[equation][period].Clear();
            for (var cell = first; cell < end; cell++)
                Linear.AddScaled(target[equation][period], weights[Layout.Cells[cell].Column], Cell(cell));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRows(ReadOnlySpan<int> units)
    {
        var (calendar, rolesByRow) = (model.Sample.Calendar, model.Sample.Roles);
        Array.Fill(rows, Rows.None);
        Array.Clear(roles);
        for (var lane = 0; lane < units.Length; lane++)
        {
            foreach (var row in calendar[units[lane]])
            {
                var at = (calendar.PeriodOf(row) * Width) + lane;
                (rows[at], roles[at]) = (row, rolesByRow[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mark(UnitGrid marks, RowRoles role)
    {
        var cells = marks.Cells;
        for (var at = 0; at < cells.Length; at++)
            cells[at] = (roles[at] & role) != 0 ? 1 : 0;
    }

    /// <summary>Indicators and products are formed here, so that they never take a column as long as the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private UnitGrid Read(Regressor variable, double origin)
    {
        if (variable.Factors is [{ Level: null } plain] && origin == 0)
            return inputs[plain.Series].Grid;
        var cells = series.Cells;
        Array.Fill(cells, 1);
        foreach (var factor in variable.Factors)
        {
            var (values, level) = (inputs[factor.Series].Grid.Cells, factor.Level ?? double.NaN);
            for (var at = 0; at < cells.Length; at++)
                cells[at] *=
                    double.IsNaN(level + values[at]) ? values[at]
                    : values[at] == level ? 1
                    : 0;
        }
        for (var at = 0; origin != 0 && at < cells.Length; at++)
            cells[at] -= origin;
        return series;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(double[] values, double[] cells)
    {
        var places = rows;
        for (var at = 0; at < places.Length; at++)
            cells[at] = places[at] != Rows.None && values[places[at]] is var value && Observed.Is(value) ? value : double.NaN;
    }
}
