namespace PanelScript.Data.Tests;

/// <summary>Data sets with every storage type, awkward text and all the missing values, fixed by a seed.</summary>
internal static class RandomData
{
    private static readonly string[] Texts =
    [
        "",
        "a",
        "Düsseldorf",
        "Ã©",
        "two words",
        " padded ",
        "a,b;c",
        "say \"hi\"",
        "line\nbreak",
        "=1+1",
        "'quoted",
        "ραηδας",
        "😀",
        "_x000D_",
        "NA",
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    public static Dataset Create(int seed, bool extendedMissing = true)
    {
        var random = new Random(seed);
        var data = new Dataset(random.Next(2, 40));
        data.Add(Variable.Compact("id", [.. Enumerable.Range(1, data.RowCount).Select(row => (double)row)]));
        foreach (var type in new[] { StorageType.Byte, StorageType.Int, StorageType.Long, StorageType.Float, StorageType.Double })
        {
            data.Add(Variable.Numeric($"{type}_", type, [.. Enumerable.Range(0, data.RowCount).Select(_ => Number(type))]));
        }
        data.Add(Variable.Text("text", ["first", .. random.GetItems(Texts, data.RowCount - 1)]));
        data.Add(Variable.Text("essay", ["first", .. random.GetItems(Texts, data.RowCount - 1)], StorageType.StrL));
        return data;

        double Number(StorageType type) =>
            random.Next(5) == 0
                ? Missing.FromCode(extendedMissing ? random.Next(Missing.Count) : 0)
                : (random.NextDouble() - 0.6)
                    * (type.IsInteger ? Math.Pow(2, (8 * type.Width) - 1) : Math.Pow(10, random.Next(-20, 20)));
    }

    public static Dataset Described(Dataset data)
    {
        (data.Label, data["byte_"].Label, data["byte_"].ValueLabel, data["int_"].Format) = ("Données", "Größe", "answer", "%td");
        data.SetValueLabel("answer", new([new(-1, "no"), new(1, "sí"), new(Missing.FromCode(1), "refused")]));
        data["text"].Characteristics = Characteristics.None.WithNote("first note").With("source", "survey");
        data.Panel = new("id", null);
        data.Sort([data["id"]]);
        return data;
    }

    public static void AssertSameValues(Dataset expected, Dataset actual)
    {
        Assert.Equal(expected.Variables.Select(variable => variable.Name), actual.Variables.Select(variable => variable.Name));
        foreach (var (wanted, found) in expected.Variables.Zip(actual.Variables))
        {
            if (wanted.IsString)
                Assert.Equal(wanted.StringArray, found.StringArray);
            else
                Assert.Equal(wanted.NumberArray, found.NumberArray);
        }
    }

    public static MemoryStream Written(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        stream.Position = 0;
        return stream;
    }
}
