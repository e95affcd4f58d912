namespace PanelScript.Reporting;

internal enum LayerKind
{
    Markers,
    Line,
    Connected,

    /// <summary>A slice of a pie, whose size is the one <see cref="PlotLayer.Y"/>.</summary>
    Slice,

    /// <summary>This kind and those below run from <see cref="PlotLayer.Base"/> to <see cref="PlotLayer.Y"/>.</summary>
    Spikes,
    CappedSpikes,
    Band,
    Bars,
}

/// <summary>Points drawn in one way. NaN breaks a line.</summary>
internal sealed record PlotLayer(LayerKind Kind, double[] X, double[] Y)
{
    public double[] Base { get; init; } = [];

    /// <summary>What the legend calls it.</summary>
    public string Label { get; init; } = "";

    /// <summary>Its place in the sequence of default colours, markers and dashes.</summary>
    public int Pen { get; init; }

    public PlotStyle Style { get; init; } = new();

    /// <summary>X runs up the page, and Y across it.</summary>
    public bool IsHorizontal { get; init; }

    public bool OnSecondAxis { get; init; }

    public double BarWidth { get; init; } = 1;

    /// <summary>A text beside each point.</summary>
    public string[] Texts { get; init; } = [];

    private IEnumerable<double> RoomForTexts =>
        Kind == LayerKind.Bars && Texts.Length > 0 ? Y.Zip(Base, (end, start) => end + ((end - start) / 16)) : [];

    public IEnumerable<double> Values(bool vertical) =>
        vertical != IsHorizontal ? Y.Concat(Base).Concat(RoomForTexts)
        : Kind == LayerKind.Bars ? X.SelectMany(x => new[] { x - (BarWidth / 2), x + (BarWidth / 2) })
        : Texts.Length > 1 && X.Where(double.IsFinite).ToList() is [_, ..] known
            ? X.Append(known.Max() + ((known.Max() - known.Min()) / 14))
        : X;
}

/// <summary>Null leaves a choice to the layer's pen. Colours are ARGB, and sizes are relative to the default.</summary>
internal sealed record PlotStyle
{
    public uint? LineColor { get; init; }

    public uint? MarkerColor { get; init; }

    public uint? FillColor { get; init; }

    /// <summary>solid, dash, dot, dash_dot, longdash or blank.</summary>
    public string? Pattern { get; init; }

    /// <summary>O, D, T, S, X, + or i, for none.</summary>
    public char? Symbol { get; init; }

    public bool IsHollow { get; init; }

    public double MarkerSize { get; init; } = 1;

    public double LineWidth { get; init; } = 1;

    /// <summary>Where a point's text stands, as on a clock; 0 is on the point.</summary>
    public int TextPosition { get; init; } = 3;
}
