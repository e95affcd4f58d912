namespace PanelScript.Kernels;

/// <summary>What a formula is reduced to. The functions that users write are built from these.</summary>
internal enum Operation
{
    Constant,
    Input,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    Less,
    Equal,
    Cond,
    Abs,
    Floor,
    Sqrt,
    Exp,
    ExpM1,
    Ln,
    Ln1P,
    Tanh,
    Normal,
    NormalDen,
    LnNormal,

    /// <summary>φ(x)/Φ(x).</summary>
    InvMills,

    /// <summary>ln(1 + e^x).</summary>
    Softplus,
    InvLogit,

    /// <summary>1 - invlogit(x).</summary>
    InvLogitTail,
    LnGamma,
    Digamma,
    Trigamma,
}

/// <summary>How often a value changes during a fit.</summary>
internal enum Stage
{
    Constant,

    /// <summary>From row to row, and never with the parameters.</summary>
    Data,

    /// <summary>With the parameters, but not with the unit effect.</summary>
    Parameters,

    /// <summary>At every quadrature node.</summary>
    Effect,
}
