using System.Globalization;
using System.Text;

namespace PanelScript.Data;

/// <summary>Writes .dta files of formats 114, 117, 118 and 119, little-endian.</summary>
internal sealed class DtaWriter
{
    private const int MaxVariablesBefore119 = 32_767;

    private readonly Dataset data;
    private readonly DtaLayout layout;
    private readonly BinaryWriter output;
    private readonly DtaRowWriter rows;
    private readonly List<long> map = [0];
    private readonly List<string> notes = [];

    private DtaWriter(Dataset data, BinaryWriter output, int release)
    {
        if (data.Variables.Count > MaxVariablesBefore119)
        {
            release =
                release >= 118
                    ? 119
                    : throw new DataException(459, $"format {release} holds at most {MaxVariablesBefore119:N0} variables");
        }
        (this.data, this.output, layout) = (data, output, new(release));
        rows = new(data, layout, Encode);
    }

    /// <summary>Returns notes on any label that had to be cut. Format 118 becomes 119 where the variables need it.</summary>
    public static IReadOnlyList<string> Write(
        Dataset data,
        Stream stream,
        int release = 118,
        DateTime? saved = null,
        CancellationToken cancel = default
    )
    {
        using var output = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        var writer = new DtaWriter(data, output, release);
        writer.WriteFile(Timestamp(saved ?? DateTime.Now), cancel);
        return writer.notes;
    }

    public static string Timestamp(DateTime time) => time.ToString("d MMM yyyy HH:mm", CultureInfo.InvariantCulture).PadLeft(17);

    private void WriteFile(string timestamp, CancellationToken cancel)
    {
        WriteHeader(timestamp);
        Section("map", () => output.Write(new byte[layout.IsTagged ? 14 * sizeof(long) : 0]));
        Section("variable_types", () => Array.ForEach(rows.Types, type => Unsigned(layout.CodeOf(type), layout.TypeCodeSize)));
        ForEachVariable("varnames", variable => Name(variable.Name));
        Section("sortlist", WriteSortList);
        ForEachVariable("formats", variable => Field(variable.Format, layout.FormatSize, $"the format of {variable.Name}"));
        ForEachVariable("value_label_names", variable => Name(variable.ValueLabel));
        ForEachVariable("variable_labels", variable => Field(variable.Label, layout.LabelSize, $"the label of {variable.Name}"));
        Section("characteristics", WriteCharacteristics);
        Section("data", () => rows.WriteRows(output, cancel));
        Section("strls", () => rows.WriteStrLs(output));
        Section("value_labels", WriteValueLabels);
        if (layout.IsTagged)
        {
            map.Add(output.BaseStream.Position);
            Tag("</stata_dta>");
            map.Add(output.BaseStream.Position);
            output.BaseStream.Position = map[1] + "<map>".Length;
            map.ForEach(output.Write);
        }
    }

    private void WriteHeader(string timestamp)
    {
        Tag($"<stata_dta><header><release>{layout.Release}</release><byteorder>LSF</byteorder><K>");
        output.Write(layout.IsTagged ? [] : (byte[])[(byte)layout.Release, 2, 1, 0]);
        Unsigned(data.Variables.Count, layout.VariableCountSize);
        Tag("</K><N>");
        Unsigned(data.RowCount, layout.RowCountSize);
        if (!layout.IsTagged)
        {
            Field(data.Label, layout.LabelSize, "the data label");
            Field(timestamp, 18, "the time");
            return;
        }
        Tag("</N><label>");
        var label = Fit(data.Label, layout.LabelSize - 1, "the data label");
        Unsigned(label.Length, layout.Release == 117 ? 1 : 2);
        output.Write(label);
        Tag("</label><timestamp>");
        Unsigned(timestamp.Length, 1);
        Tag($"{timestamp}</timestamp></header>");
    }

    private void WriteSortList()
    {
        for (var i = 0; i <= data.Variables.Count; i++)
        {
            Unsigned(i < data.SortedBy.Count ? data.IndexOf(data.SortedBy[i]) + 1 : 0, layout.VariableCountSize);
        }
    }

    private void WriteCharacteristics()
    {
        var owners = data
            .Variables.Select(variable => (variable.Name, variable.Characteristics))
            .Prepend(("_dta", data.Characteristics));
        foreach (var (owner, characteristics) in owners)
        {
            foreach (var (key, text) in characteristics.Entries)
            {
                var bytes = Encode(text + "\0");
                output.Write(layout.IsTagged ? "<ch>"u8 : [1]);
                output.Write((2 * layout.NameSize) + bytes.Length);
                Name(owner);
                Name(key);
                output.Write(bytes);
                Tag("</ch>");
            }
        }
        output.Write(new byte[layout.IsTagged ? 0 : 5]);
    }

    private void WriteValueLabels()
    {
        foreach (var (name, table) in data.ValueLabels)
        {
            var entries = table.Entries.ToList();
            var texts = entries.ConvertAll(entry => Fit(entry.Value, ValueLabel.MaxBytes, $"a text of value label {name}"));
            var textSize = texts.Sum(text => text.Length + 1);
            Tag("<lbl>");
            output.Write(8 + (8 * entries.Count) + textSize);
            Name(name);
            output.Write(new byte[3]);
            output.Write(entries.Count);
            output.Write(textSize);
            var offset = 0;
            foreach (var text in texts)
            {
                output.Write(offset);
                offset += text.Length + 1;
            }
            entries.ForEach(entry => output.Write(DtaRowWriter.Integer(entry.Key, DtaLayout.FirstMissingLong)));
            texts.ForEach(text => output.Write((byte[])[.. text, 0]));
            Tag("</lbl>");
        }
    }

    private void ForEachVariable(string tag, Action<Variable> write) =>
        Section(tag, () => data.Variables.ToList().ForEach(write));

    private void Section(string tag, Action write)
    {
        map.Add(output.BaseStream.Position);
        Tag($"<{tag}>");
        write();
        Tag($"</{tag}>");
    }

    private void Tag(string tag) => output.Write(layout.IsTagged ? Encoding.ASCII.GetBytes(tag) : []);

    private void Unsigned(long value, int size)
    {
        for (var i = 0; i < size; i++)
        {
            output.Write((byte)(value >> (8 * i)));
        }
    }

    private void Name(string name) =>
        Field(
            Encode(name).Length < layout.NameSize
                ? name
                : throw new DataException(
                    459,
                    $"the name {name} is too long for format {layout.Release}",
                    "shorten it, or use save"
                ),
            layout.NameSize,
            name
        );

    private void Field(string text, int size, string what)
    {
        var bytes = Fit(text, size - 1, what);
        output.Write(bytes);
        output.Write(new byte[size - bytes.Length]);
    }

    private byte[] Fit(string text, int size, string what)
    {
        if (Encode(text) is var bytes && bytes.Length <= size)
        {
            return bytes;
        }
        notes.Add($"{what} was cut to {size:N0} bytes in the file");
        return Encode(StorageType.Truncate(text, size));
    }

    private byte[] Encode(string text)
    {
        const string Warning =
            "text that Windows-1252 cannot hold was written as UTF-8, which other programs may garble in this format";
        var legacy = layout.Release >= 118 ? null : TextCodec.EncodeLegacy(text);
        if (legacy is null && layout.Release < 118 && !notes.Contains(Warning))
        {
            notes.Add(Warning);
        }
        return legacy ?? Encoding.UTF8.GetBytes(text);
    }
}
