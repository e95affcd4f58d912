namespace PanelScript.Interpreter;

/// <summary>An option's value that has options of its own.</summary>
internal interface IHasOptions
{
    OptionValues Options { get; }
}

/// <summary>The options that were given, checked against those declared and read into their types.</summary>
internal class OptionValues
{
    private readonly List<(Option Option, object? Value)>? _given;

    /// <param name="command">The command whose help lists the options; null for those within another option.</param>
    public OptionValues(IReadOnlyList<Option> declared, string text, string? command = null)
    {
        if (text.Length > 0)
        {
            _given = [];
            var seen = new List<OptionItem>();
            bool HasArgument(Option option) => seen.Exists(item => item.Argument is not null && option.Matches(item.Name));
            foreach (var item in OptionParser.Parse(text))
            {
                // Macros often repeat an option word for word, which leaves no doubt about what is meant.
                var option = Match(item, declared, command);
                var addsNothing = seen.Contains(item) || (option.ArgumentIsOptional && item.Argument is null);

                // In se se(3), the one with an argument counts.
                if (!option.IsRepeatable && !addsNothing && option.ArgumentIsOptional && !HasArgument(option))
                    _given.RemoveAll(entry => ReferenceEquals(entry.Option, option));
                if (option.IsRepeatable || option.LaterWins || !Has(option) || !addsNothing)
                    Add(option, item);
                seen.Add(item);
            }
        }
        for (var i = 0; i < declared.Count; i++)
        {
            if (declared[i].IsRequired && !Has(declared[i]))
                throw Errors.Invalid($"option {declared[i].Name}() required");
        }
    }

    public bool Has(Option option) => IndexOf(option) >= 0;

    /// <summary>The option's value, or its fallback if it was not given.</summary>
    public T Get<T>(Option<T> option) => IndexOf(option) is >= 0 and var index ? (T)_given![index].Value! : option.Fallback;

    /// <summary>Every value of a repeatable option, in the order given.</summary>
    public List<T> All<T>(Option<T> option) =>
        [.. (_given ?? []).Where(entry => ReferenceEquals(entry.Option, option)).Select(entry => (T)entry.Value!)];

    /// <summary>Which of these options was given; null if none, and an error if several.</summary>
    public Option? OneOf(params Option[] options) =>
        Array.FindAll(options, Has) switch
        {
            [] => null,
            [var only] => only,
            var several => throw Errors.OptionsConflict(several[0], several[1]),
        };

    /// <summary>Names the cosmetic options that were given, here or within another option.</summary>
    public void NoteCosmetic(OutputSink output)
    {
        if (_given is not null && output.IsShown && CosmeticNames().Distinct().ToList() is [_, ..] names)
            output.Line($"(note: cosmetic options not carried out: {string.Join(", ", names)})");
    }

    /// <summary>The command as these options would have it run.</summary>
    public ICommand Around(ICommand command)
    {
        for (var i = 0; i < _given?.Count; i++)
            command = (_given[i].Value as ICommandWrapper)?.Around(command) ?? command;
        return command;
    }

    public static Option Match(OptionItem item, IReadOnlyList<Option> declared, string? command = null)
    {
        var named = declared.Where(option => option.Matches(item.Name)).ToList();
        var fitting = named.FindAll(option => option.ArgumentIsOptional || option.Placeholder is null == item.Argument is null);
        if (fitting.Count > 0)
            return fitting.Find(option => option.Name == item.Name) ?? fitting[0];
        if (named.Count > 0)
            throw new ScriptError(
                198,
                $"option {item.Name} incorrectly specified",
                $"write {named[0].Diagram}"
            )
            { Option = item };

        var hint = OptionHints.For(item, declared, command);
        throw new ScriptError(198, $"option {item.Name}{(item.Argument is null ? "" : "()")} not allowed", hint)
        {
            IsUnsupported = true,
            Option = item,
        };
    }

    private IEnumerable<string> CosmeticNames() =>
        (_given ?? []).SelectMany(entry =>
            entry.Option.IsCosmetic
                ? [entry.Option.Name]
                : (entry.Value as IHasOptions)?.Options.CosmeticNames().Select(name => $"{name} in {entry.Option.Name}()") ?? []
        );

    private int IndexOf(Option option)
    {
        var index = (_given?.Count ?? 0) - 1;
        while (index >= 0 && !ReferenceEquals(_given![index].Option, option))
            index--;
        return index;
    }

    private void Add(Option option, OptionItem item)
    {
        // As in Stata, an option that a macro left empty is not given. One of several, such as margins' at(), still counts.
        if (item.Argument is { } argument && string.IsNullOrWhiteSpace(argument) && !option.IsRepeatable)
        {
            if (option.ArgumentIsOptional)
                _given!.Add((option, option.ReadArgument(null)));
            return;
        }
        if (option.Cancels is not null)
            _given!.RemoveAll(entry => ReferenceEquals(entry.Option, option.Cancels));
        if (Has(option) && !option.IsRepeatable && !option.LaterWins && option.Placeholder is not null)
            throw Errors.Invalid($"option {option.Name}() is given more than once");
        try
        {
            _given!.Add((option, option.ReadArgument(item.Argument)));
        }
        catch (Exception exception) when (exception is ScriptError or SyntaxException or DataException)
        {
            var error = ScriptError.From(exception);
            throw new ScriptError(error.Code, $"option {option.Name}(): {error.Message}", error.Hint)
            {
                IsUnsupported = error.IsUnsupported,
                Option = error.Option ?? item,
            };
        }
    }
}
