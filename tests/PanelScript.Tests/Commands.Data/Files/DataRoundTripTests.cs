using PanelScript.Data;
using PanelScript.Interpreter;

namespace PanelScript.Tests;

/// <summary>Seeded properties of the data commands: a round trip, or a failure, leaves the data as they were.</summary>
public class DataRoundTripTests
{
    public static TheoryData<int> Seeds => [1, 2, 3, 4, 5];

    private static Script Panel(int seed) =>
        new Script().Run(
            $"""
            set seed {seed}
            set obs {12 * seed}
            generate long id = 40000000 + ceil(_n / 4)
            bysort id: generate byte t = 3 * _n
            generate double x = cond(runiform() < .2, .b, runiform())
            generate s = char(97 + floor(4 * runiform())) if runiform() < .8
            generate byte sex = mod(id, 2)
            label variable x "A label"
            """
        );

    private static string Contents(Dataset data) =>
        string.Join(
            '\n',
            data.Variables.Select(variable =>
                $"{variable.Name} {variable.Type} {variable.Label}: "
                + (variable.IsString ? string.Join(',', variable.StringArray) : string.Join(',', variable.NumberArray))
            )
        );

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Round_trips_give_back_the_data(int seed)
    {
        string[] trips =
        [
            "reshape wide x s, i(id) j(t)\nreshape long",
            "preserve\nreplace x = 1\ngsort -s\ncollapse x, by(sex)\nrestore",
            "generate u = runiform()\nsort u\ndrop u\nsort id t",
            "expand 3\nduplicates drop",
            "encode s, generate(code)\ndrop s\ndecode code, generate(s)\ndrop code\norder s, before(sex)",
            "tostring id, replace\ndestring id, replace",
            "gsort -x\nsave part\nkeep id t\nmerge 1:1 id t using part, assert(match) nogenerate",
            "save part\nkeep if sex\nsave odd\nuse if !sex using part\nappend using odd\nsort id t",
        ];
        foreach (var trip in trips)
        {
            using var script = Panel(seed);
            Assert.Equal(Contents(script.Workspace.Data), Contents(script.Run(trip).Workspace.Data));
        }
    }

    [Fact]
    public void The_examples_of_the_data_commands_run()
    {
        CommandEntry[] entries =
        [
            .. DataFileCommands.All,
            .. PanelSetupCommands.All,
            .. AttributeCommands.All,
            .. CombiningCommands.All,
            .. ObservationCommands.All,
            .. RecodingCommands.All,
            .. DerivedCommands.All,
            .. ReshapingCommands.All,
        ];
        Assert.All(entries.Select(entry => string.Join('\n', entry.Command.Syntax.Examples)), examples =>
        {
            using var script = new Script();
            script.Run(examples);
        });
    }

    [Theory]
    [InlineData("use absent, clear", 601)]
    [InlineData("use if absent using part, clear", 111)]
    [InlineData("merge 1:1 id using part", 459)]
    [InlineData("merge 1:1 id t using part, assert(master)", 9)]
    [InlineData("append using part absent", 601)]
    [InlineData("reshape wide x, i(id) j(t)", 9)]
    [InlineData("collapse x s, by(id)", 109)]
    [InlineData("xtset id sex", 451)]
    [InlineData("rename (x s) (y id)", 110)]
    [InlineData("expand 2, generate(x)", 110)]
    [InlineData("expand 1e9", 901)]
    [InlineData("recode x sex (1 = 2), generate(y t)", 110)]
    public void A_command_that_fails_leaves_the_data_as_they_were(string command, int code)
    {
        using var script = Panel(2).Run("save part\ngsort -x");
        var before = Contents(script.Workspace.Data);
        script.Output(command);
        Assert.Equal((code, before), (script.Code, Contents(script.Workspace.Data)));
    }
}
