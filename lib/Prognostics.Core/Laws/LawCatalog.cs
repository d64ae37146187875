namespace Prognostics.Core.Laws;

/// <summary>A law's name and the parameters it takes.</summary>
public sealed record LawDescription(string Name, string Equation, IReadOnlyList<ParameterDescription> Parameters);

/// <summary>A parameter of a law. It is required unless it has a default.</summary>
public sealed record ParameterDescription(string Name, string Meaning, double? Default = null);

/// <summary>The damage laws a model can name.</summary>
public static class LawCatalog
{
    public static IReadOnlyList<LawDescription> All { get; } = [];
}
