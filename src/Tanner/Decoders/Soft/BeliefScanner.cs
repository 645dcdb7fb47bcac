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
                // The heaviest rows come last, and are the likeliest to fail. Most calls end in the first that they
                // look at.
                int* reads = firstRead + layout.HomeReads.Length;
                Layer[] layers = layout.Layers;
                for (int i = layers.Length - 1; i >= 0 && lanes != 0; i--)
                {
                    Layer layer = layers[i];
                    reads -= layer.Vectors * layer.Degree;
                    if (layer.HasCut)
                    {
                        lanes = PassingWithCut(beliefs, reads, layer, lanes);
                        continue;
                    }

                    TVector failed = layer.EndsInLeaves
                        ? Failures<Yes>(beliefs, reads, layer)
                        : Failures<No>(beliefs, reads, layer);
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

        [MethodImpl(Kernel | MethodImplOptions.NoInlining)]
        private ulong PassingWithCut(byte* beliefs, int* reads, Layer layer, ulong lanes)
        {
            layout.Cut!.HideAtHome(beliefs);
            lanes &= ~LanesWithSign(Failures<No>(beliefs, reads, layer));
            layout.Cut.ShowAtHome(beliefs);
            return lanes;
        }

        /// <summary>
        /// Its signs mark the failed checks of a layer. Two vectors at a time share the cost of the loop.
        /// </summary>
        [MethodImpl(Inline)]
        private static TVector Failures<TMends>(byte* beliefs, int* reads, Layer layer)
            where TMends : struct, IChoice
        {
            TVector failed = default;
            nint degree = layer.Degree;
            for (int left = layer.Vectors; left > 0; left -= 2)
            {
                int* otherReads = left > 1 ? reads + degree : reads;
                Check<TMends> one = new(TVector.Load(beliefs, reads[degree - 1]));
                Check<TMends> other = new(TVector.Load(beliefs, otherReads[degree - 1]));
                for (nint edge = degree - 2; edge >= 0; edge--)
                {
                    one.Add(TVector.Load(beliefs, reads[edge]));
                    other.Add(TVector.Load(beliefs, otherReads[edge]));
                }

                failed |= one.Failed | other.Failed;
                reads = otherReads + degree;
            }

            return failed;
        }

        /// <summary>Magnitudes of either precision are in the order of their bits as unsigned integers.</summary>
        [MethodImpl(Inline)]
        private static TVector Smaller(TVector a, TVector b) =>
            sizeof(T) == 1 ? TVector.Min<byte>(a, b) : TVector.Min<uint>(a, b);

        /// <summary>
        /// Element i of a vector belongs to lane i mod F. Only the low F bits of the result mean anything.
        /// </summary>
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

        /// <summary>A vector of checks, from the belief in their last bit on.</summary>
        [method: MethodImpl(Inline)]
        private struct Check<TMends>(TVector last)
            where TMends : struct, IChoice
        {
            private readonly TVector leaf = TVector.Abs<T>(last);
            private TVector parity = last;
            private TVector weakest = TVector.Broadcast(byte.MaxValue);

            public readonly TVector Failed
            {
                [MethodImpl(Inline)]
                get => TMends.IsYes ? parity & TVector.Equal<T>(Smaller(weakest, leaf), weakest) : parity;
            }

            [MethodImpl(Inline)]
            public void Add(TVector belief)
            {
                parity ^= belief;
                weakest = TMends.IsYes ? Smaller(weakest, TVector.Abs<T>(belief)) : weakest;
            }
        }
    }
}
