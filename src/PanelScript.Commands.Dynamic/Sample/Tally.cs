namespace PanelScript.Commands.Dynamic;

/// <summary>Rows in cells that must each have one value. Its keys are classes, so that a first fit need not wait for new code.</summary>
internal sealed class Tally
{
    private readonly Dictionary<Key, Cell> _cells = [];

    public int Count => _cells.Count;

    public IEnumerable<Cell> Cells => _cells.Values;

    public bool Has(double past) => _cells.ContainsKey(new(past, 0));

    /// <summary>Counts a row. False if its cell has another value.</summary>
    /// <param name="past">What is known of past outcomes.</param>
    /// <param name="setting">What else the value may depend on.</param>
    public bool Admits(double value, double past, double setting = 0)
    {
        var key = new Key(past, setting);
        if (!_cells.TryGetValue(key, out var cell))
            _cells[key] = cell = new(past, setting, value);
        cell.Rows++;
        return HandMadeStates.Agree(cell.Value, value);
    }

    /// <summary>Within each setting, the repeats of any value but the commonest. There are none unless the past plays a part.</summary>
    public int Departures() =>
        Cells
            .GroupBy(cell => cell.Setting)
            .Sum(alike => alike.Sum(cell => cell.Rows - 1) - alike.GroupBy(cell => cell.Value).Max(same => same.Sum(cell => cell.Rows - 1)));

    internal sealed class Cell(double past, double setting, double value)
    {
        public double Past { get; } = past;

        public double Setting { get; } = setting;

        public double Value { get; } = value;

        public int Rows { get; set; }
    }

    private sealed record Key(double Past, double Setting);
}
