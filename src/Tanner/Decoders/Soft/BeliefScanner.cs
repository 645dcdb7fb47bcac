using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>The passes over the beliefs that come between iterations. Sets of lanes are bit masks.</summary>
internal abstract unsafe class BeliefScanner
{
    /// <summary>Repeats the start of each of so many columns past its end.</summary>
    public abstract void RepeatStarts(byte* firstColumn);

    /// <summary>Those of the lanes that satisfy every check.</summary>
    public abstract ulong Codewords(byte* beliefs, ulong lanes);

    /// <summary>Those of the lanes with no zero belief in the columns that hold the message.</summary>
    public abstract ulong Decided(byte* beliefs, ulong lanes);

    public static BeliefScanner Create<T>(BeliefLayout layout, int lanes, int[] messageColumns)
        where T : unmanaged
    {
        Factory<T> factory = new(layout, lanes, messageColumns);
        Simd.RunAllowingPairs(ref factory, layout.VectorBytes);
        return factory.Scanner!;
    }

    private struct Factory<T>(BeliefLayout layout, int lanes, int[] messageColumns) : IVectorJob
        where T : unmanaged
    {
        public BeliefScanner? Scanner { get; private set; }

        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector> => Scanner = new Compiled<T, TVector>(layout, lanes, messageColumns);
    }

    private sealed class Compiled<T, TVector>(BeliefLayout layout, int laneCount, int[] messageColumns) : BeliefScanner
        where T : unmanaged
        where TVector : unmanaged, ISimd<TVector>
    {
        [MethodImpl(Kernel)]
        public override void RepeatStarts(byte* firstColumn)
        {
            // A column shorter than a vector is doubled until it is long enough.
            for (int valid = layout.ColumnBytes; layout.Wraps && valid < layout.ColumnBytes + sizeof(TVector); valid += Math.Min(valid, sizeof(TVector)))
            {
                for (int column = 0; column < layout.Columns; column++)
                {
                    byte* start = firstColumn + layout.Home(column);
                    TVector.Store(start + valid, TVector.Load(start));
                }
            }
        }

        [MethodImpl(Kernel)]
        public override ulong Codewords(byte* beliefs, ulong lanes)
        {
            fixed (int* firstRead = layout.HomeReads)
            {
                int* read = firstRead;
                int vectors = layout.Vectors;
                foreach (int degree in layout.Degrees)
                {
                    TVector failed = default;
                    for (int vector = 0; vector < vectors; vector++)
                    {
                        TVector parity = default;
                        for (int* end = read + degree; read < end; read++)
                        {
                            parity ^= TVector.Load(beliefs + *read);
                        }

                        failed |= parity;
                    }

                    // Most calls end here, in the first row.
                    if ((lanes &= ~LanesWithSign(failed)) == 0)
                    {
                        break;
                    }
                }
            }

            return lanes;
        }

        [MethodImpl(Kernel)]
        public override ulong Decided(byte* beliefs, ulong lanes)
        {
            TVector undecided = default;
            int vectors = layout.Vectors;
            foreach (int column in messageColumns)
            {
                TVector* belief = (TVector*)(beliefs + layout.Home(column));
                for (int vector = 0; vector < vectors; vector++)
                {
                    undecided |= TVector.Equal<T>(belief[vector], default);
                }
            }

            return lanes & ~LanesWithSign(undecided);
        }

        /// <summary>Element i of a vector belongs to lane i mod F. Only the low F bits of the result mean anything.</summary>
        [MethodImpl(Inline)]
        private ulong LanesWithSign(TVector vector)
        {
            ulong signs = TVector.SignBits<T>(vector);
            for (int half = Math.Min(sizeof(TVector), Simd.WidestBytes) / sizeof(T) / 2; half >= laneCount; half /= 2)
            {
                signs |= signs >> half;
            }

            return signs;
        }
    }
}
