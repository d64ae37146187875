using System.Buffers.Binary;
using System.Diagnostics;
using System.Net;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Prognostics.Service.Tests.Support;

/// <summary>
/// The Functions host's end of the worker protocol: one gRPC stream on loopback, with the real worker executable at
/// the other end. Messages are written as JSON and encoded with the worker library's own descriptors.
/// </summary>
internal sealed class HostStandIn : IAsyncDisposable
{
    private static readonly MessageDescriptor StreamingMessage = (MessageDescriptor)Assembly.Load("Microsoft.Azure.Functions.Worker.Grpc")
        .GetType("Microsoft.Azure.Functions.Worker.Grpc.Messages.StreamingMessage")!.GetProperty("Descriptor")!.GetValue(null)!;

    private readonly Channel<IMessage> toWorker = Channel.CreateUnbounded<IMessage>();
    private readonly Channel<JsonNode> fromWorker = Channel.CreateUnbounded<JsonNode>();
    private readonly WebApplication server;
    private Process? worker;

    private HostStandIn()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2));
        server = builder.Build();
        server.Run(ConverseAsync);
    }

    public static async Task<HostStandIn> StartAsync(string appFolder, string storage)
    {
        var host = new HostStandIn();
        await host.server.StartAsync();
        var start = new ProcessStartInfo("dotnet",
        [
            Path.Combine(appFolder, "Prognostics.Functions.dll"), "--functions-uri", host.server.Urls.First(), "--functions-worker-id", "worker",
            "--functions-request-id", "request", "--functions-grpc-max-message-length", "134217728",
        ])
        {
            WorkingDirectory = appFolder,
            RedirectStandardOutput = true,
            Environment = { ["AzureWebJobsStorage"] = storage, ["FUNCTIONS_APPLICATION_DIRECTORY"] = appFolder, ["APPLICATIONINSIGHTS_CONNECTION_STRING"] = "" },
        };
        host.worker = Process.Start(start)!;
        host.worker.BeginOutputReadLine();
        await host.ReceiveAsync("startStream");
        return host;
    }

    /// <summary>Sends one request and gives the worker's next message of the kind named.</summary>
    public Task<JsonNode> AskAsync(object request, string answer)
    {
        toWorker.Writer.TryWrite(JsonParser.Default.Parse(JsonSerializer.Serialize(request), StreamingMessage));
        return ReceiveAsync(answer);
    }

    public async ValueTask DisposeAsync()
    {
        worker?.Kill();
        worker?.Dispose();
        await server.DisposeAsync();
    }

    private async Task<JsonNode> ReceiveAsync(string kind)
    {
        while (true)
        {
            if ((await fromWorker.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(2)))[kind] is { } message)
                return message;
        }
    }

    /// <summary>A gRPC message is a flag byte, a big-endian length, and the message.</summary>
    private async Task ConverseAsync(HttpContext call)
    {
        call.Features.Get<Microsoft.AspNetCore.Server.Kestrel.Core.Features.IHttpMinRequestBodyDataRateFeature>()!.MinDataRate = null;
        call.Response.ContentType = "application/grpc";
        await call.Response.Body.FlushAsync();
        await Task.WhenAny(Task.Run(ReadAsync), Task.Run(WriteAsync));

        async Task ReadAsync()
        {
            for (var header = new byte[5]; ;)
            {
                await call.Request.Body.ReadExactlyAsync(header);
                var body = new byte[BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(1))];
                await call.Request.Body.ReadExactlyAsync(body);
                fromWorker.Writer.TryWrite(JsonNode.Parse(JsonFormatter.Default.Format(StreamingMessage.Parser.ParseFrom(body)))!);
            }
        }

        async Task WriteAsync()
        {
            await foreach (var message in toWorker.Reader.ReadAllAsync(call.RequestAborted))
            {
                byte[] frame = [0, 0, 0, 0, 0, .. message.ToByteArray()];
                BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), frame.Length - 5);
                await call.Response.BodyWriter.WriteAsync(frame);
            }
        }
    }
}
