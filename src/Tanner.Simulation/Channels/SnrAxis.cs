namespace Tanner.Simulation;

/// <summary>Which energy a signal-to-noise ratio counts.</summary>
public enum SnrAxis
{
    /// <summary>That of a message bit.</summary>
    Ebn0,

    /// <summary>That of a symbol.</summary>
    Esn0,
}
