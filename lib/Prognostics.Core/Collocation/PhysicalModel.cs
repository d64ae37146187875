using Prognostics.Core.Inference;
using Prognostics.Core.Models;

namespace Prognostics.Core.Collocation;

/// <summary>Writes the physical model's responses at eight points, given by the coordinates of all the law's parameters.</summary>
internal delegate void Responder(ReadOnlySpan<Lanes> coordinates, Span<Lanes> responses);

/// <summary>The part of a law that is evaluated at collocation nodes: smooth responses, from which an asset's path follows.</summary>
internal abstract class PhysicalModel(Prior prior)
{
    public Prior Prior { get; } = prior;

    public abstract int ResponseCount { get; }

    /// <summary>The damage above which the responses are only extrapolated, and a plan with more reach would do better.</summary>
    public virtual double TabulatedTo => double.PositiveInfinity;

    public abstract void Evaluate(ReadOnlySpan<double> coordinates, Span<double> responses);

    /// <summary>The relative error in cycles that remains when the responses are exact.</summary>
    public virtual double InterpolationError(ReadOnlySpan<double> coordinates) => 0;

    /// <summary>The relative error in cycles caused by a unit error in a response.</summary>
    public virtual double ErrorWeight(int response) => 1;

    /// <summary>An asset's path as a function of its unknowns.</summary>
    /// <param name="responder">Supplies the responses.</param>
    /// <param name="prior">This model's prior, or one with other distributions for the same unknowns.</param>
    /// <param name="situation">The asset's evidence and future.</param>
    public abstract AssetPath Follow(Responder responder, Prior prior, Situation situation);

    /// <summary>A <see cref="Responder"/> that runs the model itself, one sample at a time.</summary>
    public void RespondExactly(ReadOnlySpan<Lanes> coordinates, Span<Lanes> responses)
    {
        Span<double> point = stackalloc double[coordinates.Length];
        Span<double> values = stackalloc double[responses.Length];
        for (var lane = 0; lane < LaneCount; lane++)
        {
            var moved = lane == 0;
            for (var i = 0; i < point.Length; i++)
                (moved, point[i]) = (moved || point[i] != coordinates[i][lane], coordinates[i][lane]);
            if (moved)
                Evaluate(point, values);
            for (var r = 0; r < values.Length; r++)
                Scalars(responses)[r * LaneCount + lane] = values[r];
        }
    }
}
