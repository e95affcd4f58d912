using System.Text;
using static PanelScript.Data.Tests.RandomData;

namespace PanelScript.Data.Tests;

public class DelimitedTests
{
    private const string Clean = "id,city,wage\n1,Köln,1234.5\n2,Paris,\n3,Rome,-0.25\n";

    private static LoadedData Read(byte[] bytes, DelimitedOptions? options = null) =>
        DelimitedReader.Read(new MemoryStream(bytes), "test.csv", options ?? new());

    private static LoadedData Read(string text, DelimitedOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    private static void AssertIsTheCleanTable(Dataset data)
    {
        Assert.Equal(["id", "city", "wage"], data.Variables.Select(variable => variable.Name));
        Assert.Equal([1, 2, 3], data["id"].NumberArray);
        Assert.Equal(["Köln", "Paris", "Rome"], data["city"].StringArray);
        Assert.Equal([1234.5, Missing.Value, -0.25], data["wage"].NumberArray);
    }

    [Theory]
    [InlineData(Clean, null)]
    [InlineData("\uFEFF" + Clean, null)]
    [InlineData("id,city,wage\r\n1,Köln,1234.5\r\n2,Paris,.\r\n3,Rome,-.25", null)]
    [InlineData("id,city,wage\r1,Köln,1234.5\r2,Paris,\r3,Rome,-2.5e-1\r", null)]
    [InlineData("id,city,wage,,\n1,Köln,1234.5,,\n2,Paris,,,\n3,Rome,-0.25,,\n", null)]
    [InlineData(" ID , City ,Wage ($)\n 1 , Köln , 1234.5\n2, \"Paris\" , \n3,Rome ,-0.25 \n", null)]
    [InlineData("id\tcity\twage\n1\tKöln\t1234.5\n2\tParis\t\n3\tRome\t-0.25\n", "tabs")]
    [InlineData("sep=;\nid;city;wage\n1;Köln;1234.5\n2;Paris;\n3;Rome;-0.25\n", "semicolons")]
    [InlineData("id;city;wage\n1;Köln;1.234,5\n2;Paris;\n3;Rome;-0,25\n", "decimal comma")]
    [InlineData("id;city;wage\n1;Köln;1\u00A0234,5\n2;Paris;\n3;Rome;\u22120,25\n", "decimal comma")]
    [InlineData("id,city,wage\n1,Köln,\"1234,5\"\n2,Paris,\n3,Rome,\"-0,25\"\n", "decimal comma")]
    [InlineData("id,city,wage\n1,Köln,\"1,234.5\"\n2,Paris,\n3,Rome,-0.25\n", "thousands")]
    [InlineData("Wages, 1987\n\n" + Clean, "skipped: \"Wages,1987\"")]
    [InlineData("Wages,,\n,,\n" + Clean, "row 3")]
    [InlineData("\nid,city,wage\n1,Köln,1234.5\n\n2,Paris,\n,,\n3,Rome,-0.25\n\n", "3 rows skipped")]
    [InlineData("id,city,wage\n1,Köln,1234.5\n2,Paris,NA\n3,Rome,-0.25\n", "read as missing")]
    [InlineData("id,city,wage\n1,Köln,1234.5\n2,Paris,#N/A\n3,Rome,-0.25\n", "read as missing")]
    [InlineData("id,city,wage\n1,Köln,1234.5\n2,Paris,N/A\n3,Rome,-0.25\n", "read as missing")]
    [InlineData("id,city,wage\n1,Köln,1234.5\n2,Paris,NaN\n3,Rome,-0.25\n", "read as missing")]
    [InlineData("id,city,wage\n1,Köln,1234.5\n2,Paris\n3,Rome,-0.25\n", "fewer than 3 fields, row 3")]
    public void Each_way_of_saving_a_table_gives_the_same_data_and_says_what_it_found(string text, string? note)
    {
        var (data, notes) = Read(text);
        AssertIsTheCleanTable(data);
        if (note is null)
            Assert.Empty(notes);
        else
            Assert.Contains(notes, said => said.Contains(note, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_detected(string name, bool marked)
    {
        var (data, notes) = Read(TextCodec.Named(name).GetBytes((marked ? "\uFEFF" : "") + Clean));
        AssertIsTheCleanTable(data);
        Assert.Single(notes);
    }

    [Fact]
    public void One_stray_byte_does_not_garble_the_rest_of_a_UTF8_file()
    {
        var (data, notes) = Read([.. "id,city\n1,Köln\n2,Łódź\n3,Caf"u8, 0xE9]);
        Assert.Equal(["Köln", "Łódź", "Caf\uFFFD"], data["city"].StringArray);
        Assert.Single(notes);
    }

    [Fact]
    public void A_float_is_written_with_the_digits_that_it_was_read_with()
    {
        var data = Read("x\n1234567.25\n.1\n").Data;
        var stream = Written(stream => new DelimitedWriter().Write(data, data.Variables, [0, 1], stream));
        Assert.Equal("x 1234567.25 .1 ", new StreamReader(stream).ReadToEnd().ReplaceLineEndings(" "));
    }

    [Fact]
    public void An_ambiguous_comma_stays_text_until_an_option_settles_it()
    {
        const string Text = "id;x\n1;1,234\n2;5,678\n";
        Assert.True(Read(Text).Data["x"].IsString);
        Assert.Contains(Read(Text).Notes, note => note.Contains("decimalseparator(,)", StringComparison.Ordinal));
        Assert.Equal([1.234f, 5.678f], Read(Text, new() { DecimalSeparator = ',' }).Data["x"].NumberArray);
        Assert.Equal([1234, 5678], Read(Text, new() { DecimalSeparator = '.' }).Data["x"].NumberArray);
    }

    [Theory]
    [InlineData(";")]
    [InlineData(",")]
    [InlineData("\t")]
    public void A_column_is_read_the_same_beside_any_other(string delimiter)
    {
        string[] columns =
        [
            "1.250 2.375",
            "1,3 2,4",
            "0,5 1,25",
            "1,234 5,678",
            "1.5 2",
            "1.234,5 7",
            "1,234.5 7",
            "a b",
            "7 NA",
        ];
        string Cells(string column, string neighbour)
        {
            var rows = column.Split(' ').Zip(neighbour.Split(' '), (x, y) => $"1{delimiter}\"{x}\"{delimiter}\"{y}\"\n");
            var read = Read($"id{delimiter}x{delimiter}y\n{string.Concat(rows)}").Data["x"];
            return read.IsString ? $"text {read.Strings[0]}" : $"{read.Numbers[0]} {read.Numbers[1]}";
        }
        Assert.All(columns, column => Assert.Single(columns.Select(neighbour => Cells(column, neighbour)).Distinct()));
        Assert.Equal("1.25 2.375", Cells("1.250 2.375", "1,3 2,4"));
        Assert.Equal(delimiter == ",", Cells("1,3 2,4", "a b") == "text 1,3");
    }

    [Fact]
    public void Points_that_may_separate_thousands_get_a_note_and_an_option_settles_them()
    {
        const string Text = "rate;people\n0,5;1.234\n1,25;987\n";
        Assert.StartsWith("people: points were read as decimal marks", Read(Text).Notes[^1]);
        Assert.Equal([1234, 987], Read(Text, new() { DecimalSeparator = ',' }).Data["people"].NumberArray);
    }

    [Theory]
    [InlineData("AT,Austria\nBE,Belgium\n", "iso name", 2)]
    [InlineData("ISO,Name\nBE,Belgium\n", "iso name", 1)]
    [InlineData("code,people\nBE,11\n", "iso n", 1)]
    [InlineData("AT,Austria\nBE,Belgium\n", "", 1)]
    public void A_first_row_of_words_is_data_when_names_are_given_and_never_goes_unremarked(string text, string names, int rows)
    {
        var (data, notes) = Read(text, new() { GivenNames = names.Split(' ', StringSplitOptions.RemoveEmptyEntries) });
        Assert.Equal((rows, text[0] == 'A' ? 1 : 0), (data.RowCount, notes.Count));
    }

    [Theory]
    [InlineData(
        "Source,WDI,\n\nUpdated,2024-06-28,\n\nCountry,Code,2000,2001,\nAland,ALA,1.5,,\nBorea,BOR,2.5,3.5,\n",
        "country"
    )]
    [InlineData("Source,WDI\nUpdated,June\nUnit,euro\nid,x,y\n1,2,3\n4,5,6\n", "id")]
    [InlineData("Source,WDI\n\nid,x\n1,2\n3,4\n", "id")]
    [InlineData("id,x\n\n1,2\n3,4\n", "id")]
    [InlineData("id,x\n1,2\n3,4,5\n", "id")]
    public void Titles_of_two_cells_are_not_taken_for_the_header(string text, string first) =>
        Assert.Equal((first, 2), Read(text).Data is var data ? (data.Variables[0].Name, data.RowCount) : default);

    [Theory]
    [InlineData(",")]
    [InlineData("::")]
    public void Loose_quotes_bind_within_a_line_only(string delimiter)
    {
        var text = "id,name,y\n1,\"Acme,5\n2,\"a,\"\"b\"\"\",6\n3,Pipe 12\",7\n".Replace(",", delimiter);
        var (data, notes) = Read(text, new() { Delimiters = [delimiter], Binding = QuoteBinding.WithinLine });
        Assert.Equal(["\"Acme", $"a{delimiter}\"b\"", "Pipe 12\""], data["name"].StringArray);
        Assert.Equal([5, 6, 7], data["y"].NumberArray);
        Assert.Contains("row 2", Assert.Single(notes));
    }

    [Fact]
    public void A_value_that_spans_lines_gets_a_note_unless_that_was_asked_for()
    {
        const string Text = "id,name\r\n1,\"a\r\nb\"\r\n2,c\r\n";
        Assert.Contains("spans lines, row 2", Assert.Single(Read(Text).Notes));
        Assert.Empty(Read(Text, new() { Binding = QuoteBinding.AcrossLines, MaxQuotedLines = 2 }).Notes);
        Assert.Equal(5101, Assert.Throws<DataException>(() => Read(Text, new() { MaxQuotedLines = 1 })).Code);
    }

    [Fact]
    public void A_named_encoding_wins_over_the_files_mark()
    {
        var (data, notes) = Read("\uFEFFid,city\n1,Köln\n", new() { Encoding = Encoding.Latin1 });
        Assert.Equal(("id", "KÃ¶ln"), (data.Variables[0].Name, data["city"].Strings[0]));
        Assert.Contains("marked as utf-8", Assert.Single(notes));
    }

    [Fact]
    public void Numbers_keep_all_their_digits()
    {
        var data = Read("a,b,c,d,e\n123456789,123456789012,12345678901234567891,0.1,1234567.891\n1,1,1,1.1975402,1\n").Data;
        Assert.Equal(["long", "double", "str20", "float", "double"], data.Variables.Select(variable => variable.Type.ToString()));
        Assert.Equal(
            (123456789012, "12345678901234567891", 1234567.891),
            (data["b"].Numbers[0], data["c"].Strings[0], data["e"].Numbers[0])
        );
    }

    [Fact]
    public void A_word_far_down_a_column_keeps_the_column_as_it_was_written()
    {
        var (data, notes) = Read("id,x\n" + string.Concat(Enumerable.Repeat("1,0.50\n", 5000)) + "2,refused\n");
        Assert.Equal(("0.50", "refused"), (data["x"].Strings[0], data["x"].Strings[5000]));
        Assert.Equal(["x: kept as text because of \"refused\" in observation 5001"], notes);
    }

    [Fact]
    public void Headings_that_are_not_names_become_labels()
    {
        var data = Read("Net income,1990,x,x,if\n1,2,3,4,5\n").Data;
        Assert.Equal(["netincome", "v2", "x", "v4", "v5"], data.Variables.Select(variable => variable.Name));
        Assert.Equal(["Net income", "1990", "", "x", "if"], data.Variables.Select(variable => variable.Label));
    }

    [Fact]
    public void Stray_quotes_stay_text_but_one_that_swallows_rows_is_an_error()
    {
        Assert.Equal(["5\" pipe", "\"Big\" Joe", "NA"], Read("id,x\n1,5\" pipe\n2,\"Big\" Joe\n3,NA\n").Data["x"].StringArray);
        Assert.Contains("row 3", Assert.Throws<DataException>(() => Read("id,x\n1,a\n2,\"open\n3,b\n")).Message);
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(RandomData))]
    public void Exported_data_read_back_the_same(int seed)
    {
        var data = Create(seed);
        data.Drop([data["id"], data["double_"]]);
        data.Add(Variable.Numeric("real", StorageType.Double, [.. Rows.All(data.RowCount).Select(row => Math.Sqrt(row + seed))]));
        data.Extend(data.RowCount + 1);
        foreach (var delimiter in ",;\t|")
        {
            var stream = Written(stream =>
                new DelimitedWriter { Delimiter = delimiter }.Write(data, data.Variables, Rows.All(data.RowCount), stream)
            );
            var back = DelimitedReader.Read(stream, "test.csv", new()).Data;
            back["float_"].Recast(StorageType.Float);
            AssertSameValues(data, back);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(RandomData))]
    public void Numbers_are_parsed_to_the_bit_as_the_runtime_parses_them(int seed)
    {
        var random = new Random(seed);
        for (var trial = 0; trial < 2000; trial++)
        {
            var digits = new string(random.GetItems<char>("0123456789", random.Next(1, 22)));
            var text =
                random.GetItems(["", "-", "+"], 1)[0]
                + digits.Insert(random.Next(digits.Length + 1), ".")
                + random.GetItems(["", "", "e-7", "E+12"], 1)[0];
            NumberCell.Parse(text, out var value);
            Assert.Equal(double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) + 0.0, value);
        }
    }

    [Fact]
    public void Scrambled_text_loads_or_gives_a_clean_error()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 3000; trial++)
        {
            var text = string.Concat(
                random.GetItems(
                    [",", ",", ";", "\n", "\n", "\r", "\"", "1", "2.5", "1,234", "x", " ", "NA", "sep=", "\t"],
                    random.Next(25)
                )
            );
            var fault = Record.Exception(() => Read(text));
            Assert.True(fault is null or DataException, $"{text}: {fault}");
        }
    }
}
