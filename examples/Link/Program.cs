using System.Numerics;
using Tanner;
using Tanner.Reporting;
using Tanner.Simulation;

// One block through a channel of your own, with soft output.
ChosenCode code = new CodeChoice
{
    K = 520,
    Rate = "1/2",
    Modulation = Modulation.Qam16,
}.Create();
Modem modem = new(code.Modulation);
Random random = new(1);
byte[] message = new byte[PackedBits.ByteCount(code.MessageLength)];
byte[] transmitted = new byte[PackedBits.ByteCount(code.TransmittedLength)];
Complex[] samples = new Complex[code.TransmittedLength / modem.BitsPerSymbol];
random.NextBytes(message);
code.Encode(message, transmitted);
modem.Modulate(transmitted, samples);

const double NoiseVariance = 0.15;
for (int i = 0; i < samples.Length; i++)
{
    double magnitude = Math.Sqrt(-NoiseVariance * Math.Log(1 - random.NextDouble()));
    samples[i] += Complex.FromPolarCoordinates(magnitude, Math.Tau * random.NextDouble());
}

float[] llrs = new float[code.TransmittedLength];
float[] beliefs = new float[code.MessageLength];
byte[] decoded = new byte[message.Length];
DecodeResult[] results = new DecodeResult[1];
modem.Demodulate(samples, NoiseVariance, llrs);
code.CreateReceiver().Decode(llrs, decoded, results, new DecoderOutputs { MessageLlrs = beliefs });
bool isRight = decoded.SequenceEqual(message);
Console.WriteLine($"Right: {isRight}, after {results[0].Iterations} iterations. Weakest LLR: {beliefs.Min(Math.Abs)}");

// The same link in the simulator. The run is cancelled after its first point, and then carries on from its file.
Experiment[] curves = [new Experiment(code)];
SweepOptions sweep = new() { Points = [3, 3.5, 4, 4.5, 5], ResultsPath = "link.csv" };
using CancellationTokenSource stop = new();
try
{
    Simulator.Sweep(curves, sweep with { OnPointFinished = _ => stop.Cancel() }, stop.Token);
}
catch (OperationCanceledException)
{
    Console.WriteLine("Cancelled.");
}

IReadOnlyList<PointResult> points = Simulator.Sweep(curves, sweep with { OnNotice = Console.WriteLine });
FigureOptions look = new() { Size = new FigureSize(5, 3.5), Labels = ["My link"] };
Figure.OfResults(points, look).Save("link.png");
Console.WriteLine($"Wrote link.png, with {points.Count} points.");
return isRight ? 0 : 1;
