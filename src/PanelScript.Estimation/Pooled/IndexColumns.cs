namespace PanelScript.Estimation;

/// <summary>
/// The estimated columns of some indexes in the rows of a sample, centred and scaled. A working parameter goes with each.
/// </summary>
internal sealed class IndexColumns
{
    private readonly double[]?[] offsets;

    /// <param name="centres">Otherwise each coefficient is a multiple of its own working parameter alone.</param>
    public IndexColumns(IReadOnlyList<LinearIndex> indexes, int[] rows, bool centres)
    {
        (Indexes, Count) = (indexes, rows.Length);
        var ones = LinearModel.Ones(rows.Length);
        foreach (var (m, index) in indexes.Index())
        {
            foreach (var column in index.Design.Columns.Where(column => column.Status == Status.Estimated))
            {
                // An equation may lack values in rows whose density does not use it.
                var values = column.Values;
                var scaled = Covariate.OfRows(values, Array.FindAll(rows, row => Observed.Is(values[row])), centres && index.Design.HasConstant);
                var (centre, spread) = (scaled.Centre, scaled.Spread * index.Scale is > 0 ? scaled.Spread / index.Scale : 1);
                var standard = Array.ConvertAll(rows, row => Observed.Is(values[row]) ? (values[row] - centre) / spread : 0);
                Terms.Add(new(new(index.Design.Equation, column.Name), m, standard, centre, spread));
            }
            if (index.Design.HasConstant)
            {
                var level = index.Scale == 1 ? ones : Array.ConvertAll(ones, _ => index.Scale);
                Terms.Add(new(new(index.Design.Equation, index.ConstantName), m, level, 0, 1 / index.Scale) { IsConstant = true });
            }
        }
        offsets =
        [
            .. indexes.Select(index =>
                index.Design.Offset is { } offset ? Array.ConvertAll(rows, row => Observed.Is(offset[row]) ? offset[row] : 0) : null
            ),
        ];
    }

    public IReadOnlyList<LinearIndex> Indexes { get; }

    /// <summary>The number of rows.</summary>
    public int Count { get; }

    public List<Term> Terms { get; } = [];

    /// <summary>Each index in each row.</summary>
    public double[][] Values(double[] working)
    {
        var values = Array.ConvertAll(offsets, offset => offset is null ? new double[Count] : [.. offset]);
        foreach (var (k, term) in Terms.Index())
            Linear.AddScaled(values[term.Index], working[k], term.Values);
        return values;
    }

    /// <summary>The working parameters of some coefficients. Others are 0, but for the constants, which have their own start.</summary>
    public double[] Working(IReadOnlyDictionary<CoefficientName, double> coefficients)
    {
        double Given(Term term) => coefficients.GetValueOrDefault(term.Name);
        double Level(Term constant) =>
            coefficients.TryGetValue(constant.Name, out var value)
                ? value + Terms.Where(term => term.Index == constant.Index).Sum(term => Given(term) * term.Centre)
                : Indexes[constant.Index].Start - (offsets[constant.Index]?.Average() ?? 0);
        return [.. Terms.Select(term => term.Spread * (term.IsConstant ? Level(term) : Given(term)))];
    }

    /// <summary>The coefficients, given the working parameters.</summary>
    public Quantity[] Coefficients(Quantity[] working)
    {
        Quantity[] coefficients = [.. Terms.Select((term, k) => working[k] / term.Spread)];
        foreach (var (k, term) in Terms.Index().Where(term => term.Item.Centre != 0))
            coefficients[Terms.FindIndex(other => other.IsConstant && other.Index == term.Index)] -= coefficients[k] * term.Centre;
        return coefficients;
    }

    /// <summary>Every line of e(b), given those of the terms.</summary>
    public List<Reported> Report(IReadOnlyList<(Quantity Quantity, Status Status)> estimated) =>
        [
            .. Indexes.SelectMany(
                (index, m) =>
                    index
                        .Design.Report([.. estimated.Where((_, k) => Terms[k].Index == m)])
                        .Select(line => index.IsScalar ? line with { Name = CoefficientName.Scalar(index.ConstantName) } : line)
            ),
        ];

    /// <summary>Sums the products of each pair of columns, times a weight for each row that depends on their indexes.</summary>
    public Square CrossProducts(Func<int, int, double[]> weights, Machine machine)
    {
        var sums = new Square(Terms.Count);
        (Count < 20_000 ? Machine.OneThread : machine).ForEach(Terms.Count, a =>
        {
            var product = new double[Count];
            for (var b = 0; b <= a; b++)
            {
                if (b == 0 || Terms[b].Index != Terms[b - 1].Index)
                    Linear.Multiply(product, Terms[a].Values, weights(Terms[a].Index, Terms[b].Index));
                sums[a, b] = sums[b, a] = Linear.Dot(product, Terms[b].Values);
            }
        });
        return sums;
    }

    /// <summary>A column as (value - centre) / spread, so that a working parameter of 1 moves its index by about its scale.</summary>
    internal sealed record Term(CoefficientName Name, int Index, double[] Values, double Centre, double Spread)
    {
        public bool IsConstant { get; init; }
    }
}
