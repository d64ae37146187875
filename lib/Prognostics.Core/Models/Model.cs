namespace Prognostics.Core.Models;

/// <summary>A kind of component: its damage law, what is known of the law's parameters, and when it has failed.</summary>
public sealed record Model
{
    /// <summary>The name of one of <see cref="Laws.LawCatalog.All"/>.</summary>
    public required string Law { get; init; }

    public required IReadOnlyDictionary<string, Parameter> Parameters { get; init; }

    /// <summary>Damage at failure. Every law but <c>stressLife</c> needs it.</summary>
    public double? Threshold { get; init; }

    public IReadOnlyList<Correlation> Correlations { get; init; } = [];

    /// <summary>Standard deviation of a reading's Gaussian error; of ln x for the exponential law.</summary>
    public double? MeasurementSd { get; init; }

    /// <summary>The load at which curves and wear constants are stated, and the load of an asset that logs none.</summary>
    public double? ReferenceLoad { get; init; }

    public ModelUnits Units { get; init; } = new();

    /// <summary>The user's own header for each standard column, keyed by the standard name.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public bool DetectShocks { get; init; }

    /// <summary>Accepted probability of failing before the next inspection.</summary>
    public double RiskLimit { get; init; } = 0.01;

    public StressIntensity? StressIntensity { get; init; }

    public Wear? Wear { get; init; }

    public Stress? Stress { get; init; }

    /// <summary>How <c>stressLife</c> adds up damage; Manson's rule when absent.</summary>
    public Accumulation? Accumulation { get; init; }

    public GrowthScatter? GrowthScatter { get; init; }

    /// <summary>The fleet's common departure from the law, by rising damage. Empty for none.</summary>
    public IReadOnlyList<ShapePoint> Shape { get; init; } = [];

    public Sampler Sampler { get; init; }
}

/// <summary>A correlation between two parameters' underlying standard normals.</summary>
public sealed record Correlation(string First, string Second, double Value);

/// <summary>Units as the user wrote them; null where none is stated.</summary>
public sealed record ModelUnits(string? Damage = null, string? Load = null, string? Cycles = null);

/// <summary>How a part's growth rate wanders around its law.</summary>
/// <param name="Sd">Standard deviation of the logarithm of the rate.</param>
/// <param name="CorrelationLength">
/// The growth over which the wander's correlation falls to 1/e: in damage units for <c>archard</c> and <c>linear</c>
/// (default: a tenth of the threshold), and in ln(damage) for the other laws (default 0.2).
/// </param>
/// <param name="SdSpread">
/// How much rougher some parts are than others: the standard deviation of ln(a part's own sd), whose root mean square over the fleet is
/// <paramref name="Sd"/>. Each part's readings narrow its own.
/// </param>
public sealed record GrowthScatter(double Sd, double? CorrelationLength = null, double SdSpread = 0);

/// <summary>At this damage the rate is the law's times this factor. Beyond the end points the factor stays constant.</summary>
public sealed record ShapePoint(double Damage, double RateFactor);

public enum Accumulation
{
    Manson,
    Miner,
}

public enum Sampler
{
    /// <summary>Importance sampling, with Metropolis–Hastings where its weights collapse.</summary>
    Importance,
    Metropolis,
}
