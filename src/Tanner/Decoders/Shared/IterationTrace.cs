namespace Tanner;

/// <summary>What an iteration worked out for lane 0 of a matrix with Z = 1.</summary>
/// <param name="CheckMessages">For each one of H, row by row.</param>
/// <param name="Totals">For each bit.</param>
internal sealed record IterationTrace(double[] CheckMessages, double[] Totals);
