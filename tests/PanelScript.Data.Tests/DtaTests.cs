using static PanelScript.Data.Tests.RandomData;

namespace PanelScript.Data.Tests;

public class DtaTests
{
    private static byte[] Sample(int release) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Samples", $"format{release}.dta"));

    private static Dataset Read(byte[] bytes) => DtaReader.Read(new MemoryStream(bytes), "test.dta").Data;

    [Theory]
    [MemberData(nameof(Seeds), MemberType = typeof(RandomData))]
    public void Every_format_that_we_write_reads_back_whole(int seed)
    {
        var data = Described(Create(seed));
        foreach (var release in new[] { 114, 117, 118, 119 })
        {
            var back = Read(Written(stream => DtaWriter.Write(data, stream, release)).ToArray());
            AssertSameValues(data, back);
            Assert.Equal(data.Variables.SkipLast(1).Select(Description), back.Variables.SkipLast(1).Select(Description));
            Assert.Equal(release > 114, back["essay"].Type == StorageType.StrL);
            Assert.Equal(data.ValueLabels["answer"].Entries, back.ValueLabels["answer"].Entries);
            Assert.Equal((data.Label, data.Panel, "id"), (back.Label, back.Panel, back.SortedBy.Single().Name));
        }

        static object Description(Variable v) =>
            (v.Type, v.Format, v.Label, v.ValueLabel, string.Join('|', v.Characteristics.Entries));
    }

    [Theory] // Written by release 0.1, and never to be written again. pandas 1.5 reads these values from them.
    [InlineData(114)]
    [InlineData(117)]
    [InlineData(118)]
    [InlineData(119)]
    public void Files_saved_by_earlier_releases_still_open(int release)
    {
        var data = Read(Sample(release));
        Assert.Equal([1, 1, 2], data["id"].NumberArray);
        Assert.Equal([0.1f, Missing.FromCode(1), -2.5], data["wage"].NumberArray);
        Assert.Equal(["Köln", "", "Paris"], data["city"].StringArray);
        Assert.Equal("yes", data.LabelOf(data["works"], 1));
        Assert.Equal(new PanelSettings("id", "year", 2), data.Panel);
        Assert.Equal([(1, "hourly")], data["wage"].Characteristics.Notes);
    }

    [Fact]
    public void Over_32767_variables_are_saved_as_format_119()
    {
        var data = new Dataset(1);
        for (var i = 0; i < 32_768; i++)
            data.Add(Variable.Compact($"v{i}", [i]));
        var bytes = Written(stream => DtaWriter.Write(data, stream)).ToArray();
        Assert.True(bytes.AsSpan().StartsWith("<stata_dta><header><release>119"u8));
        Assert.Equal(32_767, Read(bytes)["v32767"].Numbers[0]);
    }

    [Fact]
    public void Format_114_refuses_a_string_that_it_would_cut()
    {
        var data = new Dataset(1);
        data.Add(Variable.Text("essay", [new string('x', 245)]));
        Assert.Contains("essay", Assert.Throws<DataException>(() => DtaWriter.Write(data, new MemoryStream(), 114)).Message);
    }

    [Fact]
    public void An_old_big_endian_file_keeps_integers_that_are_missing_codes_today()
    {
        // Format 104, laid out by hand: one byte variable x with the values 101 and 127, of which only 127 is missing.
        byte[] file =
        [
            104,
            1,
            1,
            0,
            0,
            1,
            0,
            0,
            0,
            2,
            .. new byte[32],
            (byte)'b',
            (byte)'x',
            .. new byte[8 + 4 + 7 + 9 + 32],
            101,
            127,
        ];
        Assert.Equal([101, Missing.Value], Read(file)["x"].NumberArray);
        Assert.Equal(StorageType.Int, Read(file)["x"].Type);
    }

    [Fact]
    public void A_false_sort_list_is_not_believed()
    {
        var data = new Dataset(2);
        data.DeclareSorted([data.Add(Variable.Compact("x", [2, 1]))]);
        Assert.Empty(Read(Written(stream => DtaWriter.Write(data, stream)).ToArray()).SortedBy);
    }

    [Fact]
    public void A_tagged_file_cut_anywhere_is_an_error_that_names_it()
    {
        var bytes = Sample(118);
        for (var length = 0; length < bytes.Length; length += 7)
            Assert.Contains("test.dta", Assert.Throws<DataException>(() => Read(bytes[..length])).Message);
    }

    [Theory]
    [InlineData(114)]
    [InlineData(117)]
    [InlineData(118)]
    [InlineData(119)]
    public void A_damaged_file_loads_or_gives_a_clean_error_without_a_large_allocation(int release)
    {
        var (original, random) = (Sample(release), new Random(release));
        var used = Enumerable.Range(1, original.Length - 1).Where(i => original[i] != 0 || original[i - 1] != 0).ToArray();
        for (var trial = 0; trial < 1500; trial++)
        {
            var bytes = original.ToArray();
            foreach (var place in random.GetItems(used, random.Next(1, 4)))
                bytes[place] = random.GetItems<byte>([0, 1, 127, 255, (byte)random.Next(256)], 1)[0];
            var before = GC.GetAllocatedBytesForCurrentThread();
            var fault = Record.Exception(() => Read(bytes));
            Assert.True(fault is null or DataException { Code: 610 or 612 }, $"trial {trial}: {fault}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
        }
    }

    [Theory] // An alias has the type code 65525 and no cells, as in the frames that Stata 18 saved for R's readstata13.
    [InlineData(118, 120)]
    [InlineData(119, 121)]
    public void Formats_with_aliases_give_their_other_variables(int basis, int release)
    {
        var data = new Dataset(1);
        data.Add(Variable.Numeric("alias", StorageType.Byte, [1]));
        data.Add(Variable.Numeric("x", StorageType.Double, [2.5]));
        data.Add(Variable.Text("essay", ["long"], StorageType.StrL));
        var latin = System.Text.Encoding.Latin1;
        var file = latin.GetString(Written(stream => DtaWriter.Write(data, stream, basis)).ToArray())
            .Replace($"<release>{basis}", $"<release>{release}")
            .Replace("<variable_types>\u00FA\u00FF", "<variable_types>\u00F5\u00FF")
            .Replace("<data>\u0001", "<data>");

        var (back, notes) = DtaReader.Read(new MemoryStream(latin.GetBytes(file)), "test.dta");
        Assert.Equal((2, 2.5, "long"), (back.Variables.Count, back["x"].Numbers[0], back["essay"].Strings[0]));
        Assert.StartsWith("alias was left out", Assert.Single(notes));
    }
}
