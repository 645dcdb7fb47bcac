using System.Runtime.CompilerServices;
using static Tanner.Compile;

namespace Tanner;

/// <summary>The passes over the beliefs that come between iterations. Sets of lanes are bit masks.</summary>
internal abstract unsafe class BeliefScanner
{
    /// <summary>Those of the lanes that satisfy every check, once their <see cref="Leaves"/> are mended.</summary>
    public abstract ulong Codewords(byte* beliefs, ulong lanes);

    /// <summary>Those of the lanes with no zero belief in a watched bit.</summary>
    public abstract ulong Decided(byte* beliefs, ulong lanes);

    public static BeliefScanner Create<T>(BeliefLayout layout, DecodingGraph graph)
        where T : unmanaged
    {
        Factory<T> factory = new(layout, graph);
        Simd.RunAllowingPairs(ref factory, layout.VectorBytes);
        return factory.Scanner!;
    }

    private struct Factory<T>(BeliefLayout layout, DecodingGraph graph) : IVectorJob
        where T : unmanaged
    {
        public BeliefScanner? Scanner { get; private set; }

        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector> => Scanner = new Compiled<T, TVector>(layout, graph);
    }

    private sealed class Compiled<T, TVector>(BeliefLayout layout, DecodingGraph graph) : BeliefScanner
        where T : unmanaged
        where TVector : unmanaged, ISimd<TVector>
    {
        private readonly int laneCount = layout.PositionBytes / sizeof(T);
        private readonly int[] watchedHomes = Array.ConvertAll(graph.WatchedColumns(), layout.Home);
        private readonly int[] watchedOffsets = Array.ConvertAll(graph.LooseWatchedBits(), layout.HomeOfBit);

        [MethodImpl(Kernel)]
        public override ulong Codewords(byte* beliefs, ulong lanes)
        {
            fixed (int* firstRead = layout.HomeReads)
            {
                // The heaviest rows come last, and are the likeliest to fail. Most calls end in the first that they look at.
                int* reads = firstRead + layout.HomeReads.Length;
                Layer[] layers = layout.Layers;
                for (int i = layers.Length - 1; i >= 0 && lanes != 0; i--)
                {
                    Layer layer = layers[i];
                    reads -= layer.Vectors * layer.Degree;
                    TVector failed = layer.EndsInLeaves
                        ? FailuresBeyondMending(beliefs, reads, layer)
                        : Failures(beliefs, reads, layer);
                    lanes &= ~LanesWithSign(failed);
                }
            }

            return lanes;
        }

        [MethodImpl(Kernel)]
        public override ulong Decided(byte* beliefs, ulong lanes)
        {
            TVector undecided = default;
            int vectors = layout.Vectors;
            foreach (int home in watchedHomes)
            {
                TVector* belief = (TVector*)(beliefs + home);
                for (TVector* end = belief + vectors; belief < end; belief++)
                {
                    undecided |= TVector.Equal<T>(*belief, default);
                }
            }

            // A load at a single bit starts with its lanes. What follows them is masked off.
            TVector inFirstLanes = default;
            foreach (int offset in watchedOffsets)
            {
                inFirstLanes |= TVector.Equal<T>(TVector.LoadRepeating(beliefs + offset), default);
            }

            return lanes & ~LanesWithSign(undecided) & ~TVector.SignBits<T>(inFirstLanes);
        }

        /// <summary>Its signs mark the failed checks of a layer. Two vectors at a time share the cost of the loop.</summary>
        [MethodImpl(Inline)]
        private static TVector Failures(byte* beliefs, int* reads, Layer layer)
        {
            TVector failed = default;
            nint degree = layer.Degree;
            for (int left = layer.Vectors; left > 0; left -= 2)
            {
                int* second = left > 1 ? reads + degree : reads;
                TVector firstParity = default;
                TVector secondParity = default;
                for (nint edge = 0; edge < degree; edge++)
                {
                    firstParity ^= TVector.Load(beliefs + reads[edge]);
                    secondParity ^= TVector.Load(beliefs + second[edge]);
                }

                failed |= firstParity | secondParity;
                reads = second + degree;
            }

            return failed;
        }

        [MethodImpl(Inline)]
        private static TVector FailuresBeyondMending(byte* beliefs, int* reads, Layer layer)
        {
            TVector failed = default;
            nint last = layer.Degree - 1;
            for (int left = layer.Vectors; left > 0; left--, reads += last + 1)
            {
                TVector parity = TVector.Load(beliefs + reads[last]);
                TVector leaf = TVector.Abs<T>(parity);
                TVector weakest = TVector.Broadcast(byte.MaxValue);
                for (nint edge = 0; edge < last; edge++)
                {
                    TVector belief = TVector.Load(beliefs + reads[edge]);
                    parity ^= belief;
                    weakest = Smaller(weakest, TVector.Abs<T>(belief));
                }

                failed |= parity & TVector.Equal<T>(Smaller(weakest, leaf), weakest);
            }

            return failed;
        }

        /// <summary>Magnitudes of either precision are in the order of their bits as unsigned integers.</summary>
        [MethodImpl(Inline)]
        private static TVector Smaller(TVector a, TVector b) =>
            sizeof(T) == 1 ? TVector.Min<byte>(a, b) : TVector.Min<uint>(a, b);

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
