using Prognostics.Core.Collocation;
using Prognostics.Core.Histories;
using Prognostics.Core.Models;
using Prognostics.Core.Results;

namespace Prognostics.Core;

/// <summary>Predicts remaining life for one model. Safe to share between threads.</summary>
public sealed class Predictor(Model model)
{
    public Model Model { get; } = model;

    public Prediction Predict(AssetHistory history, Outlook? outlook = null) => throw new NotImplementedException();

    public CollocationPlan Plan(AssetHistory history, Outlook? outlook = null) => throw new NotImplementedException();

    /// <summary>The values of a run of nodes. Runs joined in order make the plan's values.</summary>
    public double[] Evaluate(CollocationPlan plan, int firstNode, int count) => throw new NotImplementedException();

    public Aggregation Aggregate(NodeValues values, AssetHistory history, Outlook? outlook = null) => throw new NotImplementedException();
}
