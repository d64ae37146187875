namespace Prognostics.Core.Collocation;

/// <summary>Where to evaluate the physical model in one round. It survives a round trip through System.Text.Json.</summary>
public sealed record CollocationPlan
{
    /// <summary>Plans of one model with the same key have the same nodes and values, so assets can share them.</summary>
    public required string Key { get; init; }

    public required int NodeCount { get; init; }
}

/// <summary>A plan with the values of all its nodes, in order. Assets that share the plan can share this.</summary>
public sealed class NodeValues(CollocationPlan plan, double[] values)
{
    public CollocationPlan Plan { get; } = plan;

    internal double[] Values { get; } = values;
}

/// <summary>The outcome of a round: a result, or else the plan for another round.</summary>
public sealed record Aggregation(Results.Prediction? Result, CollocationPlan? Next);
