using System.Collections.Concurrent;

namespace Prognostics.Storage;

/// <summary>Values under the hash of what they were made from, so none goes stale. It starts afresh when full.</summary>
internal sealed class BoundedCache<T>
    where T : class
{
    private const int Capacity = 256;

    private readonly ConcurrentDictionary<string, T> values = new();

    public T? Find(string hash) => values.GetValueOrDefault(hash);

    public T Keep(string hash, T value)
    {
        if (values.Count >= Capacity)
            values.Clear();
        return values.GetOrAdd(hash, value);
    }
}
