using System.IO.Compression;
using System.Text;
using PanelScript.Data;

namespace PanelScript.Tests;

/// <summary>The expected values are those that Samples/foreign.R gave to haven.</summary>
public sealed class ForeignFileTests : IDisposable
{
    private readonly Script _script = new();

    public ForeignFileTests()
    {
        foreach (var name in (string[])["survey.sav", "survey-plain.sav", "survey.zsav", "panel.xpt", "formats.xpf"])
            File.Copy(Repository.PathOf($"tests/PanelScript.Tests/Samples/{name}"), PathOf(name));
    }

    private Dataset Data => _script.Workspace.Data;

    public void Dispose() => _script.Dispose();

    [Theory]
    [InlineData("import spss using survey")]
    [InlineData("import spss survey-plain.sav, encoding(utf-8)")]
    [InlineData("import spss survey, zsav")]
    public void An_spss_file_keeps_its_values_and_labels(string command)
    {
        Assert.Contains("became . in union age; 3 in all", _script.Output(command));
        Assert.Equal([1, 2, 300000], Data["Person_id"].NumberArray);
        Assert.Equal([-0.1, 1e10 + 0.5, Missing.Value], Data["wage"].NumberArray);
        Assert.Equal([0, 1, Missing.Value], Data["union"].NumberArray);
        Assert.Equal([30, Missing.Value, Missing.Value], Data["age"].NumberArray);
        Assert.Equal([86_400_000, Missing.Value, -86_400_000], Data["born"].NumberArray);
        Assert.Equal(["Zürich", "", "a name of over eight bytes"], Data["town"].StringArray);
        Assert.Equal([string.Concat(Enumerable.Repeat("0123456789", 60)), "short", ""], Data["remark"].StringArray);
        Assert.Equal(("Hourly wage, €", "sí"), (Data["wage"].Label, Data.LabelOf(Data["union"], 1)));
    }

    [Fact]
    public void Part_of_an_spss_file_can_be_read()
    {
        _script.Run("import spss PERSON_ID if UNION == 1 using survey, case(upper)");
        Assert.Equal([2], Assert.Single(Data.Variables).NumberArray);
    }

    [Fact]
    public void A_transport_file_keeps_its_values_and_labels()
    {
        _script.Run("import sasxport5 panel");
        Assert.Equal([-0.1, 1e10 + 0.5, Missing.FromCode(1)], Data["y"].NumberArray);
        Assert.Equal([1, Missing.Value, -1], Data["born"].NumberArray);
        Assert.Equal(["Bern", "", "Sion"], Data["town"].StringArray);
        Assert.Equal(("Outcome", "%td", "yes"), (Data["y"].Label, Data["born"].Format, Data.LabelOf(Data["union"], 1)));
        _script.Run("import sasxport5 panel, novallabels clear");
        Assert.Empty(Data.ValueLabels);
    }

    [Fact]
    public void A_transport_file_may_hold_several_data_sets()
    {
        const int LibraryHeader = 240;
        File.WriteAllBytes(PathOf("two.xpt"), [.. Bytes("panel.xpt"), .. Bytes("formats.xpf")[LibraryHeader..]]);
        Assert.Contains("f: 2 obs of fmtname start label", _script.Output("import sasxport5 two, describe"));
        Assert.Contains("panel was read", _script.Output("import sasxport5 two"));
        Assert.Equal(3, Data.RowCount);
        _script.Run("import sasxport5 two, member(F) clear");
        Assert.Equal(["no", "yes"], Data["label"].StringArray);
    }

    [Theory]
    [InlineData("import spss", "survey.sav")]
    [InlineData("import spss", "survey-plain.sav")]
    [InlineData("import spss", "survey.zsav")]
    [InlineData("import sasxport5", "panel.xpt")]
    public void A_damaged_file_is_never_an_internal_error(string command, string file)
    {
        var (random, whole) = (new Random(1), Bytes(file));
        for (var trial = 0; trial < 150; trial++)
        {
            var bytes = trial % 3 == 0 ? whole[..random.Next(1, whole.Length - 80)] : [.. whole];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(PathOf("damaged.bin"), bytes);
            Assert.DoesNotContain("internal error", _script.Output($"{command} damaged.bin, clear"));
        }
    }

    [Fact]
    public void A_gzip_file_is_read_only_if_it_is_whole()
    {
        byte[] packed = [.. Packed("a,b\n1,2\n"), .. Packed(string.Concat(Enumerable.Range(0, 99).Select(k => $"{k},3\n")))];
        File.WriteAllBytes(PathOf("a.csv.gz"), packed);
        Assert.Equal(100, _script.Run("import delimited a.csv.gz").Number("_N"));
        foreach (var lost in (int[])[1, 8, 40])
        {
            File.WriteAllBytes(PathOf("a.csv.gz"), packed[..^lost]);
            Assert.Contains("cut short", _script.Output("import delimited a.csv.gz, clear"));
        }
    }

    [Fact]
    public void A_zip_file_is_unpacked_and_overwrites_only_when_asked()
    {
        Zip("in/a.csv", "b.csv", "c.txt");
        File.WriteAllText(PathOf("b.csv"), "mine");
        _script.Run("unzipfile pack, ifilter(\".*csv\")");
        Assert.Equal([1, 1], _script.Numbers("r(extracted)", "r(skipped)"));
        Assert.Equal(("content", "mine"), (File.ReadAllText(PathOf("in/a.csv")), File.ReadAllText(PathOf("b.csv"))));
        _script.Run("unzipfile pack.zip, replace ofilter(c.txt)");
        Assert.Equal(("content", false), (File.ReadAllText(PathOf("b.csv")), File.Exists(PathOf("c.txt"))));
    }

    [LinuxTheory]
    [InlineData("../out.txt")]
    [InlineData("in\\..\\..\\out.txt")]
    [InlineData("FOLDER/out.txt")]
    [InlineData("link/out.txt")]
    public void No_entry_of_a_zip_file_leaves_the_folder(string entry)
    {
        Zip("first.txt", entry.Replace("FOLDER", _script.Folder));
        Directory.CreateSymbolicLink(PathOf("data/link"), _script.Folder);
        Assert.Contains("outside the working directory", _script.Output("cd data\nunzipfile ../pack"));
        Assert.False(File.Exists(PathOf("out.txt")) || File.Exists(PathOf("data/first.txt")));
    }

    [Fact]
    public void A_changed_byte_in_a_zip_file_is_found()
    {
        Zip("a.txt");
        var bytes = Bytes("pack.zip");
        bytes[bytes.AsSpan().IndexOf("content"u8)]++;
        File.WriteAllBytes(PathOf("pack.zip"), bytes);
        Assert.Contains("damaged", _script.Output("unzipfile pack"));
        Assert.False(File.Exists(PathOf("a.txt")));
    }

    [LinuxFact]
    public void The_shell_works_in_the_working_directory_and_its_failure_is_noted()
    {
        Assert.Equal("word\n", _script.Output("cd data\n!echo word > said.txt\nshell cat said.txt")[^5..]);
        Assert.True(File.Exists(PathOf("data/said.txt")));
        Assert.Contains("status 3", _script.Output("quietly !exit 3"));
        Assert.Equal(0, _script.Code);
    }

    private static byte[] Packed(string text)
    {
        using var bytes = new MemoryStream();
        using (var packing = new GZipStream(bytes, CompressionLevel.Optimal))
            packing.Write(Encoding.UTF8.GetBytes(text));
        return bytes.ToArray();
    }

    private void Zip(params string[] entries)
    {
        using var archive = ZipFile.Open(PathOf("pack.zip"), ZipArchiveMode.Create);
        foreach (var entry in entries)
        {
            using var content = archive.CreateEntry(entry, CompressionLevel.NoCompression).Open();
            content.Write("content"u8);
        }
    }

    private byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));

    private string PathOf(string name) => Path.Combine(_script.Folder, name);
}
