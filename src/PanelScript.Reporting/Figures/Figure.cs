namespace PanelScript.Reporting;

/// <summary>
/// A graph as data, with no plotting library in it. graph save writes these types as JSON, so their names must last.
/// </summary>
internal sealed record Figure(List<PlotPanel> Panels)
{
    public string? Title { get; init; }

    public string? Note { get; init; }

    public int Columns { get; init; } = (int)Math.Ceiling(Math.Sqrt(Panels.Count));

    /// <summary>In inches.</summary>
    public double Width { get; init; } = 6;

    public double Height { get; init; } = 4;

    /// <summary>The same figure, with one range for the x axes of all panels, or the y axes, or both.</summary>
    public Figure WithCommonAxes(bool x, bool y)
    {
        double[] Ends(bool vertical) =>
            Panels.SelectMany(panel => panel.Values(vertical)).ToList() is [_, ..] all ? [all.Min(), all.Max()] : [];
        var (across, up) = (x ? Ends(vertical: false) : [], y ? Ends(vertical: true) : []);
        return this with
        {
            Panels = Panels.ConvertAll(panel => panel with { X = panel.X.Including(across), Y = panel.Y.Including(up) }),
        };
    }
}

/// <summary>One pair of axes and what is drawn on them.</summary>
internal sealed record PlotPanel(List<PlotLayer> Layers)
{
    public PlotAxis X { get; init; } = new();

    public PlotAxis Y { get; init; } = new();

    /// <summary>The axis at the right, if some layer uses it.</summary>
    public PlotAxis SecondY { get; init; } = new();

    public string? Title { get; init; }

    public string? Subtitle { get; init; }

    public string? Note { get; init; }

    public List<LegendKey> Legend { get; init; } = [];

    /// <summary>As on a clock; 6 is below the plot.</summary>
    public int LegendPosition { get; init; } = 6;

    public bool LegendInside { get; init; }

    /// <summary>All that an axis must cover.</summary>
    public IEnumerable<double> Values(bool vertical, bool second = false) =>
        Layers
            .Where(layer => !vertical || layer.OnSecondAxis == second)
            .SelectMany(layer => layer.Values(vertical))
            .Concat(
                (
                    second ? SecondY
                    : vertical ? Y
                    : X
                ).Included
            )
            .Where(double.IsFinite);
}

internal sealed record LegendKey(int Layer, string Text);

internal sealed record AxisTick(double Value, string? Text = null);

internal sealed record PlotAxis
{
    public string? Title { get; init; }

    /// <summary>Null to choose round numbers.</summary>
    public List<AxisTick>? Ticks { get; init; }

    /// <summary>The %fmt of the ticks' labels.</summary>
    public string? Format { get; init; }

    /// <summary>Values that the axis covers, whatever the data.</summary>
    public double[] Included { get; init; } = [];

    /// <summary>Reference lines.</summary>
    public List<AxisLine> Lines { get; init; } = [];

    public bool IsLog { get; init; }

    public bool IsReversed { get; init; }

    public double Angle { get; init; }

    /// <summary>Null for the default: lines across, and none upright.</summary>
    public bool? Grid { get; init; }

    public PlotAxis Including(IEnumerable<double> values) => this with { Included = [.. Included, .. values] };

    /// <summary>Named places from 0 up. On an upright axis the first is at the top.</summary>
    public static PlotAxis Categories(IReadOnlyList<string> names, bool upright) =>
        new()
        {
            Ticks = [.. names.Select((name, k) => new AxisTick(k, name))],
            Included = [-0.4, names.Count - 0.6],
            IsReversed = upright,
            Grid = false,
        };
}

internal sealed record AxisLine(double Value, PlotStyle Style);
