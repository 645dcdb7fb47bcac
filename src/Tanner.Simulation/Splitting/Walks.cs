namespace Tanner.Simulation;

/// <summary>
/// Spreads frames over a level by Metropolis walks, in which a move stands if the frame is still in the level.
/// </summary>
/// <remarks>
/// Every start lies in the last level too, but a decoder can fail in weaker noise and not in stronger, so the new level
/// reaches beyond the last. How far differs between kinds of failure, so each walk must find its own factor. The start
/// takes a random place among the walk's stops, and the walk goes both ways from it. A walk is then drawn in proportion
/// to its stops in the last level, and dividing by their share undoes that. Both of its ends become frames.
/// </remarks>
internal sealed class Walks(Crew crew, CodewordPool pool, Particle[] ends, Func<ulong> nextKey)
{
    public const int Count = Population.Size / 2;

    private const int Stops = 13;
    private const int MovesToStop = 8;
    private const double BestAcceptance = 0.25;
    private const float LeastStep = 1e-3f;

    /// <summary>Below this much renewal of its noise along a walk, a population counts as stuck.</summary>
    private const double LeastRenewal = 0.02;

    private float step = 0.5f;

    public bool IsStuck { get; private set; }

    /// <summary>Both ends of each walk must hold its start. It returns the factor of each.</summary>
    public double[] Run(Level level, Level? last)
    {
        int[] startPlaces = [.. Enumerable.Range(0, Count).Select(_ => (int)(nextKey() % Stops))];
        int[] stopsInLast = [.. Enumerable.Repeat(1, Count)];
        double renewal = 0;
        for (int leg = 0; leg < Stops - 1; leg++)
        {
            for (int move = 0; move < MovesToStop; move++)
            {
                renewal += Move(level, Moving);
            }

            if (last is Level earlier)
            {
                CountStops(earlier, Moving, stopsInLast);
            }

            Particle Moving(int walk) => ends[(2 * walk) + (leg < startPlaces[walk] ? 0 : 1)];
        }

        IsStuck |= renewal < LeastRenewal;
        return Array.ConvertAll(stopsInLast, stops => last is null ? 1 : (double)Stops / stops);
    }

    /// <summary>Adds 1 for each walk that now stands in a level.</summary>
    private void CountStops(Level level, Func<int, Particle> moving, int[] stops)
    {
        crew.Run(new Pass(level, pool, Count, moving, Tally));

        void Tally(int walk, Particle tried) => stops[walk] += level.Holds(tried.Verdict) ? 1 : 0;
    }

    /// <summary>
    /// Tries a move in every walk, tunes the step, and returns the share of the noise that was renewed.
    /// </summary>
    private double Move(Level level, Func<int, Particle> moving)
    {
        int accepted = 0;
        crew.Run(new Pass(level, pool, Count, moving, Judge) { Step = step, Key = nextKey() });
        double share = (double)accepted / Count;
        double renewal = share * step * step / 2;

        // Rounding makes some failures end at the least move. Chasing a fixed share would then shrink the step to 0.
        double aim = Math.Min(BestAcceptance, step);
        float growth = (float)(1 + ((share - aim) / 2));
        step = Math.Clamp(step * growth, LeastStep, 1);
        return renewal;

        void Judge(int walk, Particle moved)
        {
            if (level.Holds(moved.Verdict))
            {
                moving(walk).CopyFrom(moved);
                Interlocked.Increment(ref accepted);
            }
        }
    }
}
