using System.Collections.Concurrent;
using Azure.Core;
using Azure.Core.Pipeline;

namespace Prognostics.Service.Tests.Support;

/// <summary>Sits in the service's own blob client, so that a test can watch, hold, fail or alter the calls it cares about.</summary>
internal sealed class StorageTap : HttpPipelinePolicy
{
    private readonly ConcurrentDictionary<Hook, bool> hooks = new();

    /// <summary>Runs an action before each call whose method and path, as in <c>PUT results/wear/a.json</c>, hold the text.</summary>
    public IDisposable Before(string text, Func<Request, Task> action)
    {
        var hook = new Hook(this, text, action);
        hooks[hook] = true;
        return hook;
    }

    /// <summary>Holds the first such call until the gate is disposed.</summary>
    public Gate Hold(string text) => new(this, text);

    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        var call = $"{message.Request.Method} {Uri.UnescapeDataString(message.Request.Uri.PathAndQuery)["/devstoreaccount1/".Length..]}";
        foreach (var hook in hooks.Keys.Where(hook => call.Contains(hook.Text, StringComparison.Ordinal)))
            await hook.Action(message.Request);
        await ProcessNextAsync(message, pipeline);
    }

    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) => throw new NotSupportedException();

    internal sealed class Gate : IDisposable
    {
        private readonly TaskCompletionSource reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly IDisposable hook;

        public Gate(StorageTap tap, string text) => hook = tap.Before(text, _ => reached.TrySetResult() ? opened.Task : Task.CompletedTask);

        public Task Reached => reached.Task.WaitAsync(Eventually.Patience);

        public void Dispose()
        {
            hook.Dispose();
            opened.TrySetResult();
        }
    }

    private sealed record Hook(StorageTap Tap, string Text, Func<Request, Task> Action) : IDisposable
    {
        public void Dispose() => Tap.hooks.TryRemove(this, out _);
    }
}
