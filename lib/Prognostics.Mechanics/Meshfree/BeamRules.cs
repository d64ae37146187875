using static Prognostics.Mechanics.FieldRules;

namespace Prognostics.Mechanics.Meshfree;

/// <summary>What a cantilever and its meshfree settings must satisfy.</summary>
internal static class BeamRules
{
    public static Problem[] Check(Beam beam) =>
    [
        .. Length("stress.length", beam.LengthMm),
        .. Length("stress.height", beam.HeightMm),
        .. Length("stress.width", beam.WidthMm),
        .. Material("stress", beam.YoungsModulusMpa, beam.PoissonsRatio),
    ];
}
