using PanelScript.Interpreter;
using PanelScript.Syntax;

namespace PanelScript.Tests;

/// <summary>
/// A loop's statement is read once and then only run. The reference is the same loop written out, where each line is read.
/// </summary>
public sealed class RepeatedStatementTests
{
    private const int WarmUp = RepeatedStatements.RunsBeforeKeeping + 2;

    private static readonly string[] Contents =
    [
        "3",
        "-3",
        "-0",
        ".5",
        "-.5",
        "1e3",
        "1e-3",
        "1.",
        "007",
        ".",
        ".a",
        "",
        "-",
        "+2",
        "--2",
        " 4",
        "4 ",
        "1+1",
        "1 2",
        "1e308",
        "1e400",
        "0.1234567890123456789",
        "s",
        "x",
        "word",
        "\"text\"",
        "$g",
        "2,3",
        "NaN",
        "Infinity",
        "1.5.2",
    ];

    public static TheoryData<string, bool> Statements =>
        new()
        {
            { "scalar r = s + `v' * 0.5", true },
            { "sca define r=`v'", true },
            { "scalar r = `v'^2", true },
            { "scalar r = `v' ^ `v'", true },
            { "scalar r = 2^`v'*4", true },
            { "scalar r = 1 - `v' - -`v' / `v'", true },
            { "scalar r = !`v' + 1", true },
            { "scalar r = 1e-`v'", true },
            { "scalar r = `v'1 + 1`v' + `v'.5 + `v'`v'", true },
            { "scalar r = `v' `power'", true },
            { "scalar r = x[`v'] + M[1, `v'] + max(`v', 1)", true },
            { "scalar r = `v' > 0 & `v' != 3 | runiform() > 2", true },
            { "scalar r`v' = `v'", true },
            { "scalar `name' = `name' + `v'", true },
            { "local out = `v' / 3", true },
            { "global out = string(`v') + \"!\"", true },
            { "if `v' > 1 scalar r = `v' + 1", true },
            { "if `v' {\nscalar r = 1\n}\nelse {\nscalar r = 2\n}", true },
            { "if `v' < 1 local out `v' `name'\nelse scalar r = 2", true },
            { "local out = \"a=`v' \"", false },
            { "local out `v' = 1", false },
            { "scalar r = $g + `v'", false },
            { "scalar r = `=`v'' + `n++'", false },
            { "if `v' display `v'", false },
        };

    [Theory]
    [MemberData(nameof(Statements))]
    public void A_loop_does_what_its_lines_do_one_by_one(string body, bool isKept)
    {
        using var looped = Prepared();
        using var written = Prepared();
        var block = new Block(BlockKind.Braces, Read(body));
        foreach (var contents in Contents)
        {
            foreach (var value in Enumerable.Repeat("2", WarmUp).Append(contents))
            {
                var expected = Outcome(written, value, new(BlockKind.Braces, Read(body)));
                Assert.Equal((value, expected), (value, Outcome(looped, value, block)));
            }
        }
        looped.Workspace.Frame.Locals["v"] = "2";
        Assert.Equal(isKept, RepeatedStatement.Of(block.Statements[0], looped.Workspace) is not null);
    }

    [Fact]
    public void A_name_is_looked_up_in_each_pass()
    {
        using var script = new Script().Run(
            """
            set obs 1
            scalar step = 1
            scalar total = 0
            forvalues i = 1/100 {
                if `i' == 51 generate step = 10
                scalar total = total + step
            }
            """
        );
        Assert.Equal((50 * 1) + (50 * 10), script.Number("total"));
    }

    [Fact]
    public void A_name_may_turn_from_a_number_into_a_string_and_back()
    {
        using var script = new Script().Run(
            """
            forvalues i = 1/100 {
                if `i' == 1 | `i' == 60 scalar a = 2
                if `i' == 40 scalar a = "ab"
                local twice = a * 2
                if inlist(`i', 39, 59, 100) local seen `seen' `twice'
            }
            """
        );
        Assert.Equal("4 abab 4", script.Workspace.Frame.Locals["seen"]);
    }

    [Fact]
    public void A_failure_in_a_late_pass_names_its_line()
    {
        using var script = new Script();
        File.WriteAllText(
            Path.Combine(script.Folder, "late.do"),
            "scalar a = 1\nforvalues i = 1/100 {\nif `i' == 60 scalar drop a\nscalar b = a + `i'\n}\n"
        );
        var output = script.Output("run late.do");
        Assert.Equal((111, 60), (script.Code, script.Number("b")));
        Assert.Contains("late.do:4", output, StringComparison.Ordinal);
    }

    private static Script Prepared() =>
        new Script().Run(
            """
            set obs 3
            generate x = 10 * _n
            scalar s = 7
            matrix M = (4, 5, 6)
            global g 9
            local name s
            local power ^2
            """
        );

    private static List<Statement> Read(string text)
    {
        var (reader, statements) = (StatementReader.Of(text), new List<Statement>());
        while (reader.Read() is { } statement)
            statements.Add(statement);
        return statements;
    }

    /// <summary>The return code, and all that the statements could have changed.</summary>
    private static string Outcome(Script script, string value, Block block)
    {
        var (workspace, code) = (script.Workspace, 0);
        workspace.Frame.Locals["v"] = value;
        workspace.Scalars["s"] = new(7);
        try
        {
            workspace.Runner.Run(block);
        }
        catch (ScriptError error)
        {
            code = error.Code;
        }
        var scalars = workspace.Scalars.Select(s => $"{s.Key}={(s.Value.IsString ? s.Value.Text : $"{s.Value.Number:R}")}");
        return $"{code} {string.Join(' ', scalars)} {string.Join(' ', workspace.Frame.Locals)} "
            + $"{string.Join(' ', workspace.Globals)}";
    }
}
