using PanelScript.Data;
using PanelScript.Interpreter;

namespace PanelScript.Tests;

public sealed class ExtremeArgumentTests : IDisposable
{
    private static readonly string[] Values = ["-1e300", "-1", "0", "1e-300", ".5", "1", "60", "3e9", "1e17", "1e300", "."];

    private static readonly string[] Probabilities =
    [
        "normal",
        "binormal",
        "logistic",
        "chi2",
        "chi2tail",
        "t",
        "ttail",
        "F",
        "Ftail",
        "ibeta",
        "ibetatail",
        "gammap",
        "gammaptail",
        "binomial",
        "binomialp",
        "binomialtail",
        "nbinomial",
        "nbinomialp",
        "nbinomialtail",
        "poisson",
        "poissonp",
        "poissontail",
    ];

    private readonly Script _script = new();

    public static TheoryData<string> Functions =>
        [
            .. DistributionFunctions
                .Table.Keys.Concat(RandomFunctions.Table.Keys)
                .Concat(MathFunctions.Table.Keys)
                .Order(StringComparer.Ordinal),
        ];

    public void Dispose() => _script.Dispose();

    [Theory]
    [MemberData(nameof(Functions))]
    public async Task A_function_ends_with_a_value_or_a_missing_one(string name)
    {
        var function = DistributionFunctions
            .Table.Concat(RandomFunctions.Table)
            .Concat(MathFunctions.Table)
            .First(entry => entry.Key == name)
            .Value;
        IEnumerable<string> lists = function.MaxArguments == 0 ? [""] : Values;
        for (var count = 1; count < Math.Max(function.MinArguments, Math.Min(function.MaxArguments, 3)); count++)
            lists = lists.SelectMany(list => Values.Select(value => $"{list},{value}"));
        var call = "";
        var work = Task.Run(() =>
        {
            foreach (var list in lists)
            {
                var value = _script.Number(call = $"{name}({list})");
                Assert.True(Missing.Is(value) || !Probabilities.Contains(name) || value is >= 0 and <= 1, $"gives {value}");
            }
        });
        var fault = await Record.ExceptionAsync(() => work.WaitAsync(TimeSpan.FromMinutes(1))); // so that a hang is named
        Assert.True(fault is null, $"{call}: {fault?.Message}");
    }

    [Theory]
    [InlineData("chi2(0, 1)")]
    [InlineData("Ftail(-1, 2, 0)")]
    [InlineData("Fden(0, 2, 1)")]
    [InlineData("invt(-1, .5)")]
    [InlineData("logistic(0, -1, 1)")]
    [InlineData("gammap(1e300, 1e300)")]
    [InlineData("invttail(1e-3, 1e-10)")]
    public void An_argument_outside_the_domain_gives_missing(string call) => Assert.Equal(Missing.Value, _script.Number(call));
}
