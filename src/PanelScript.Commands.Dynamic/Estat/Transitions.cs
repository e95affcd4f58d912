namespace PanelScript.Commands.Dynamic;

/// <summary>What a two-state Markov chain implies, given the chance of being in state 1 after a 0 and after a 1.</summary>
internal sealed record Transitions(Quantity Entry, Quantity Stay)
{
    public Quantity Exit => 1 - Stay;

    public Quantity SteadyState => Entry / (Entry + Exit);

    public Quantity MeanDuration => 1 / Exit;
}
