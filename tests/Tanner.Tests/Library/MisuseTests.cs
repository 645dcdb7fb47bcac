using System.Reflection;
using System.Runtime.CompilerServices;
using Tanner.Reporting;
using Tanner.Simulation;

namespace Tanner.Tests;

public sealed class MisuseTests : IDisposable
{
    private static readonly TransportBlockCode Transport = TransportBlockCode.Create(
        20_016,
        0.75,
        options: new() { Modulation = Modulation.Qpsk, Scrambling = new(1, 2) }
    );

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(0.4, false)]
    [InlineData(0.4, true)]
    [InlineData(1.5, false)]
    public void ASoftBufferThatWasNotResetIsRefused(double sigma, bool differsInOneBit)
    {
        Random random = new(1);
        byte[] first = random.Bits(Transport.PayloadLength);
        byte[] second = differsInOneBit
            ? [.. first[..^1], (byte)(first[^1] ^ 1)]
            : random.Bits(Transport.PayloadLength);
        TransportBlockDecoder decoder = new();
        SoftBuffer buffer = new();
        byte[] decoded = new byte[first.Length];
        Assert.True(Receive(Transport, first, 0.4).Converged);
        Assert.Contains(
            "Reset",
            Assert.Throws<InvalidOperationException>(() => Receive(Transport, second, sigma)).Message
        );

        // One more copy, as after a lost acknowledgement, is no misuse however noisy it is.
        foreach ((int version, double noise) in new[] { (0, 0.4), (2, 1), (3, 4), (0, 100) })
        {
            Assert.True(Receive(Transport.WithRedundancyVersion(version), first, noise).Converged);
            Assert.Equal(first, decoded);
        }

        DecodeResult Receive(TransportBlockCode code, byte[] payload, double noise) =>
            decoder.Decode(code, random.Noisy(code.Encoded(payload), code.TransmittedLength, noise), decoded, buffer);
    }

    [Theory]
    [InlineData(DecoderAlgorithm.SoftMin)]
    [InlineData(DecoderAlgorithm.GallagerE)]
    public void ANaNDoesNotSpoilTheNextDecode(DecoderAlgorithm algorithm)
    {
        Random random = new(2);
        DecoderOptions options = new() { Algorithm = algorithm };
        TransportBlockDecoder decoder = new(options);
        Assert.Throws<ArgumentException>(() => Outcome(decoder, [.. Noisy()[..^1], float.NaN]));
        float[] next = Noisy();
        Assert.Equal(Outcome(new(options), next), Outcome(decoder, next));

        float[] Noisy() =>
            random.Noisy(Transport.Encoded(random.Bits(Transport.PayloadLength)), Transport.TransmittedLength, 0.5);

        static string Outcome(TransportBlockDecoder decoder, float[] llrs)
        {
            byte[] payload = new byte[Transport.PayloadLength / 8];
            return $"{decoder.Decode(Transport, llrs, payload)} {Convert.ToHexString(payload)}";
        }
    }

    [Fact]
    public async Task ASecondThreadIsTurnedAway()
    {
        NrCode code = NrCode.Create(4000, 8000);
        DecoderOptions slow = new() { MaxIterations = 500 };
        LdpcDecoder single = code.CreateDecoder(slow);
        TransportBlockDecoder transport = new(slow);
        Action[] uses =
        [
            () => single.Decode(new float[8000], new byte[500]),
            () =>
                transport.Decode(
                    Transport,
                    new sbyte[Transport.TransmittedLength],
                    new byte[Transport.PayloadLength / 8]
                ),
        ];
        foreach (Action use in uses)
        {
            using CancellationTokenSource collided = new(TimeSpan.FromMinutes(1));
            Exception?[] errors = await Task.WhenAll(Start(), Start());
            Assert.Contains(errors, error => error is InvalidOperationException);
            use();

            Task<Exception?> Start() => Task.Factory.StartNew(Repeat, TaskCreationOptions.LongRunning);

            Exception? Repeat()
            {
                Exception? error = null;
                while (error is null && !collided.IsCancellationRequested)
                {
                    error = Record.Exception(use);
                }

                collided.Cancel();
                return error;
            }
        }
    }

    /// <summary>
    /// Every public method gets a null in each place that forbids one, and every option is set to null and used.
    /// </summary>
    [Fact]
    public void ANullIsNamedAndNeverDereferenced()
    {
        NullabilityInfoContext nullability = new();
        Type[] types =
        [
            .. new[] { typeof(NrCode), typeof(Simulator), typeof(Figure) }.SelectMany(type =>
                type.Assembly.GetExportedTypes()
            ),
        ];
        const BindingFlags Own =
            BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        IEnumerable<MethodBase> methods = types
            .SelectMany(type => type.GetMethods(Own).Concat<MethodBase>(type.GetConstructors()))
            .Where(method =>
                !method.IsDefined(typeof(CompilerGeneratedAttribute))
                && !method.GetParameters().Any(parameter => parameter.ParameterType.IsByRefLike)
            );
        List<string> faults = [];
        int calls = 0;
        foreach (MethodBase method in methods)
        {
            foreach (
                ParameterInfo spoilt in method.GetParameters().Where(parameter => !parameter.ParameterType.IsValueType)
            )
            {
                foreach (object? value in Spoilt(spoilt.ParameterType, nullability))
                {
                    object?[] arguments =
                    [
                        .. method
                            .GetParameters()
                            .Select(parameter => parameter == spoilt ? value : Sample(parameter.ParameterType)),
                    ];
                    Exception? error = Record.Exception(() => Call(method, arguments))?.InnerException;
                    faults.AddRange(
                        error is NullReferenceException
                            ?
                            [
                                $"{method.DeclaringType!.Name}.{method.Name}({spoilt.Name}): {error.StackTrace!.Split('\n')[0]}",
                            ]
                            : []
                    );
                    calls++;
                }
            }
        }

        Assert.InRange(calls, 60, int.MaxValue);
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private object? Call(MethodBase method, object?[] arguments) =>
        method is ConstructorInfo constructor
            ? constructor.Invoke(arguments)
            : method.Invoke(method.IsStatic ? null : Sample(method.DeclaringType!), arguments);

    /// <summary>Null; a list that holds a null; or options of which one is null.</summary>
    private IEnumerable<object?> Spoilt(Type type, NullabilityInfoContext nullability)
    {
        yield return null;
        if (type.IsGenericType && type.GenericTypeArguments is [{ IsValueType: false } item] && type.IsInterface)
        {
            yield return Array.CreateInstance(item, 1);
        }

        IEnumerable<PropertyInfo> settable = type.GetProperties()
            .Where(property => property.SetMethod?.IsPublic == true && !property.PropertyType.IsValueType);
        foreach (PropertyInfo property in settable)
        {
            foreach (object? value in Spoilt(property.PropertyType, nullability))
            {
                object options = Sample(type)!;
                property.SetValue(options, value);
                yield return options;
            }
        }
    }

    private object? Sample(Type type)
    {
        NrCode code = NrCode.Create(12, 36);
        SweepOptions quick = new() { StoppingRule = new() { MaxFrames = 10 } };
        Func<object>[] makers =
        [
            () => scratch["a.svg"],
            () => 24,
            () => 0.5,
            () => code,
            () => code.Matrix,
            () => new ChosenCode(code),
            () => new Experiment(code),
            () => Transport,
            () => Mcs.FromTable(1),
            () => new ResourceAllocation(1),
            () => new MatrixFile(code.Matrix, []),
            () => new CodeChoice { K = 12, N = 36 },
            () => quick with { },
            () => quick.StoppingRule with { },
        ];
        object? made = makers.Select(make => make()).FirstOrDefault(type.IsInstanceOfType);
        return made
            ?? type.Name switch
            {
                nameof(CodeProfile) => new CodeProfile(new ChosenCode(code)),
                nameof(StudyOptions) => new StudyOptions
                {
                    Codes = [new() { Code = "NR_2_0_2", Rate = "1/2" }],
                    Decoders = [new()],
                    Sweep = quick,
                    FigureFormat = FigureFormat.Svg,
                },
                nameof(Figure) => Figure.OfMatrix(code.Matrix),
                _ when type == typeof(IEnumerable<PointResult>) => Simulator.Run(
                    new Experiment(code),
                    [0],
                    quick.StoppingRule
                ),
                _ when type == typeof(IEnumerable<Experiment>) => new[] { new Experiment(code) },
                _ when type.IsInterface => Array.CreateInstance(type.GenericTypeArguments[0], 0),
                _ => type.IsValueType || type.GetConstructor([]) is not null ? Activator.CreateInstance(type) : null,
            };
    }
}
