using Microsoft.Extensions.Hosting;

namespace Prognostics.LocalHost;

/// <summary>Leaves Ctrl-C to the command that owns the host, which stops the parts in order.</summary>
internal sealed class OwnedLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
