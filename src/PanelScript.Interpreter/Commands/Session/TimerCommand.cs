using System.Diagnostics;

namespace PanelScript.Interpreter;

internal sealed class TimerCommand : ICommand
{
    public CommandSyntax Syntax { get; } =
        new("timer", "Time sections of a do-file")
        {
            Needs = Parts.Anything,
            Usage = "on # | off # | list [#] | clear [#]",
            Examples = ["timer on 1", "timer off 1", "timer list"],
        };

    public void Run(Invocation call, Workspace workspace)
    {
        var timers = workspace.State<Timers>().ByNumber;
        var (action, argument) = Lexical.SplitName(call.Main);
        var number = 0;
        if ((argument != "" || action is "on" or "off") && !(int.TryParse(argument, out number) && number is >= 1 and <= 100))
            throw Errors.Invalid("a timer's number must be from 1 to 100");
        var chosen = timers.Keys.Where(key => number == 0 || key == number).Order().ToList();

        switch (action)
        {
            case "on":
                timers.TryAdd(number, new());
                timers[number].Starts++;
                timers[number].Watch.Start();
                break;
            case "off":
                timers.GetValueOrDefault(number)?.Watch.Stop();
                break;
            case "clear":
                chosen.ForEach(key => timers.Remove(key));
                break;
            case "list":
                workspace.R = new();
                chosen.ForEach(key => List(key, timers[key], workspace));
                break;
            default:
                throw Errors.InvalidSyntax(Syntax);
        }
    }

    private static void List(int number, Timer timer, Workspace workspace)
    {
        var seconds = timer.Watch.Elapsed.TotalSeconds;
        (workspace.R[$"t{number}"], workspace.R[$"nt{number}"]) = (seconds, timer.Starts);
        workspace.Output.Line($"{number,4}: {seconds,9:F2} / {timer.Starts,8} = {seconds / timer.Starts,12:F4}");
    }

    private sealed class Timer
    {
        public Stopwatch Watch { get; } = new();

        public int Starts { get; set; }
    }

    private sealed class Timers : IWorkspaceState
    {
        public Dictionary<int, Timer> ByNumber { get; } = [];

        public void Clear() => ByNumber.Clear();
    }
}
