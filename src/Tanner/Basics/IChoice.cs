namespace Tanner;

/// <summary>A bool as a type argument, so that the JIT compiles a kernel for each answer and drops the other.</summary>
internal interface IChoice
{
    static abstract bool IsYes { get; }
}

internal readonly struct Yes : IChoice
{
    public static bool IsYes => true;
}

internal readonly struct No : IChoice
{
    public static bool IsYes => false;
}
