using System.Globalization;

namespace PanelScript.Interpreter;

/// <summary>A declared option. Capitals in its spelling mark the shortest abbreviation: "noCONStant", "INTPoints".</summary>
internal abstract record Option(Keyword Keyword, string? Placeholder, string Help)
{
    public string Name => Keyword.Name;

    /// <summary>Other spellings that mean the same.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>False for the many cosmetic options of graphs, which help and the reference leave out.</summary>
    public bool IsListed { get; init; } = true;

    /// <summary>It changes only the look of the output, and is not carried out. A note names it.</summary>
    public bool IsCosmetic { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>It may be given several times; <see cref="Invocation.All"/> has each.</summary>
    public bool IsRepeatable { get; init; }

    /// <summary>It changes only the look, so when it is given twice the later one counts.</summary>
    public bool LaterWins { get; init; }

    /// <summary>The option that this one switches off, if that was given before it.</summary>
    public Option? Cancels { get; init; }

    /// <summary>The parentheses may be left out, as in tobit's ll. The value is then the fallback.</summary>
    public bool ArgumentIsOptional { get; init; }

    /// <summary>For help: what holds when it is not given, if that is not its fallback. Empty to say nothing.</summary>
    public string? Default { get; init; }

    /// <summary>The options that its parentheses may hold.</summary>
    public IReadOnlyList<Option>? Inner { get; init; }

    public string Diagram =>
        Placeholder is null ? Name
        : ArgumentIsOptional ? $"{Name}[({Placeholder})]"
        : $"{Name}({Placeholder})";

    public static Option<bool> Flag(string spelling, string help) => new(new(spelling), null, help, false, _ => true);

    /// <summary>nolabel for label: it asks for the default.</summary>
    public static Option<bool> No(Option option) =>
        Flag("NO" + option.Keyword.Spelling, "switch off the option without no") with
        {
            Cancels = option,
            IsListed = false,
        };

    /// <summary>Options with any argument or none, which <see cref="OptionValues.NoteCosmetic"/> names.</summary>
    public static Option[] Cosmetic(string spellings) =>
        Array.ConvertAll<string, Option>(spellings.Split(' '), spelling =>
            Raw(spelling, "...", "cosmetic: accepted with a note, and not carried out") with
            {
                ArgumentIsOptional = true,
                IsRepeatable = true,
                IsListed = false,
                IsCosmetic = true,
            }
        );

    public static Option<int> Integer(
        string spelling,
        int fallback,
        string help,
        int min = int.MinValue,
        int max = int.MaxValue
    ) =>
        Of(spelling, "#", fallback, help, text =>
            Number(text, min, max) is var value && value == Math.Floor(value)
                ? (int)value
                : throw Errors.Invalid($"{text} is not a whole number")
        );

    public static Option<double> Real(
        string spelling,
        double fallback,
        string help,
        double min = double.MinValue,
        double max = double.MaxValue
    ) => Of(spelling, "#", fallback, help, text => Number(text, min, max));

    /// <summary>Text without its enclosing quotes; null if the option is absent.</summary>
    public static Option<string?> Text(string spelling, string help, string placeholder = "text") =>
        Of<string?>(spelling, placeholder, null, help, Lexical.Unquote);

    /// <summary>The argument exactly as typed; null if the option is absent.</summary>
    public static Option<string?> Raw(string spelling, string placeholder, string help) =>
        Of<string?>(spelling, placeholder, null, help, text => text);

    /// <summary>One name, such as that of a new variable; null if the option is absent.</summary>
    public static Option<string?> NewName(string spelling, string help, string placeholder = "newvar") =>
        Of<string?>(spelling, placeholder, null, help, text =>
            Lexical.IsName(Lexical.Unquote(text)) ? Lexical.Unquote(text) : throw Errors.InvalidName(text)
        );

    /// <summary>Empty if the option is absent.</summary>
    public static Option<Varlist> Varlist(string spelling, string help, string placeholder = "varlist") =>
        Of(spelling, placeholder, Syntax.Varlist.Empty, help, text => VarlistParser.Parse(Lexical.Unquote(text)));

    /// <summary>Empty if the option is absent.</summary>
    public static Option<IReadOnlyList<double>> Numlist(string spelling, string help) =>
        Of<IReadOnlyList<double>>(spelling, "numlist", [], help, text => NumlistParser.Parse(text, Missing.FromCode));

    public static Option<Expr?> Expression(string spelling, string help) =>
        Of<Expr?>(spelling, "exp", null, help, ExpressionParser.Parse);

    /// <summary>One of some words, which may have abbreviations. The value is the full word; the first is the default.</summary>
    public static Option<string> Choice(string spelling, string help, params string[] choices)
    {
        var words = Array.ConvertAll(choices, choice => new Keyword(choice));
        return Of(spelling, string.Join('|', words.Select(word => word.Name)), words[0].Name, help, text =>
            Array.Find(words, word => word.Matches(Lexical.Unquote(text)))?.Name
            ?? throw Errors.Invalid($"{text} is not one of {string.Join(", ", words.Select(word => word.Name))}")
        );
    }

    /// <summary>Options within an option, as in re(vce(robust)); null if the option is absent.</summary>
    public static Option<OptionValues?> Nested(string spelling, string help, params Option[] inner) =>
        Of<OptionValues?>(spelling, "options", null, help, text => new OptionValues(inner, text)) with
        {
            Inner = inner,
        };

    /// <summary>Any other type. <paramref name="read"/> sees no data, so that --check can run it.</summary>
    public static Option<T> Of<T>(string spelling, string placeholder, T fallback, string help, Func<string, T> read) =>
        new(new(spelling), placeholder, help, fallback, read);

    public bool Matches(string typed) =>
        Keyword.Matches(typed) || typed == Keyword.Spelling || Aliases.Any(alias => new Keyword(alias).Matches(typed));

    public abstract object? ReadArgument(string? argument);

    private static double Number(string text, double min, double max)
    {
        if (!Lexical.TryNumber(text, out var value))
            throw Errors.Invalid($"'{text}' found where a number was expected");
        return value >= min && value <= max
            ? value
            : throw Errors.Invalid(
                string.Create(CultureInfo.InvariantCulture, $"it must be at {(value < min ? $"least {min}" : $"most {max}")}")
            );
    }
}

/// <summary>Adjust one with <c>with</c>: <c>Option.Raw("at", ...) with { IsRepeatable = true }</c>.</summary>
internal sealed record Option<T>(Keyword Keyword, string? Placeholder, string Help, T Fallback, Func<string, T> Read)
    : Option(Keyword, Placeholder, Help)
{
    public override object? ReadArgument(string? argument) =>
        argument is null && Placeholder is not null ? Fallback : Read(argument ?? "");
}
