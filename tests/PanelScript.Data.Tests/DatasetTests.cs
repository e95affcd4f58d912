namespace PanelScript.Data.Tests;

public class DatasetTests
{
    private static Dataset Panel(double[] ids, double[] times, double delta = 1)
    {
        var data = new Dataset(ids.Length) { Panel = new("id", "t", delta) };
        data.Add(Variable.Compact("id", ids));
        data.Add(Variable.Compact("t", times));
        return data;
    }

    [Theory] // The ranges of Stata's storage types.
    [InlineData("byte", 100, "byte")]
    [InlineData("byte", 101, "int")]
    [InlineData("int", 32_741, "long")]
    [InlineData("int", 0.5, "float")]
    [InlineData("long", 0.5, "double")]
    [InlineData("long", 2_147_483_621, "double")]
    [InlineData("float", 16_777_217, "float")]
    [InlineData("float", 1e39, "double")]
    public void Storing_promotes_as_replace_does(string type, double value, string promoted)
    {
        var variable = Variable.AllMissing("x", StorageType.Parse(type)!.Value, 1);
        variable.Set(0, value);
        Assert.Equal(promoted, variable.Type.ToString());
        Assert.Equal(promoted == "float" ? (float)value : value, variable.Numbers[0]);
    }

    [Fact]
    public void Without_promotion_values_are_truncated_or_lost() =>
        Assert.Equal(
            [1, -1, Missing.Value, Missing.FromCode(3)],
            Variable.Numeric("x", StorageType.Byte, [1.9, -1.9, 101, Missing.FromCode(3)]).NumberArray
        );

    [Fact]
    public void Copies_share_cells_until_one_writes()
    {
        var data = Panel([1, 2], [1, 1]);
        var copy = data.Copy();
        Assert.Same(data["id"].NumberArray, copy["id"].NumberArray);

        data["id"].Set(0, 7);
        var cells = data["id"].NumberArray;
        data["id"].Set(1, 8);
        Assert.Same(cells, data["id"].NumberArray);
        Assert.Equal([1, 2], copy["id"].NumberArray);
    }

    [Fact]
    public void Editing_a_key_ends_the_sort_order_and_the_panel_index()
    {
        var data = Panel([1, 1, 1], [1, 2, 3]);
        data.Sort([data["id"], data["t"]]);
        Assert.Equal([-1, 0, 1], data.PanelIndex().Lag(1));

        data["t"].Set(2, 0);
        Assert.Equal([data["id"]], data.SortedBy);
        Assert.Equal([2, 0, -1], data.PanelIndex().Lag(1));
    }

    [Fact]
    public void Lags_follow_delta_and_stop_at_gaps_and_units()
    {
        var index = Panel([2, 1, 1, 1, Missing.Value, Missing.Value], [20, 15, 0, 5, 0, 5], delta: 5).PanelIndex();
        Assert.Equal([-1, -1, -1, 2, -1, -1], index.Lag(1));
        Assert.Equal([-1, -1, -1, 1, -1, -1], index.Lag(-2));
    }

    [Fact]
    public void Hidden_columns_move_with_their_rows()
    {
        var data = Panel([3, 1, 2], [1, 1, 1]);
        data.SetHidden("sample", Variable.Compact("sample", [1, 0, 0]));
        data.Sort([data["id"]]);
        data.KeepRows([false, true, true]);
        data.Extend(3);
        Assert.Equal([0, 1, Missing.Value], data.Hidden("sample")!.NumberArray);
    }

    [Theory]
    [MemberData(nameof(RandomData.Seeds), MemberType = typeof(RandomData))]
    public void Sorting_and_grouping_agree_with_the_stable_sort_of_LINQ(int seed)
    {
        var (data, random) = (RandomData.Create(seed), new Random(seed));
        data.TakeRows(random.GetItems(Rows.All(data.RowCount), 500));
        for (var trial = 0; trial < 20; trial++)
        {
            var keys = random.GetItems([.. data.Variables], random.Next(1, 4));
            var expected = keys.Aggregate(Rows.All(500).OrderBy(_ => 0), (order, key) =>
                    key.IsString
                        ? order.ThenBy(
                            row => Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes(key.StringArray[row])),
                            StringComparer.Ordinal
                        )
                        : order.ThenBy(row => key.NumberArray[row])
                )
                .ToArray();
            var groups = Groups.Of(keys, 500);
            Assert.Equal(expected, groups.Order);
            Assert.Equal(
                Enumerable.Range(0, 501).Where(i => i is 0 or 500 || RowOrder.Compare(keys, expected[i - 1], expected[i]) != 0),
                groups.Starts
            );
        }
    }
}
