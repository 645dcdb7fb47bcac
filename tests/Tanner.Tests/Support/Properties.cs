using CsCheck;

namespace Tanner.Tests;

/// <summary>Property tests in which every case is seeded. CsCheck's own Sample seeds only the first.</summary>
internal static class Properties
{
    public static void Check<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        PCG random = new(1, 2026);
        for (int i = 0; i < cases; i++)
        {
            T value = generator.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Case {i} failed: {CsCheck.Check.Print(value)}", error);
            }
        }
    }

    public static void Check<T1, T2, T3>(this Gen<(T1, T2, T3)> generator, int cases, Action<T1, T2, T3> property) =>
        generator.Check(cases, value => property(value.Item1, value.Item2, value.Item3));

    public static void Check<T1, T2, T3, T4>(
        this Gen<(T1, T2, T3, T4)> generator,
        int cases,
        Action<T1, T2, T3, T4> property
    ) => generator.Check(cases, value => property(value.Item1, value.Item2, value.Item3, value.Item4));
}
