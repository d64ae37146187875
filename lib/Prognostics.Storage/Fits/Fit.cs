using System.Text.Json;
using Prognostics.Core;
using Prognostics.Core.Population.Fitting;
using Prognostics.Core.Results;

namespace Prognostics.Storage.Fits;

/// <summary>One fit of a model to its stored histories. It only offers a model, and brings none into use.</summary>
internal sealed record Fit : Document
{
    /// <summary>Also its orchestration's id.</summary>
    public required string Id { get; init; }

    public required string Model { get; init; }

    public required FitMethod Method { get; init; }

    public FitStatus Status { get; init; }

    /// <summary>The histories read so far.</summary>
    public int Assets { get; init; }

    public IReadOnlyList<Problem> Errors { get; init; } = [];

    public DateTimeOffset StartedAt { get; init; }

    public DateTimeOffset UpdatedAt { get; init; }

    public FitFindings? Result { get; init; }

    public bool IsFinal() => Status is FitStatus.Done or FitStatus.Rejected;

    public Fit Rejected(IReadOnlyList<Problem> errors) => this with { Status = FitStatus.Rejected, Errors = errors };
}

internal enum FitStatus
{
    Reading,
    Fitting,
    Done,
    Rejected,
}

/// <summary>A <see cref="FitResult"/>, with its model as a model file.</summary>
internal sealed record FitFindings(int Histories, int Failed, int Readings, double LawResidual, double? ShapeGain, JsonElement Model, IReadOnlyList<Warning> Warnings);
