using CsCheck;

namespace PanelScript.Tests;

/// <summary>Laws of the algebra of # and ##, on random products of factors, continuous variables, lags and groups.</summary>
public sealed class FactorGrammarTests : IDisposable
{
    private static readonly Gen<string> Atom = Gen.OneOf(
        "i.a",
        "b",
        "i.b",
        "c.x",
        "c.z",
        "cL.x",
        "c.(x z)",
        "i.(a b)",
        "(i.a c.x)"
    );

    private static readonly Gen<string> Product = Gen.Select(Atom, Gen.Select(Gen.OneOf("#", "##"), Atom).Array[0, 1])
        .Select((first, rest) => first + string.Concat(rest.Select(part => part.Item1 + part.Item2)));

    private readonly Script _script = new Script().Run(
        """
        set seed 1
        set obs 240
        generate t = _n
        tsset t
        generate a = mod(_n, 3)
        generate b = mod(_n, 2)
        generate double x = rnormal()
        generate double z = rnormal()
        generate double y = rnormal()
        """
    );

    public void Dispose() => _script.Dispose();

    [Fact]
    public void A_product_lists_each_column_once_and_names_no_factor_twice() =>
        ForAll(
            (left, right) =>
            {
                var cells = Cells($"({left})##({right})");
                Assert.Equal(cells.Distinct(), cells);
                Assert.All(cells, cell =>
                    Assert.True(cell.Split('#').Count(factor => factor.EndsWith(".a", StringComparison.Ordinal)) < 2, cell)
                );
            }
        );

    [Fact]
    public void The_factorial_is_both_sides_and_their_product_in_either_order() =>
        ForAll(
            (left, right) =>
            {
                var factorial = Cells($"({left})##({right})").Order();
                Assert.Equal(factorial, Cells($"({right})##({left})").Order());
                Assert.Equal(factorial, Cells($"{Marked(left)} {Marked(right)} ({left})#({right})").Distinct().Order());
            }
        );

    [Fact]
    public void The_names_of_the_coefficients_fit_the_same_model_again_and_go_into_a_table() =>
        ForAll(
            (left, right) =>
            {
                var fit = _script.Run($"regress y ({left})##({right})\nesttab").Workspace.E;
                var again = _script.Run($"regress y {string.Join(' ', fit.B!.ColumnNames.SkipLast(1))}").Workspace.E;
                Assert.Equal(fit["rank"], again["rank"]);
                Assert.Equal(fit["rss"], again["rss"], 1e-7);
            }
        );

    [Fact]
    public void Leaving_out_base_cells_loses_nothing_that_all_the_cells_span() =>
        ForAll(
            (left, right) =>
            {
                var (rank, squares) = (_script.Run($"regress y ({left})##({right})").Number("e(rank)"), _script.Number("e(rss)"));
                var columns = Cells($"({left})##({right})").Select(cell => string.Join('*', cell.Split('#').Select(ByHand)));
                _script.Run(
                    string.Concat(columns.Select((column, k) => $"generate double cell{k} = {column}\n"))
                        + "regress y cell*\ndrop cell*"
                );
                Assert.Equal(rank, _script.Number("e(rank)"));
                Assert.Equal(squares, _script.Number("e(rss)"), 1e-7);
            }
        );

    [Theory] // The first is in OpenDTA's Stata log 0502.
    [InlineData("c.x##c.x", "x c.x#c.x")]
    [InlineData("c.x##c.x##c.x", "x c.x#c.x c.x#c.x#c.x")]
    [InlineData("c.(x z)##c.(x z)", "x z c.x#c.x c.x#c.z c.z#c.z")]
    [InlineData("b##b", "0b.b 1.b")]
    [InlineData("i.b#ib1.b", "0.b 1b.b")]
    public void Known_expansions(string varlist, string names) => Assert.Equal(names, Expanded(varlist));

    [Fact]
    public void A_variable_typed_twice_has_its_estimate_in_tables_and_plots() =>
        Assert.Equal(
            _script.Run("regress y c.x##c.x").Output("esttab"),
            _script.Run("regress y x c.x##c.x\ncoefplot\noutreg2 using t").Output("esttab")
        );

    private static void ForAll(Action<string, string> law)
    {
        var random = new PCG(1, 1);
        for (var trial = 0; trial < 60; trial++)
        {
            var (left, right) = (Product.Generate(random, null, out _), Product.Generate(random, null, out _));
            var fault = Record.Exception(() => law(left, right));
            Assert.True(fault is null, $"({left}) and ({right}): {fault?.Message}");
        }
    }

    private static string Marked(string product) => product == "b" ? "i.b" : product;

    private static string ByHand(string factor) => char.IsDigit(factor[0]) ? $"({factor[2..]} == {factor[0]})" : factor;

    private string Expanded(string varlist) => _script.Run($"fvexpand {varlist}").Workspace.R.Macros["varlist"];

    /// <summary>Without marks, and with each one's factors in order.</summary>
    private List<string> Cells(string varlist) =>
        [
            .. Expanded(varlist)
                .Split(' ')
                .Select(name =>
                    string.Join(
                        '#',
                        name.Split('#')
                            .Select(factor =>
                                System.Text.RegularExpressions.Regex.Replace(factor, @"(?<=^\d)[bo]|^co?\.?|^o\.?", "")
                            )
                            .Order()
                    )
                ),
        ];
}
