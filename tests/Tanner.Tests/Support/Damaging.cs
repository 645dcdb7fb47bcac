namespace Tanner.Tests;

/// <summary>Cuts and corrupts a sample file, in ways that a seed fixes.</summary>
internal static class Damaging
{
    /// <summary>Each damaged copy must be read, or be refused with a short message of Tanner's own.</summary>
    public static void AssertHandled(string sample, int copies, Action<string> read)
    {
        using Scratch scratch = new();
        string path = scratch[Path.GetFileName(sample)];
        byte[] whole = File.ReadAllBytes(sample);
        Random random = new(whole.Length);
        for (int copy = 0; copy < copies * (Needs.FullValidation ? 50 : 1); copy++)
        {
            File.WriteAllBytes(path, Damaged(whole, random));
            Exception? refusal = Record.Exception(() => read(path));
            Assert.True(refusal is null or InvalidDataException { Message.Length: < 400 }, $"Copy {copy}: {refusal}");
        }
    }

    private static byte[] Damaged(byte[] whole, Random random)
    {
        if (random.Next(5) == 0)
        {
            return whole[..random.Next(whole.Length)];
        }

        // Most of a binary file is zeros, where damage tells least.
        byte[] bytes = [.. whole];
        int[] places = [.. Enumerable.Range(0, bytes.Length).Where(place => bytes[place] != 0)];
        for (int hits = random.Next(1, 4); hits > 0; hits--)
        {
            int place = Math.Min(
                bytes.Length - 1,
                places[random.Next(places.Length)] + random.GetItems([0, 0, 1, 3, 7], 1)[0]
            );
            bytes[place] = (byte)
                random.GetItems([0, 1, 0x7F, 0x80, 0xFF, '9', bytes[place] + 1, random.Next(256)], 1)[0];
        }

        return bytes;
    }
}
