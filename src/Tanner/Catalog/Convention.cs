namespace Tanner;

/// <summary>Whose rules a code and its simulation follow.</summary>
public enum Convention
{
    /// <summary>TS 38.212, with the true rate in the noise and a decoder that stops on its own evidence.</summary>
    Standard,

    /// <summary>
    /// The course exercise: nothing punctured, the nominal rate in the noise, and a stop as soon as the message is
    /// right.
    /// </summary>
    Course,
}
