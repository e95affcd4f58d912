namespace PanelScript.Commands.Data;

/// <summary>
/// What frlink declared, kept in the characteristics of the link variable. That variable holds each row's partner, numbered in
/// the order of the other frame's keys, so sorting either frame does it no harm.
/// </summary>
internal sealed record FrameLink(string Kind, string Frame, List<string> Keys, List<string> TheirKeys)
{
    private const string KindKey = "frlink_mtype",
        FrameKey = "frlink_fname",
        OwnKey = "frlink_vl0",
        TheirKey = "frlink_vl1";

    public static bool IsLink(Variable variable) => variable.Characteristics[FrameKey] != "";

    public static FrameLink Of(Variable variable) =>
        IsLink(variable) && variable.Characteristics is var noted
            ? new(noted[KindKey], noted[FrameKey], Lexical.Words(noted[OwnKey]), Lexical.Words(noted[TheirKey]))
            : throw new ScriptError(459, $"{variable.Name} is not a link to a frame", "make one with frlink");

    /// <summary>The link variable, and the other frame's data in the order that it refers to.</summary>
    public (Variable Link, Dataset Other) Match(string name, Workspace workspace)
    {
        var (frames, data) = (workspace.State<DataFrames>(), workspace.Data);
        var other = frames.DataOf(frames[Frame], workspace).Copy();
        other.Sort(TheirKeys.ConvertAll(key => other[key]));
        var keys = new Dataset(other.RowCount);
        foreach (var (own, theirs) in Keys.Zip(TheirKeys))
            keys.Add(other[theirs].Copy(own));

        var match = new KeyMatch(data, keys, Keys);
        if (match.RepeatedInUsing != Rows.None)
            throw Repeated(TheirKeys, other, match.RepeatedInUsing, $"frame {Frame}");
        if (Kind == "1:1" && match.RepeatedInMaster != Rows.None)
            throw Repeated(Keys, data, match.RepeatedInMaster, "the current frame");
        var (partners, (master, partner)) = (Missing.Column(data.RowCount), match.InTurn());
        foreach (var (row, theirs) in master.Zip(partner))
        {
            if (row != Rows.None && theirs != Rows.None)
                partners[row] = theirs + 1;
        }
        var link = Variable.Compact(name, partners);
        link.Characteristics = Characteristics
            .None.With(KindKey, Kind)
            .With(FrameKey, Frame)
            .With(OwnKey, string.Join(' ', Keys))
            .With(TheirKey, string.Join(' ', TheirKeys));
        return (link, other);
    }

    private static ScriptError Repeated(List<string> keys, Dataset data, int row, string where) =>
        new(
            459,
            $"{string.Join(' ', keys)} does not identify the rows of {where}",
            $"{string.Join(", ", keys.Select(key => $"{key} = {Cells.Show(data, data[key], row, labels: false)}"))} occurs again"
        );
}
