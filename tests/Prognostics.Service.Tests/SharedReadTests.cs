using System.Threading.Channels;
using Prognostics.Storage;

namespace Prognostics.Service.Tests;

public sealed class SharedReadTests
{
    [Fact]
    public async Task Callers_who_come_during_a_read_share_the_next_even_if_it_fails()
    {
        var reads = Channel.CreateUnbounded<TaskCompletionSource<int>>();
        var shared = new SharedRead<int>(() =>
        {
            var read = new TaskCompletionSource<int>();
            reads.Writer.TryWrite(read);
            return read.Task;
        });
        var early = shared.GetAsync(default);
        var first = await reads.Reader.ReadAsync();

        var late = Task.WhenAll(shared.GetAsync(default), shared.GetAsync(default));
        first.SetException(new TimeoutException());
        (await reads.Reader.ReadAsync()).SetResult(2);

        await Assert.ThrowsAsync<TimeoutException>(() => early);
        Assert.All(await late, value => Assert.Equal(2, value));
        Assert.Equal(0, reads.Reader.Count);
    }
}
