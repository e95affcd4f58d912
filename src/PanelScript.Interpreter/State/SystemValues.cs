using System.Globalization;

namespace PanelScript.Interpreter;

/// <summary>c(): constants, settings and facts about the data.</summary>
internal static class SystemValues
{
    /// <summary>The Stata release whose behaviour and layout PanelScript follows.</summary>
    public const double StataVersion = 16;

    public static Value Of(string name, Workspace workspace) =>
        Number(name, workspace) is { } number ? new(number)
        : Text(name, workspace) is { } text ? new(text)
        : throw new ScriptError(133, $"c({name}) is not a value that PanelScript has");

    private static double? Number(string name, Workspace workspace) =>
        name switch
        {
            "N" => workspace.Data.RowCount,
            "k" => workspace.Data.Variables.Count,
            "width" => workspace.Data.Variables.Sum(variable => variable.Type.Width),
            "changed" => workspace.Data.Changed ? 1 : 0,
            "rc" => workspace.CapturedCode,
            "noisily" => workspace.Output.IsShown ? 1 : 0,
            "level" => workspace.Settings.Level,
            "linesize" => workspace.Settings.LineSize,
            "tracedepth" => workspace.Settings.TraceDepth,
            "maxiter" => workspace.Settings.MaxIterations,
            "processors" => workspace.Settings.Processors,
            "processors_mach" or "processors_max" or "processors_lic" => Environment.ProcessorCount,
            "version" or "stata_version" or "userversion" => StataVersion,
            "SE" or "MP" => 1,
            "bit" => 64,
            "matsize" or "max_matsize" or "max_matdim" => LabeledMatrix.MaxSize,
            "maxvar" or "max_k_theory" => Dataset.MaxVariables,
            "namelenchar" or "namelen" => Names.MaxLength,
            "maxstrvarlen" => StorageType.MaxStrWidth,
            "pi" => Math.PI,
            "minbyte" => -127,
            "maxbyte" => 100,
            "minint" => -32_767,
            "maxint" => 32_740,
            "minlong" => -2_147_483_647,
            "maxlong" => 2_147_483_620,
            "minfloat" => -MathF.BitDecrement((float)StorageType.FloatLimit),
            "maxfloat" => MathF.BitDecrement((float)StorageType.FloatLimit),
            "mindouble" => -Math.BitDecrement(Missing.Value),
            "maxdouble" => Math.BitDecrement(Missing.Value),
            "epsfloat" => Math.ScaleB(1, -23),
            "epsdouble" => Math.ScaleB(1, -52),
            "smallestdouble" => Math.ScaleB(1, -1022),
            _ => null,
        };

    private static string? Text(string name, Workspace workspace) =>
        name switch
        {
            "pwd" => workspace.Directory,
            "frame" => workspace.State<DataFrames>().Current.Name,
            "filename" => workspace.Data.FileName,
            "filedate" => workspace.Data.Timestamp,
            "type" => workspace.Settings.DefaultType.ToString(),
            "varabbrev" => workspace.Settings.AbbreviatesVariables ? "on" : "off",
            "adopath" => string.Join(';', workspace.Settings.AdoPath),
            "seed" or "rngstate" => workspace.Random.State,
            "rng" => "default",
            "rng_current" => "mt64",
            "more" => "off",
            "trace" => workspace.Settings.Traces ? "on" : "off",
            "rmsg" => workspace.Settings.ShowsTimes ? "on" : "off",
            "dp" => "period",
            "mode" => "",
            "console" => "console",
            "flavor" => "IC",
            "current_date" => DateTime.Now.ToString("d MMM yyyy", CultureInfo.InvariantCulture).PadLeft(11),
            "current_time" => DateTime.Now.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
            "os" => OperatingSystem.IsWindows() ? "Windows"
            : OperatingSystem.IsMacOS() ? "MacOSX"
            : "Unix",
            "username" => Environment.UserName,
            "hostname" => Environment.MachineName,
            "tmpdir" => Path.TrimEndingDirectorySeparator(Path.GetTempPath()),
            "dirsep" => "/",
            "alpha" => string.Join(' ', "abcdefghijklmnopqrstuvwxyz".ToCharArray()),
            "ALPHA" => Text("alpha", workspace)!.ToUpperInvariant(),
            "Mons" => string.Join(' ', DateTimeFormatInfo.InvariantInfo.AbbreviatedMonthNames[..12]),
            "Months" => string.Join(' ', DateTimeFormatInfo.InvariantInfo.MonthNames[..12]),
            "Wdays" => string.Join(' ', DateTimeFormatInfo.InvariantInfo.AbbreviatedDayNames),
            "Weekdays" => string.Join(' ', DateTimeFormatInfo.InvariantInfo.DayNames),
            _ => null,
        };
}
