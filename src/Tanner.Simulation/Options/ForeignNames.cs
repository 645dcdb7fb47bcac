namespace Tanner.Simulation;

/// <summary>What other tools call an option. It only serves to suggest the right one, as the values differ.</summary>
internal static class ForeignNames
{
    public static string Translate(string option) =>
        option switch
        {
            "--num-iter" or "--max-iter" or "--max-num-iter" or "--max-iterations" => "--iterations",
            "--num-bits-per-symbol" => "--modulation",
            "--ebn0-db" or "--ebno-db" or "--ebno-dbs" => "--ebn0",
            "--esn0-db" or "--snr" or "--snr-db" => "--esn0",
            "--hard-out" => "--soft",
            "--return-infobits" => "--whole-codeword",
            "--cn-type" or "--cn-update" or "--algorithm" => "--decoder",
            _ => option,
        };
}
