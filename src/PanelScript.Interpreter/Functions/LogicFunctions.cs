using static PanelScript.Interpreter.Function;

namespace PanelScript.Interpreter;

/// <summary>Conditions, ranges, recoding and running sums.</summary>
internal static class LogicFunctions
{
    private static readonly Function AnyMissing = Number("a*", a =>
    {
        foreach (var value in a.Values)
        {
            if (value.IsMissing)
                return 1;
        }
        return 0;
    });

    public static Dictionary<string, Function> Table { get; } =
        new()
        {
            ["missing"] = AnyMissing,
            ["mi"] = AnyMissing,
            ["cond"] = Typed("nxxX", a =>
                a.IsString(1)
                    ? new ComputedStringNode(row => Choose(a.At(row)).Text)
                    : new ComputedNode(row => Choose(a.At(row)).Number)
            ),
            ["inlist"] = Number("xx*", InList),
            ["inrange"] = Number("xxx", a => InRange(a) ? 1 : 0),
            ["clip"] = Number("nnn", a => Missing.Is(a[0]) ? a[0]
                : !Missing.Is(a[1]) && a[1] > a[2] ? Missing.Value
                : Math.Min(Missing.Is(a[1]) ? a[0] : Math.Max(a[0], a[1]), a[2])),
            ["recode"] = Number("nn*", a => Missing.Is(a[0]) ? a[0] : a[Math.Min(Interval(a) + 1, a.Count - 1)]),
            ["irecode"] = Number("nn*", a => Missing.Is(a[0]) ? Missing.Value : Interval(a)),
            ["autocode"] = Strict("nnnn", AutoCode),
            ["float"] = Passing(x => StorageType.Float.Store(x)),
            ["sum"] = new(1, 1, (call, binder) => RunningSum(binder.Number(call.Arguments[0]), binder.By?.Membership)),
            ["scalar"] = new(1, 1, (call, binder) => call.Arguments[0] is NameExpr name
                    ? binder.Workspace.Scalars.TryGetValue(name.Name, out var value)
                        ? value.AsNode()
                        : throw Errors.NotFound($"scalar {name.Name}")
                    : binder.Bind(call.Arguments[0])),
            ["return"] = new(1, 1, (call, binder) =>
                (binder.Workspace.Frame.Returns?.Find(call.Arguments[0].ToString()) ?? new Value(Missing.Value)).AsNode()
            ),
            ["replay"] = Number("", a =>
                a.Binder.Workspace.Frame.Locals.GetValueOrDefault("0", "").Trim() is [] or [',', ..] ? 1 : 0
            ),
            ["_caller"] = Number("", _ => SystemValues.StataVersion),
            ["_by"] = Number("", a => a.Binder.Workspace.Frame.Caller?.By is null ? 0 : 1),
            ["_byindex"] = Number("", a => (a.Binder.Workspace.Frame.Caller?.Group ?? 0) + 1),
            ["fileexists"] = Number("s", a => a.Text(0) != "" && File.Exists(a.Binder.Workspace.PathOf(a.Text(0))) ? 1 : 0),
            ["epsdouble"] = Number("", _ => Math.ScaleB(1, -52)),
            ["epsfloat"] = Number("", _ => Math.ScaleB(1, -23)),
            ["maxdouble"] = Number("", _ => Math.BitDecrement(Missing.Value)),
            ["mindouble"] = Number("", _ => -Math.BitDecrement(Missing.Value)),
        };

    private static Value Choose(Arguments a) =>
        a.Values[
            a.Count == 4 && Missing.Is(a[0]) ? 3
            : a[0] != 0 ? 1
            : 2
        ];

    private static double InList(Arguments a)
    {
        for (var i = 1; i < a.Count; i++)
        {
            if (a.IsString(0) ? a.Text(i) == a.Text(0) : a[i] == a[0])
                return 1;
        }
        return 0;
    }

    /// <summary>A missing bound is no bound, and a missing value is in no range.</summary>
    private static bool InRange(Arguments a) =>
        a.IsString(0)
            ? RowOrder.Compare(a.Text(1), a.Text(0)) <= 0 && RowOrder.Compare(a.Text(0), a.Text(2)) <= 0
            : !Missing.Is(a[0]) && (Missing.Is(a[1]) || a[1] <= a[0]) && a[0] <= a[2];

    /// <summary>How many of the cut points, which follow the value, lie below it.</summary>
    private static int Interval(Arguments a)
    {
        var below = 0;
        while (below + 1 < a.Count && a[0] > a[below + 1])
            below++;
        return below;
    }

    private static double AutoCode(Arguments a)
    {
        var (x, intervals, low, high) = (a[0], Math.Truncate(a[1]), a[2], a[3]);
        if (intervals is < 1 or > 10_000 || low >= high)
            return Missing.Value;
        for (var i = 1; i < intervals; i++)
        {
            if (low + i * (high - low) / intervals is var upper && x <= upper)
                return upper;
        }
        return high;
    }

    private static ComputedNode RunningSum(NumberNode operand, int[]? groups)
    {
        var (total, group) = (0.0, 0);
        return new(row =>
        {
            if (groups is not null && groups[row] != group)
                (total, group) = (0, groups[row]);
            var value = operand.At(row);
            total += Missing.Is(value) ? 0 : value;
            return Missing.IfNotFinite(total);
        });
    }
}
