namespace PanelScript.Tests;

/// <summary>That a table's stars, labels and notes are true of the numbers beside them.</summary>
public sealed class TableWordingTests : IDisposable
{
    // By hand: the means are 2, 5 and 9 and the error variance is 1, so a difference has the error sqrt(2/3) on 6 degrees
    // of freedom. For t = 3.674 the closed form of Student's law (Abramowitz and Stegun 26.7.4) gives p = 0.0104.
    private const string Groups = """
        input y g
        1 1
        2 1
        3 1
        4 2
        5 2
        6 2
        8 3
        9 3
        10 3
        end
        label define place 1 North 2 South 3 West
        label values g place
        regress y i.g
        """;

    private const string Slopes = "sysuse wagepan, clear\neststo: mixed lwage exper || nr: exper, cov(un)";

    private readonly Script _script = new Script().Run(Groups);

    public void Dispose() => _script.Dispose();

    private string Text(string file) => File.ReadAllText(Path.Combine(_script.Folder, file));

    [Theory]
    [InlineData("margins r.g, post")]
    [InlineData("contrast r.g, post")]
    public void A_contrast_has_its_own_test(string command) =>
        Assert.Matches(
            @"South vs North +3\.000\*\s+\(0\.0104\)\s+West vs North +7\.000\*\*\*\s+\(0\.0001\)\n-",
            _script.Run(command).Output("esttab, b(3) p(4) label")
        );

    [Fact]
    public void Adjusted_contrasts_keep_their_adjustment() =>
        Assert.Matches(
            @"(?s)r2vs1\.g +3\.000\*\s+\(0\.0208\).*adjusted by mcompare\(bonferroni\)",
            _script.Run("contrast r.g, post mcompare(bonferroni)").Output("esttab, b(3) p(4)")
        );

    [Fact]
    public void An_adjustment_that_a_file_lost_is_reported()
    {
        Assert.DoesNotContain("Warning", _script.Run("contrast r.g, post mcompare(sidak)").Output("esttab"));
        Assert.Contains("not adjusted by mcompare()", _script.Run("estimates save c\nestimates use c").Output("esttab"));
    }

    [Fact]
    public void After_pwcompare_a_warning_leads_to_the_differences()
    {
        Assert.Contains("type esttab e(table_vs, transpose).", _script.Run("pwcompare g, post").Output("esttab"));
        Assert.Matches(@"West vs South +4 ", _script.Output("esttab e(table_vs, transpose), label"));
    }

    [Theory]
    [InlineData("contrast ar.g, post", "West vs South")]
    [InlineData("contrast g.g, post", "North vs mean")]
    [InlineData("contrast h.g, post", "North vs >North")]
    [InlineData("contrast j.g, post", "West vs <West")]
    [InlineData("contrast p.g, post", "g: trend of degree 2")]
    [InlineData("contrast {g 1 1 -2}, post", "g: custom contrast")]
    [InlineData("contrast r.g, post\nlabel values g .", "g: 2 vs 1")]
    [InlineData("generate b = mod(y, 2)\nregress y i.g i.b\ncontrast r.g@b, post", "South vs North at b=1")]
    public void Contrasts_are_named_in_words(string commands, string label) =>
        Assert.Contains($"\n{label} ", _script.Run(commands).Output("esttab, label"));

    [Theory]
    [InlineData("", "/lns1_1_1|/lns1_1_2|/atr1_1_1_2|/lnsig_e")]
    [InlineData(
        "label",
        "Log SD of exper slope (nr)|Log SD of intercept (nr)|"
            + "Inverse tanh of correlation of exper slope and intercept (nr)|Log SD of error"
    )]
    public void Outreg2_names_each_variance_parameter(string option, string names)
    {
        _script.Run($"{Slopes}\noutreg2 using m, nose {option}");
        var labels = Text("m.txt").Split('\n').Select(line => line.Split('\t')[0]);
        Assert.Contains($"|exper|Constant|{names}||", string.Join('|', labels));
    }

    [Fact]
    public void One_name_for_two_random_effects_is_told_apart()
    {
        _script.Run($"{Slopes}\neststo: mixed lwage exper || nr:\noutreg2 [est1 est2] using m, label nose noaster");
        Assert.Contains("Log SD of exper slope (nr) in (1); Log SD of intercept (nr) in (2)", _script.Output("esttab, label"));
        Assert.Matches(@"exper slope \(nr\)\t\S+\t\nLog SD of intercept \(nr\)\t\S+\t\S+\n", Text("m.txt"));
        Assert.Matches("lns1_1_1 +lnsig_e", _script.Output("esttab est2, unstack"));
    }

    [Fact]
    public void Outreg2_ties_a_note_to_its_columns()
    {
        _script.Run("regress y g, robust\noutreg2 using o, eform\noutreg2 using o, eform nonotes");
        Assert.Contains("\nExponentiated coefficients\nRobust standard errors in parentheses\n***", Text("o.txt"));
        _script.Run("regress y g\noutreg2 using o, addnote(Mine)\nregress y g, robust\noutreg2 using o");
        Assert.EndsWith(
            """
            Exponentiated coefficients in columns (1), (2)
            Robust standard errors in parentheses in columns (1), (2), (4)
            Standard errors in parentheses in column (3)
            *** p<0.01, ** p<0.05, * p<0.1
            Mine

            """,
            Text("o.txt")
        );
    }

    [Fact]
    public void Outreg2_warns_of_a_table_that_two_files_share()
    {
        Assert.DoesNotContain("Warning", _script.Output("outreg2 using o.docx, replace\noutreg2 using o.docx, excel"));
        Assert.Contains("o.xlsx starts with the 2 columns already there", _script.Output("outreg2 using o.xlsx"));
        Assert.Contains("kept in o.txt, which this call starts again", _script.Output("outreg2 using o.docx, replace"));
        Assert.Contains("o.docx is new, but starts with the 1 column", _script.Output("erase o.docx\noutreg2 using o.docx"));
    }

    [Fact]
    public void A_system_is_headed_by_each_outcome()
    {
        _script.Run("sysuse wagepan, clear\nlabel variable lwage Wage\nlabel variable union Union");
        _script.Run("sureg (lwage educ) (union exper)\noutreg2 using s\noutreg2 using s, label");
        Assert.Contains("\nVARIABLES\tlwage\tunion\tWage\tUnion\n\t\t\t\t\n", Text("s.txt"));
        Assert.Contains(" Wage, Union\n", _script.Output("esttab, label"));
    }

    [Fact]
    public void A_new_workbook_prints_one_page_wide()
    {
        var sheet = _script.Run("esttab using t.xlsx\nesttab using t.xlsx, append").Xml("t.xlsx", "sheet1.xml");
        Assert.Matches("fitToPage=\"1\".*<x:pageSetup fitToWidth=\"1\" fitToHeight=\"0\"", sheet);
    }

    [Fact]
    public void A_transformed_parameter_is_labelled_on_its_new_scale()
    {
        using var script = new Script().Run("sysuse wagepan\nmixed lwage exper || nr:");
        var table = script.Output("esttab, label varwidth(60) transform(lnsig_e: exp(@) exp(@) lns1_1_1: exp(2*@) 2*exp(2*@))");
        Assert.Contains("\nSD of error ", table);
        Assert.Contains("(nr), transformed", table);
    }
}
