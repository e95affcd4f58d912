using System.Globalization;
using System.Text;

namespace PanelScript.Data.Tests;

public class PlainNumbersTests
{
    private static Dataset Read(string text) =>
        DelimitedReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "test.csv", new()).Data;

    /// <summary>The numbers are checked against .NET's own parser.</summary>
    [Fact]
    public void A_cell_read_as_one_word_is_what_it_is_byte_by_byte()
    {
        var (random, numbers) = (new Random(1), 0);
        var alphabet = Encoding.Latin1.GetBytes("00001234567891234567890123456789...--+e/:,\r \u00AE\u00B0\u00FF");
        for (var trial = 0; trial < 200_000; trial++)
        {
            var (text, start, length) = (random.GetItems(alphabet, 20), random.Next(9), random.Next(12));
            var cell = text.AsSpan(start, length);
            var traits = NumberCell.Parse(text, start, start + length, out var value);
            Assert.Equal(NumberCell.Parse(cell, out var plain), traits);
            Assert.Equal(BitConverter.DoubleToInt64Bits(plain), BitConverter.DoubleToInt64Bits(value));
            if (!traits.HasFlag(CellTraits.Number))
                continue;
            Assert.Equal(double.Parse(cell, CultureInfo.InvariantCulture), value);
            numbers++;
        }
        Assert.InRange(numbers, 40_000, 200_000);
    }

    [Theory]
    [InlineData("a,b\n1,2\n3,\n")]
    [InlineData("a,b\r\n1,2\r\n3,\r\n")]
    [InlineData("a,b\n1,2\n3,")]
    [InlineData("a,b\n1,2\n3\n")]
    [InlineData("a,b\n1,2\n,\n3,\n")]
    [InlineData("a,b\n1,2\n\r\n3,.\r")]
    public void The_ends_of_lines_change_no_number(string text)
    {
        var data = Read(text);
        Assert.Equal([1, 3], data["a"].NumberArray);
        Assert.Equal([2, Missing.Value], data["b"].NumberArray);
    }

    [Theory]
    [InlineData("7")]
    [InlineData("word")]
    public void A_wide_table_keeps_bytes_as_bytes_and_widens_a_column_at_its_first_other_number(string last)
    {
        const int Rows = 3000,
            Filler = 700;
        string[] usual = ["-127", "100", "", ".z", "0"],
            odd = ["1", "101", "-128", "2.5", "123456789"];
        double[] values = [-127, 100, Missing.Value, Missing.FromCode(26), 0];
        var text = new StringBuilder(string.Join(',', Enumerable.Range(0, odd.Length + Filler + 1).Select(k => $"c{k}")));
        for (var row = 0; row < Rows; row++)
        {
            var cells = odd.Select(cell => row == 2000 ? cell : usual[row % 5]).Concat(Enumerable.Repeat("3", Filler));
            text.Append('\n').AppendJoin(',', cells.Append(last));
        }
        var data = Read(text.ToString());

        Assert.All(data.Variables.Skip(odd.Length).Take(Filler), variable => Assert.False(variable.CanNarrow));
        Assert.Equal(
            [StorageType.Byte, StorageType.Int, StorageType.Int, StorageType.Float, StorageType.Long],
            data.Variables.Take(odd.Length).Select(variable => variable.Type)
        );
        for (var k = 0; k < odd.Length; k++)
        {
            var expected = Enumerable.Range(0, Rows).Select(row => values[row % 5]).ToArray();
            expected[2000] = double.Parse(odd[k], CultureInfo.InvariantCulture);
            Assert.Equal(expected, data[$"c{k}"].NumberArray);
        }
    }
}
