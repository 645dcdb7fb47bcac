namespace Tanner.Simulation;

/// <param name="IsError">Whether the frame was lost.</param>
/// <param name="BitErrors">The wrong message bits in the end.</param>
/// <param name="Last">How its last transmission ended.</param>
/// <param name="Iterations">All that were run on it.</param>
/// <param name="Transmissions">How often it was sent.</param>
internal readonly record struct FrameOutcome(
    bool IsError,
    int BitErrors,
    DecodeResult Last,
    int Iterations,
    int Transmissions
);
