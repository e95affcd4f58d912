namespace PanelScript.Interpreter;

internal sealed class SetCommand : ICommand
{
    /// <summary>Settings of Stata's memory, window and graphs, which change no result here.</summary>
    private static readonly string[] WithoutEffect =
    [
        "MOre",
        "MEMory",
        "MATsize",
        "maxvar",
        "max_memory",
        "min_memory",
        "niceness",
        "segmentsize",
        "VIRTual",
        "PAGESize",
        "TRACEExpand",
        "TRACEIndent",
        "TRACENumber",
        "TRACESep",
        "TRACEHilite",
        "LOGType",
        "SCHeme",
        "Graphics",
        "PRINTColor",
        "COPYColor",
        "autotabgraphs",
        "SCROLLbufsize",
        "reventries",
        "varlabelpos",
        "CHECKsum",
        "httpproxy",
        "timeout1",
        "timeout2",
        "update_query",
        "sortseed",
        "sortrngstate",
        "cformat",
        "pformat",
        "sformat",
        "showbaselevels",
        "showomitted",
        "showemptycells",
        "fvlabel",
        "fvwrap",
        "lstretch",
        "iterlog",
        "matastrict",
        "matafavor",
        "matalnum",
        "matacache",
        "emptycells",
        "linegap",
        "dots",
        "maxdb",
        "odbcdriver",
        "httpproxyhost",
        "httpproxyport",
        "httpproxyauth",
        "update_interval",
        "update_prompt",
        "searchdefault",
        "notifyuser",
        "java_heapmax",
        "excelxlsxlargefile",
    ];

    private static readonly Option<bool> Permanently = Option.Flag(
        "PERManently",
        "accepted with a note; a setting lasts until PanelScript ends"
    );

    public CommandSyntax Syntax { get; } =
        new("set", "Change a setting; those for Stata's memory and window are accepted and do nothing")
        {
            Needs = Parts.Anything,
            Usage =
                "seed # | processors # | level # | type float|double | linesize # | maxiter # | varabbrev on|off"
                + " | trace on|off | tracedepth # | rmsg on|off",
            Options = [Permanently],
            Examples = ["set seed 123", "set processors 1", "set more off"],
        };

    public IEnumerable<Expr> Check(Invocation call)
    {
        using var scratch = new Workspace(new([]), TextWriter.Null);
        Run(call, scratch);
        return [];
    }

    public void Run(Invocation call, Workspace workspace)
    {
        var (name, value) = Lexical.SplitName(call.Main);
        var settings = workspace.Settings;
        if (call.Has(Permanently))
            workspace.Output.Line("(note: the setting lasts only until PanelScript ends)");
        if (Is("SEed") || Is("rngstate"))
            workspace.Random = RandomStream.FromState(value) ?? new((ulong)Whole(0, int.MaxValue));
        else if (Is("PROCessors"))
            settings.Processors = Whole(1, 1024);
        else if (Is("Level"))
            settings.Level = Number(10, 99.99);
        else if (Is("LInesize"))
            settings.LineSize = Whole(40, 255);
        else if (Is("maxiter"))
            settings.MaxIterations = Whole(0, 16_000);
        else if (Is("varabbrev"))
            settings.AbbreviatesVariables = Choice("on", "off") == "on";
        else if (Is("TYpe"))
            settings.DefaultType = StorageType.Parse(Choice("float", "double"))!.Value;
        else if (Is("TRace"))
            settings.Traces = Switch(settings.Traces);
        else if (Is("Rmsg"))
            settings.ShowsTimes = Switch(settings.ShowsTimes);
        else if (Is("TRACEDepth"))
            settings.TraceDepth = int.TryParse(value, out var depth) && depth > 0 ? depth : Kept(settings.TraceDepth, "a count");
        else if (Is("rng"))
            Choice("default", "mt64");
        else if (Is("dp"))
            Choice("period");
        else if (!Array.Exists(WithoutEffect, Is))
            throw new ScriptError(199, $"set {name} is not supported", $"write {Syntax.Diagram}");

        if (Is("SEed") && settings.Version < 14)
            workspace.Output.Warn(
                "note: the random numbers are those of Stata 14 and later; earlier versions had another generator"
            );

        bool Is(string spelling) => new Keyword(spelling).Matches(name);

        bool Switch(bool now) => value is "on" or "off" ? value == "on" : Kept(now, "on or off");

        // These settings change no result, so a wrong value does not stop a do-file.
        T Kept<T>(T now, string needed)
        {
            workspace.Output.Line($"(note: the setting is unchanged: set {name} needs {needed})");
            return now;
        }

        double Number(double min, double max) =>
            Lexical.TryNumber(value, out var number) && number >= min && number <= max
                ? number
                : throw Errors.Invalid($"set {name} needs a number from {min} to {max}");

        int Whole(int min, int max) =>
            Number(min, max) is var number && number == Math.Floor(number)
                ? (int)number
                : throw Errors.Invalid($"set {name} needs a whole number");

        string Choice(params string[] allowed) =>
            allowed.Contains(value)
                ? value
                : throw Errors.Unsupported($"set {name} {value} is not supported", $"it may be {string.Join(" or ", allowed)}");
    }
}
