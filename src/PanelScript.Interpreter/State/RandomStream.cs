namespace PanelScript.Interpreter;

/// <summary>Stata's default generator: Matsumoto and Nishimura's 64-bit Mersenne Twister, MT19937-64.</summary>
internal sealed class RandomStream
{
    public const ulong DefaultSeed = 123456789;

    private const int Length = 312,
        Middle = 156;
    private const ulong LowBits = 0x7FFFFFFF;

    private ulong[] _words = new ulong[Length];
    private int _next = Length;

    public RandomStream(ulong seed)
    {
        _words[0] = seed;
        for (var i = 1; i < Length; i++)
            _words[i] = 6364136223846793005 * (_words[i - 1] ^ (_words[i - 1] >> 62)) + (ulong)i;
    }

    /// <summary>The whole state as text, for c(rngstate).</summary>
    public string State => $"X{_next:x4}{string.Concat(_words.Select(word => $"{word:x16}"))}";

    /// <summary>The stream whose <see cref="State"/> this is; null if it is none.</summary>
    public static RandomStream? FromState(string state)
    {
        if (state.Length != 5 + 16 * Length || state[0] != 'X' || !state.Skip(1).All(char.IsAsciiHexDigit))
            return null;
        var stream = new RandomStream(0) { _next = Math.Min(Length, Convert.ToInt32(state[1..5], 16)) };
        for (var i = 0; i < Length; i++)
            stream._words[i] = Convert.ToUInt64(state.Substring(5 + 16 * i, 16), 16);
        return stream;
    }

    public RandomStream Copy()
    {
        var copy = (RandomStream)MemberwiseClone();
        copy._words = [.. _words];
        return copy;
    }

    /// <summary>runiform(): the midpoint of one of 2^52 cells, so never 0 or 1.</summary>
    public double NextUniform() => ((NextWord() >> 12) + 0.5) / (1L << 52);

    /// <summary>A standard normal by inversion, which uses one uniform.</summary>
    public double NextNormal() => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, NextUniform());

    public ulong NextWord()
    {
        if (_next == Length)
            Twist();
        var x = _words[_next++];
        x ^= (x >> 29) & 0x5555555555555555;
        x ^= (x << 17) & 0x71D67FFFEDA60000;
        x ^= (x << 37) & 0xFFF7EEE000000000;
        return x ^ (x >> 43);
    }

    private void Twist()
    {
        for (var i = 0; i < Length; i++)
        {
            var joined = (_words[i] & ~LowBits) | (_words[(i + 1) % Length] & LowBits);
            _words[i] = _words[(i + Middle) % Length] ^ (joined >> 1) ^ ((joined & 1) * 0xB5026F5AA96619E9);
        }
        _next = 0;
    }
}
