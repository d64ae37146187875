namespace Prognostics.Core.Models;

/// <summary>A spur gear and its mate, as on the drawing.</summary>
public sealed record Gear(
    int Teeth, int MateTeeth, double ModuleMm, double PressureAngleDegrees, double FaceWidthMm, double YoungsModulusMpa, double PoissonsRatio);

/// <summary>The running gear pair.</summary>
public sealed record GearDynamics(double SpeedRpm);

/// <summary>A rectangular cantilever under an end force.</summary>
public sealed record Beam(double LengthMm, double HeightMm, double WidthMm, double YoungsModulusMpa, double PoissonsRatio);
