namespace PanelScript.Estimation;

/// <summary>One level of groups, within those of the level before it, and the columns that its effects multiply.</summary>
/// <param name="Keys">By row of the data; null for one group.</param>
internal sealed record EffectLevel(double[]? Keys, double[][] Columns);

/// <summary>
/// The cross products C'V⁻¹C of some columns, where V = I + ZΛΛ'Z' comes from nested random effects. The effects are eliminated
/// from the innermost level outwards. The rows are read once: after that, a group costs what its effects do, whatever its size.
/// </summary>
internal sealed class NestedEffects
{
    private readonly IReadOnlyList<EffectLevel> levels;
    private readonly double[]? weights;

    /// <summary>The innermost level's columns come first, and the given ones last.</summary>
    private readonly double[][] columns;
    private readonly Group sample;

    /// <param name="weights">A row of weight 0 belongs to its groups, and may hold missing values.</param>
    public NestedEffects(IReadOnlyList<EffectLevel> levels, IEnumerable<double[]> others, int[] rows, double[]? weights)
    {
        (this.levels, this.weights) = (levels, weights);
        columns = [.. levels.Reverse().SelectMany(level => level.Columns), .. others];
        sample = Gather(-1, rows, null);
    }

    /// <summary>The rows of each group of a level.</summary>
    public List<int[]> GroupsAt(int level)
    {
        IEnumerable<Group> groups = sample.Members;
        for (var depth = 0; depth < level; depth++)
            groups = groups.SelectMany(group => group.Members);
        return [.. groups.Select(group => group.Rows)];
    }

    /// <param name="factors">Each level's Λ.</param>
    public (Square Products, double LogDeterminant) Reduce(Square[] factors) => Inside(sample, factors);

    /// <summary>The parts of <see cref="Reduce"/> that depend on Λ, for one group of the first level.</summary>
    public (Square Products, double LogDeterminant) Reduce(Square[] factors, int group)
    {
        var products = new Square(Width(-1));
        return (products, Eliminate(sample.Members[group], factors, products));
    }

    /// <summary>Gives each group's level, rows and predicted effects, where the one given column holds y - Xb.</summary>
    public void Predict(Square[] factors, Action<int, int[], double[]> found)
    {
        void Descend(Group group, double[] outer)
        {
            var (factor, size) = (factors[group.Level], factors[group.Level].Order);
            var head = group.Head ?? Split(Inside(group, factors).Products, size, new(outer.Length));
            var (whitened, length) = (
                new double[head.Length * (head.Length + size + outer.Length)],
                head.Length + size + outer.Length
            );
            Whiten(head, factor, whitened);
            var standard = new double[size];
            for (var k = 0; k < head.Length; k++)
            {
                var row = whitened.AsSpan((k * length) + head.Length, size + outer.Length);
                Linear.AddScaled(standard, Linear.Dot(row[size..], outer), row[..size]);
            }
            var effects = factor.Times(standard);
            if (weights is null || Array.Exists(group.Rows, row => weights[row] != 0))
                found(group.Level, group.Rows, effects);
            foreach (var member in group.Members)
                Descend(member, [.. effects.Select(effect => -effect), .. outer]);
        }
        foreach (var group in sample.Members)
            Descend(group, [1]);
    }

    /// <summary>
    /// Returns the first rows of the Cholesky factor of some cross products, and adds what they leave of the rest to a target.
    /// </summary>
    private static double[][] Split(Square products, int size, Square target)
    {
        var (head, diagonal) = (new List<double[]>(), Array.ConvertAll(Data.Rows.All(size), k => products[k, k]));
        for (var k = 0; k < size; k++)
        {
            if (!(products[k, k] > 1e-13 * diagonal[k]))
                continue;
            var row = Linear.Plus(new double[products.Order], 1 / Math.Sqrt(products[k, k]), products.Row(k));
            Array.Clear(row, 0, k);
            for (var later = k + 1; later < row.Length; later++)
                Linear.AddScaled(products.Row(later), -row[later], row);
            head.Add(row);
        }
        for (var k = 0; k < target.Order; k++)
            Linear.AddScaled(target.Row(k), 1, products.Row(size + k)[size..]);
        return [.. head];
    }

    /// <summary>
    /// With a head [R, S], writes the rows of [I, RΛ, S] made orthonormal in the first two parts. Returns ln |I + RΛΛ'R'|.
    /// </summary>
    private static double Whiten(double[][] head, Square factor, Span<double> rows)
    {
        var (count, size, logDeterminant) = (head.Length, factor.Order, 0.0);
        for (var k = 0; k < count; k++)
        {
            var length = count + head[k].Length;
            var row = rows.Slice(k * length, length);
            row[k] = 1;
            for (var a = 0; a < size; a++)
                Linear.AddScaled(row[count..], head[k][a], factor.Row(a));
            head[k].AsSpan(size).CopyTo(row[(count + size)..]);
            for (var earlier = 0; earlier < k; earlier++)
            {
                var other = rows.Slice(earlier * length, length);
                Linear.AddScaled(row, -Linear.Dot(row[..(count + size)], other), other);
            }
            var squares = Linear.Dot(row[..(count + size)], row);
            var scale = 1 / Math.Sqrt(squares);
            foreach (ref var cell in row)
                cell *= scale;
            logDeterminant += Math.Log(squares);
        }
        return logDeterminant;
    }

    /// <summary>The columns that are left once the levels inside this one are eliminated.</summary>
    private int Width(int level) => columns.Length - levels.Skip(level + 1).Sum(inner => inner.Columns.Length);

    private Group Gather(int level, int[] rows, Square? outside)
    {
        var products = new Square(level == levels.Count - 1 ? columns.Length : Width(level));
        if (level < levels.Count - 1)
        {
            var members = levels[level + 1].Keys is { } keys ? UnitRows.By(keys, rows) : new(rows, [0, rows.Length]);
            return new(
                level,
                rows,
                [.. Data.Rows.All(members.Units).Select(k => Gather(level + 1, members[k].ToArray(), products))]
            )
            {
                Within = products,
            };
        }
        Data.Interruption.ThrowIfRequested();
        var values = new double[columns.Length];
        foreach (var row in rows.Where(row => weights?[row] is not 0))
        {
            for (var a = 0; a < values.Length; a++)
                values[a] = columns[a][row];
            for (var a = 0; a < values.Length; a++)
                Linear.AddScaled(products.Row(a), (weights?[row] ?? 1) * values[a], values);
        }
        return new(level, rows, []) { Head = Split(products, levels[level].Columns.Length, outside!) };
    }

    private (Square Products, double LogDeterminant) Inside(Group group, Square[] factors)
    {
        var (products, logDeterminant) = (group.Within!.Copy(), 0.0);
        foreach (var member in group.Members)
            logDeterminant += Eliminate(member, factors, products);
        return (products, logDeterminant);
    }

    /// <summary>Adds a group's cross products, net of its effects, to a target. Returns its part of ln |V|.</summary>
    private double Eliminate(Group group, Square[] factors, Square target)
    {
        var (factor, head, logDeterminant) = (factors[group.Level], group.Head, 0.0);
        if (head is null)
        {
            (var products, logDeterminant) = Inside(group, factors);
            head = Split(products, factor.Order, target);
        }
        var length = head.Length + factor.Order + target.Order;
        var rows = head.Length * length <= 512 ? stackalloc double[head.Length * length] : new double[head.Length * length];
        rows.Clear();
        logDeterminant += Whiten(head, factor, rows);
        for (var k = 1; k <= head.Length; k++)
        {
            var rest = rows.Slice((k * length) - target.Order, target.Order);
            for (var a = 0; a < rest.Length; a++)
                Linear.AddScaled(target.Row(a), rest[a], rest);
        }
        return logDeterminant;
    }

    private sealed record Group(int Level, int[] Rows, Group[] Members)
    {
        /// <summary>In an innermost group: the rows of its Cholesky factor that its effects touch.</summary>
        public double[][]? Head { get; init; }

        /// <summary>In any other: what its innermost members' effects cannot touch.</summary>
        public Square? Within { get; init; }
    }
}
