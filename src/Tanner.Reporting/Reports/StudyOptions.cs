using Tanner.Simulation;

namespace Tanner.Reporting;

/// <summary>Departures from the usual <see cref="Study"/>.</summary>
public sealed record StudyOptions
{
    /// <summary>
    /// What a choice leaves open, the study fills in: NR_2_6_52 and NR_1_5_352, four rates for a built-in code, and the
    /// course convention. By default it fills in everything.
    /// </summary>
    public IReadOnlyList<CodeChoice> Codes { get; init; } = [new()];

    /// <summary>By default soft-min, flooding float normalized min-sum, majority and bit flipping.</summary>
    public IReadOnlyList<DecoderOptions> Decoders { get; init; } = [.. UsualAlgorithms.Select(UsualDecoder)];

    /// <inheritdoc cref="Experiment.Seed"/>
    public long Seed { get; init; } = 1;

    /// <summary>By default PNG.</summary>
    public FigureFormat FigureFormat { get; init; } = FigureFormat.Png;

    /// <summary>
    /// The stopping rule, the threads and the callbacks. The study chooses its own points and results file.
    /// </summary>
    public SweepOptions Sweep { get; init; } = new();

    /// <summary>A command that repeats the study, for the report to show.</summary>
    public string? Command { get; init; }

    internal static DecoderAlgorithm[] UsualAlgorithms =>
        [
            DecoderAlgorithm.SoftMin,
            DecoderAlgorithm.NormalizedMinSum,
            DecoderAlgorithm.Majority,
            DecoderAlgorithm.BitFlip,
        ];

    /// <summary>
    /// The exercise runs min-sum, plain or scaled, by flooding and in float. Other decoders keep their defaults.
    /// </summary>
    internal static DecoderOptions UsualDecoder(DecoderAlgorithm algorithm)
    {
        DecoderOptions usual = new() { Algorithm = algorithm };
        DecoderOptions inExercise = usual with
        {
            Schedule = DecoderSchedule.Flooding,
            Precision = DecoderPrecision.Float,
        };
        return algorithm is DecoderAlgorithm.MinSum or DecoderAlgorithm.NormalizedMinSum ? inExercise : usual;
    }
}
