namespace Tanner;

/// <summary>
/// When a <see cref="Receiver"/> looks for the scale of a block's LLRs. A hard decoder never needs to.
/// </summary>
public enum LlrScaling
{
    /// <summary>
    /// A block that fails as given is decoded again at the scale that is found. One that decodes is not touched.
    /// </summary>
    OnFailure,

    /// <summary>From the start, which spares a first try for LLRs that are known to be off.</summary>
    Always,

    /// <summary>The LLRs are taken as given.</summary>
    Never,
}
