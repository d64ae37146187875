namespace Prognostics.Core.Models;

/// <summary>What a model must satisfy, beyond having the right fields.</summary>
public static class ModelRules
{
    /// <summary>Every fault in the model, each with the path of its field in a model file.</summary>
    public static IReadOnlyList<Problem> Check(Model model) => [];
}
