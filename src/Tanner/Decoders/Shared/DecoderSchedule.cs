namespace Tanner;

/// <summary>The order in which a soft decoder updates its checks.</summary>
public enum DecoderSchedule
{
    /// <summary>Row by row, each using what the rows before it found. It needs about half the iterations.</summary>
    Layered,

    /// <summary>All checks at once, from the beliefs of the previous iteration.</summary>
    Flooding,
}
