namespace Tanner.Simulation;

/// <summary>Which bit a positive LLR stands for.</summary>
internal enum LlrSign
{
    PositiveZero,
    PositiveOne,
}

/// <summary>The options that say what a user's samples and LLRs mean.</summary>
internal static class SignalReader
{
    public static Modem Modem(OptionValues given) =>
        new(given.Choice<Modulation>("--modulation") ?? Modulation.Bpsk)
        {
            UsesMaxLog = given.Choice<Demapper>("--demapper") == Demapper.MaxLog,
        };

    /// <summary>1, or -1 if the user's LLRs have the opposite sign to the library's.</summary>
    public static float LlrSign(OptionValues given)
    {
        LlrSign? sign = given.Text("--llr-sign") switch
        {
            "0" => Simulation.LlrSign.PositiveZero,
            "1" => Simulation.LlrSign.PositiveOne,
            _ => given.Choice<LlrSign>("--llr-sign"),
        };
        return sign == Simulation.LlrSign.PositiveOne ? -1 : 1;
    }

    public static Receiver Receiver(OptionValues given, ChosenCode code, bool readsBits)
    {
        DecoderOptions decoder = DecoderReader.OneDecoder(given);
        if (readsBits)
        {
            given.Refuse("to bits", given.Switch("--soft") ? ["--llr-scale"] : ["--llr-sign", "--llr-scale"]);
        }

        if (decoder.IsHard)
        {
            given.Refuse("to a hard decoder, which has no LLRs", "--soft");
        }

        Receiver receiver = code.CreateReceiver(decoder);
        receiver.Scaling = given.Text("--llr-scale")?.ToUpperInvariant() switch
        {
            null when !readsBits => LlrScaling.OnFailure,
            "AUTO" => LlrScaling.Always,
            _ => LlrScaling.Never,
        };
        return receiver;
    }

    /// <summary>A user's value times the factor, plus the shift, is the LLR to give the receiver.</summary>
    public static (float Factor, float Shift) LlrMap(OptionValues given, Receiver receiver, bool readsBits)
    {
        if (readsBits)
        {
            return (-2 * receiver.LlrOfBit, receiver.LlrOfBit);
        }

        double scale = receiver.Scaling == LlrScaling.Always ? 1 : given.Number("--llr-scale") ?? 1;
        if (scale is not (>= 1e-12 and <= 1e12))
        {
            throw given.Bad("--llr-scale", "auto, or from 1e-12 to 1e12. For the other sign, use --llr-sign");
        }

        return ((float)scale * LlrSign(given), 0);
    }
}
