using System.Text.Json.Nodes;
using Prognostics.Core.Models;

namespace Prognostics.Data.Models;

/// <summary>The <c>spurGear</c> and <c>cantilever</c> blocks of a model file, read and written.</summary>
internal static class GeometryBlocks
{
    public static StressIntensity.SpurGear ReadGearCrack(JsonFields block) =>
        new(ReadGear(block), block.Optional("dynamics")?.Object(dynamics => new GearDynamics(dynamics.Number("speed"))));

    public static JsonObject Write(StressIntensity.SpurGear crack)
    {
        var block = Write(crack.Gear);
        if (crack.Dynamics is { } dynamics)
            block["dynamics"] = new JsonObject { ["speed"] = dynamics.SpeedRpm };
        return block;
    }

    public static Wear.SpurGear ReadGearWear(JsonFields block) => new(
        ReadGear(block), block.Number("density"), block.Optional("meshesPerCycle")?.Number() ?? 1, block.Optional("depth")?.Choice<WearDepth>() ?? WearDepth.Profile);

    public static JsonObject Write(Wear.SpurGear wear)
    {
        var block = Write(wear.Gear);
        block["density"] = wear.DensityKgPerM3;
        block["meshesPerCycle"] = wear.MeshesPerCycle;
        block["depth"] = ModelWriter.Name(wear.Depth);
        return block;
    }

    public static Stress.Cantilever ReadCantilever(JsonFields block) =>
        new(new Beam(block.Number("length"), block.Number("height"), block.Number("width"), block.Number("youngsModulus"), block.Number("poissonsRatio")));

    public static JsonObject Write(Beam beam) => new()
    {
        ["kind"] = "cantilever",
        ["length"] = beam.LengthMm,
        ["height"] = beam.HeightMm,
        ["width"] = beam.WidthMm,
        ["youngsModulus"] = beam.YoungsModulusMpa,
        ["poissonsRatio"] = beam.PoissonsRatio,
    };

    private static Gear ReadGear(JsonFields block) => new(
        block.Required("teeth")?.Integer() ?? 0,
        block.Required("mateTeeth")?.Integer() ?? 0,
        block.Number("module"),
        block.Number("pressureAngle"),
        block.Number("faceWidth"),
        block.Number("youngsModulus"),
        block.Number("poissonsRatio"));

    private static JsonObject Write(Gear gear) => new()
    {
        ["kind"] = "spurGear",
        ["teeth"] = gear.Teeth,
        ["mateTeeth"] = gear.MateTeeth,
        ["module"] = gear.ModuleMm,
        ["pressureAngle"] = gear.PressureAngleDegrees,
        ["faceWidth"] = gear.FaceWidthMm,
        ["youngsModulus"] = gear.YoungsModulusMpa,
        ["poissonsRatio"] = gear.PoissonsRatio,
    };
}
