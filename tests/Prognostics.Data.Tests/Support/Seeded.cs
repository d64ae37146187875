namespace Prognostics.Data.Tests.Support;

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

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool Flip(this Random random) => random.Next(2) == 0;
}
