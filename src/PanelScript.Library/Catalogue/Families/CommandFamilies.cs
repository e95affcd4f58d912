using PanelScript.Interpreter;

namespace PanelScript;

/// <summary>
/// The families of commands, in the order in which help shows them. Tables and plots come between the two lists.
/// </summary>
internal static class CommandFamilies
{
    public static CommandFamily[] Models =>
        [
            new("Dynamic panel models", DynamicCommands.All),
            new("Linear dynamic panels", GmmCommands.All),
            new("Your own likelihoods", FormulaCommands.All),
            new("Stata's estimators", EstimatorCommands.All),
            new("Other models", OtherModelCommands.All),
            new("Mixed models and correlated errors", PanelEstimatorCommands.All),
            new("Many fixed effects", FixedEffectCommands.All),
            new("Binary outcomes with fixed effects", FixedBinaryCommands.All),
            new("Instrumental variables", InstrumentCommands.All),
            new("After a fit", PostestimationCommands.All),
        ];

    public static CommandFamily[] LanguageAndData =>
        [
            new("Simulation and the bootstrap", ResamplingCommands.All),
            new("Language", LanguageCommands.All),
            new("Programming", ProgrammingCommands.All),
            new("Scalars and matrices", MatrixCommands.All),
            new("Session", SessionCommands.All),
            new("Creating variables", VariableCommands.All),
            new("Files", DataFileCommands.All),
            new("Frames", FrameCommands.All),
            new("Declaring a panel", PanelSetupCommands.All),
            new("Names, labels and formats", AttributeCommands.All),
            new("Combining data", CombiningCommands.All),
            new("Sorting and choosing rows", ObservationCommands.All),
            new("Recoding", RecodingCommands.All),
            new("Derived variables", DerivedCommands.All),
            new("Reshaping", ReshapingCommands.All),
            new("Describing data", StatisticsCommands.All),
            new("Help", HelpCommands.All),
        ];
}
