namespace Tanner.Simulation;

/// <summary>How error rates are found.</summary>
public enum SimulationMethod
{
    /// <summary>Send frames, and count those that fail.</summary>
    Plain,

    /// <summary>Estimate rates that are too low to count, by following failing frames to ever weaker noise.</summary>
    Splitting,
}
