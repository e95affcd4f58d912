using System.Globalization;

namespace PanelScript.Data.Tests;

/// <summary>Files that pyarrow wrote from the formulas in Samples/write.py, each in two row groups and with some codec.</summary>
public class ParquetTests
{
    private const double Epoch = 3653 * 86_400_000.0;

    private static readonly string Samples = Path.Combine(AppContext.BaseDirectory, "Samples");
    private static readonly string[] Towns = ["Málaga", "Málaga este", "Móra", "", "北京", "北海"];

    public static TheoryData<string> Files =>
        [.. Directory.GetFiles(Path.Combine(Samples, "parquet")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_type_under_every_encoding_gives_the_values_that_were_written(string file)
    {
        var (data, notes) = ParquetImport.Read(Path.Combine(Samples, "parquet", file), []);
        Assert.Equal(70, data.RowCount);
        Assert.NotEmpty(data.Variables);
        Assert.DoesNotContain(notes, note => note.Contains("left out", StringComparison.Ordinal));
        foreach (var variable in data.Variables)
        {
            var (column, hasNulls) = (variable.Name.Split('_')[0], variable.Name.EndsWith("_null", StringComparison.Ordinal));
            object missing = variable.IsString ? "" : Missing.Value;
            Assert.Equal(
                Enumerable.Range(0, 70).Select(i => (column, hasNulls && i % 7 == 3 ? missing : Expected(column, i))),
                Enumerable
                    .Range(0, 70)
                    .Select(i => (column, variable.IsString ? variable.Strings[i] : (object)variable.Numbers[i]))
            );
        }
    }

    [Fact]
    public void A_column_of_an_odd_type_is_left_out_and_the_others_are_read()
    {
        var (data, notes) = ParquetImport.Read(Path.Combine(Samples, "odd-types.parquet"), []);
        Assert.Equal(["nothing", "x"], data.Variables.Select(variable => variable.Name));
        Assert.Equal([Missing.Value, Missing.Value, 5, 6], [.. data["nothing"].NumberArray, .. data["x"].NumberArray]);
        Assert.Equal(["list", "struct", "image"], notes.Select(note => note.Split(' ')[1]));
    }

    private static object Expected(string column, int i) =>
        column switch
        {
            "u64" => (ulong.MaxValue - (ulong)i).ToString(CultureInfo.InvariantCulture),
            "town" or "bytes" => Towns[i % 6],
            "code" => $"{i:D3}",
            "uuid" => $"80000000-0000-0000-0000-{i:x12}",
            _ => Number(column, i),
        };

    private static double Number(string column, double i) =>
        column switch
        {
            "flag" => i > 20 || i % 3 == 0 ? 1 : 0,
            "i8" => (3 * i) - 128,
            "u8" => 255 - i,
            "i16" => 32767 - (900 * i),
            "u16" => 65535 - i,
            "i32" => Math.Pow(-1, i) * (int.MaxValue - i),
            "u32" => uint.MaxValue - i,
            "i64" => Math.Pow(-1, i) * (Math.Pow(2, 52) + i),
            "f16" => i / 4,
            "f32" => (i / 8) - 3,
            "f64" => i / 7,
            "cents" => ((12345 * i) - 99999) / 100,
            "fine" => (i - 30) / 10,
            "day" => (1000 * i) - 20000 + 3653,
            "millis" or "micros" or "nanos" => Epoch + (1e11 * (i - 30)) + 1,
            "time32" or "time64" => (1000 * i) + 1,
            _ => throw new ArgumentException(column),
        };
}
