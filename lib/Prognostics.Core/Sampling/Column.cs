using System.Buffers;

namespace Prognostics.Core.Sampling;

/// <summary>Pooled scratch space for values derived from a sample.</summary>
internal readonly struct Column(int groups) : IDisposable
{
    private readonly Lanes[] cells = ArrayPool<Lanes>.Shared.Rent(groups);

    public Span<Lanes> Values => cells.AsSpan(0, groups);

    public void Dispose() => ArrayPool<Lanes>.Shared.Return(cells);
}
