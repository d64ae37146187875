using CsCheck;

namespace Prognostics.Tests;

internal static class Seeded
{
    /// <summary>Checks a property under each of a fixed run of seeds, so that every run tries the same cases.</summary>
    public static void Check(int cases, Action<Random> property)
    {
        for (var seed = 0; seed < cases; seed++)
        {
            try
            {
                property(new Random(seed));
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"The property fails under seed {seed}.", error);
            }
        }
    }

    /// <summary>The same, with each case drawn from a generator.</summary>
    public static void Sample<T>(Gen<T> generator, int cases, Action<T> property) =>
        Check(cases, random => property(generator.Generate(new PCG(1, (ulong)random.NextInt64()), null, out _)));

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool Flip(this Random random) => random.Next(2) == 0;
}
