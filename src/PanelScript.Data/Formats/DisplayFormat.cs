namespace PanelScript.Data;

internal enum FormatKind
{
    General,
    Fixed,
    Exponential,
    Hex,
    Text,
    Time,
}

internal enum Justification
{
    Right,
    Left,
    Centre,
}

/// <summary>A display format such as %9.0g, %-12s, %010.2fc or %tdCCYY-NN-DD.</summary>
internal sealed record DisplayFormat(FormatKind Kind, int Width, int Decimals = 0)
{
    public Justification Justification { get; init; }

    public bool Commas { get; init; }

    public bool LeadingZeros { get; init; }

    /// <summary>%9,2f: a comma marks the decimals and a point the thousands.</summary>
    public bool DecimalComma { get; init; }

    /// <summary>Set when <see cref="Kind"/> is Time.</summary>
    public TimeFormat? Time { get; init; }

    public bool IsString => Kind == FormatKind.Text;

    /// <summary>%w.0g.</summary>
    public static DisplayFormat General(int width) => new(FormatKind.General, width);

    /// <summary>%w.df.</summary>
    public static DisplayFormat Fixed(int width, int decimals) => new(FormatKind.Fixed, width, decimals);

    public static DisplayFormat Parse(string text) =>
        TryParse(text) ?? throw new DataException(120, $"invalid %format {text}", "formats look like %9.0g, %8.2f, %12s or %td");

    /// <summary>The variable's format, or its type's default where a file gave it one that cannot be used.</summary>
    public static DisplayFormat Of(Variable variable) =>
        TryParse(variable.Format) is { } format && format.IsString == variable.IsString
            ? format
            : Parse(variable.Type.DefaultFormat);

    public static DisplayFormat? TryParse(string text)
    {
        var rest = text.AsSpan();
        if (!Take(ref rest, '%'))
        {
            return null;
        }
        var justification =
            Take(ref rest, '-') ? Justification.Left
            : Take(ref rest, '~') ? Justification.Centre
            : Justification.Right;
        if (rest is ['t' or 'd', ..])
        {
            return TimeFormat.TryParse(rest) is { } time
                ? new(FormatKind.Time, time.Width) { Time = time, Justification = justification }
                : null;
        }
        var zeros = Take(ref rest, '0');
        var width = TakeNumber(ref rest);
        var decimalComma = Take(ref rest, ',');
        var decimals = decimalComma || Take(ref rest, '.') ? TakeNumber(ref rest) : -1;
        FormatKind? kind = rest switch
        {
            "g" or "gc" when decimals >= 0 => FormatKind.General,
            "f" or "fc" when decimals >= 0 => FormatKind.Fixed,
            "e" when decimals >= 0 => FormatKind.Exponential,
            "x" when width == 21 => FormatKind.Hex,
            "s" when decimals < 0 => FormatKind.Text,
            _ => null,
        };
        var widthIsValid = width is >= 1 and <= StorageType.MaxStrWidth || (width < 0 && kind == FormatKind.Text);
        return kind is null || !widthIsValid || decimals > StorageType.MaxStrWidth
            ? null
            : new(kind.Value, Math.Max(width, 0), Math.Max(decimals, 0))
            {
                Justification = justification,
                Commas = rest is [_, 'c'],
                LeadingZeros = zeros,
                DecimalComma = decimalComma,
            };
    }

    /// <summary>The number padded to the width, as <c>display</c> shows it.</summary>
    public string Format(double x) => Format(Text(x));

    /// <summary>The text padded to the width. It is never cut.</summary>
    public string Format(string text) =>
        Justification switch
        {
            Justification.Left => text.PadRight(Width),
            Justification.Centre => text.PadLeft((Width + text.Length) / 2).PadRight(Width),
            _ => text.PadLeft(Width),
        };

    /// <summary>The number without padding, as <c>string()</c> gives it.</summary>
    public string Text(double x)
    {
        if (Kind == FormatKind.Hex)
        {
            return HexFloat.Format(x);
        }
        if (!(Math.Abs(x) < Missing.Value))
        {
            return Missing.Name(x);
        }
        var text = Kind switch
        {
            FormatKind.General => NumberText.General(x, Width, Decimals, Commas),
            FormatKind.Fixed => NumberText.Fixed(x, Width, Decimals, Commas),
            FormatKind.Exponential => NumberText.Exponential(x, Decimals > 0 ? Decimals : Math.Max(Width - 7, 1)),
            FormatKind.Time => Time!.Text(x) ?? NumberText.General(x, 9),
            _ => throw new DataException(109, "type mismatch", "a %s format shows strings, not numbers"),
        };
        if (LeadingZeros && Justification == Justification.Right)
        {
            text = text[0] == '-' ? "-" + text[1..].PadLeft(Width - 1, '0') : text.PadLeft(Width, '0');
        }
        return DecimalComma
            ? string.Concat(
                text.Select(c =>
                    c == '.' ? ','
                    : c == ',' ? '.'
                    : c
                )
            )
            : text;
    }

    private static bool Take(ref ReadOnlySpan<char> rest, char wanted)
    {
        var found = rest.StartsWith(wanted);
        rest = found ? rest[1..] : rest;
        return found;
    }

    private static int TakeNumber(ref ReadOnlySpan<char> rest)
    {
        var number = -1;
        for (; rest is [>= '0' and <= '9', ..] && number < 100_000; rest = rest[1..])
        {
            number = (Math.Max(number, 0) * 10) + rest[0] - '0';
        }
        return number;
    }
}
