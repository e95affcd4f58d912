using System.Runtime.CompilerServices;

namespace PanelScript.Estimation;

/// <summary>A place in a unit's Z that may be other than 0: a column, in one period of one equation.</summary>
/// <param name="Source">Its place among <see cref="MomentLayout.Sources"/>.</param>
/// <param name="SourcePeriod">The period whose value it holds.</param>
internal readonly record struct InstrumentCell(int Column, int Source, int SourcePeriod, double Origin);

/// <summary>One period of one equation, whose cells are those from First up to End.</summary>
internal readonly record struct EquationRow(int Equation, int Period, int First, int End);

/// <summary>Where each instrument stands in a unit's Z, which is mostly zeros and the same in shape for all units.</summary>
internal sealed class MomentLayout
{
    // The weight matrix grows with the square of the instruments, and the time to invert it with their cube.
    private const int MostColumns = 6_000,
        MostPeriods = 3_000,
        MostCells = 1_000_000;

    private readonly PanelGmmModel model;
    private readonly int levelRow;

    public MomentLayout(PanelGmmModel model)
    {
        var sample = model.Sample;
        (this.model, Periods) = (model, sample.Calendar.Periods);
        if (Periods > MostPeriods)
            throw TooLarge(
                $"the calendar has {Periods:N0} periods, which is too many",
                "check the time variable and xtset's delta()"
            );
        levelRow = model.HasConstant ? Array.FindIndex(sample.Roles, roles => (roles & RowRoles.Level) != 0) : -1;
        Variables = [.. model.HasConstant ? [PanelGmmModel.Ones] : (Regressor[])[], .. model.Regressors, model.Outcome];
        Origins = Array.ConvertAll(Variables, OriginOf);
        Instrument[] constant = [new(PanelGmmModel.Ones, [new(Transform.Level, Transform.Level)])];
        var (instruments, occupied) = (
            (Instrument[])[.. model.HasConstant ? constant : [], .. model.Instruments],
            RolesByPeriod()
        );
        var columns = new Dictionary<(int Instrument, int Lag, int Period), int>();
        var sources = new Dictionary<(string, Transform), int>();
        foreach (var (equation, transform) in sample.Equations.Index())
        {
            for (var period = 0; period < Periods; period++)
            {
                if ((occupied[period] & GmmSample.RoleIn(transform)) == 0)
                    continue;
                var first = Cells.Count;
                foreach (var (number, instrument) in instruments.Index())
                {
                    foreach (var use in instrument.Uses.Where(use => use.Equation == transform))
                        Place(number, instrument, use, period);
                }
                Rows.Add(new(equation, period, first, Cells.Count));
            }
        }

        void Place(int number, Instrument instrument, InstrumentUse use, int period)
        {
            if (sources.TryAdd((instrument.Variable.Name, use.Form), Sources.Count))
                Sources.Add((instrument.Variable, use.Form));
            var source = sources[(instrument.Variable.Name, use.Form)];
            var isCentred = use is { Equation: Transform.Level, Form: Transform.Level } && !instrument.ByPeriod;
            var (origin, earliest) = (isCentred ? OriginOf(instrument.Variable) : 0, use.Form == Transform.Difference ? 1 : 0);
            for (var lag = Math.Max(use.FirstLag, period - Periods + 1); lag <= Math.Min(use.LastLag, period - earliest); lag++)
            {
                var key = (number, lag, instrument.ByPeriod ? period : -1);
                if (columns.TryAdd(key, Columns.Count))
                    Columns.Add(instrument);
                Cells.Add(new(columns[key], source, period - lag, origin));
            }
            if (Columns.Count > MostColumns || Cells.Count > MostCells)
            {
                throw TooLarge(
                    $"{Periods:N0} periods give too many instruments to compute; the most is {MostColumns:N0}",
                    "limit the lags of the GMM instruments, or collapse them"
                );
            }
        }
    }

    public int Periods { get; }

    /// <summary>Any constant, the regressors, and the outcome last.</summary>
    public Regressor[] Variables { get; }

    /// <summary>What is taken from each of them in levels.</summary>
    public double[] Origins { get; }

    public int Coefficients => Variables.Length - 1;

    /// <summary>The instrument behind each column of Z.</summary>
    public List<Instrument> Columns { get; } = [];

    public List<(Regressor Variable, Transform Form)> Sources { get; } = [];

    public List<InstrumentCell> Cells { get; } = [];

    public List<EquationRow> Rows { get; } = [];

    private static EstimationException TooLarge(string message, string hint) =>
        new(EstimationException.Statistical, message, hint);

    /// <summary>
    /// Beside a constant, a variable far from 0, such as the year, is measured from one of its own values, which keeps cross
    /// products accurate. Indicators are left alone, since their zeros save work.
    /// </summary>
    private double OriginOf(Regressor variable)
    {
        if (levelRow < 0)
            return 0;
        var value = variable.Factors.Aggregate(1.0, (product, factor) =>
            factor.Level is null && model.Series(factor.Series)[levelRow] is var known && Observed.Is(known) ? product * known : 0
        );
        return Math.Abs(value) > 10 ? value : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RowRoles[] RolesByPeriod()
    {
        var (occupied, roles) = (new RowRoles[Periods], model.Sample.Roles);
        for (var row = 0; row < roles.Length; row++)
        {
            if ((roles[row] & RowRoles.AnyEquation) != 0)
                occupied[model.Sample.Calendar.PeriodOf(row)] |= roles[row];
        }
        return occupied;
    }
}
