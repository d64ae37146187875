using MathNet.Numerics.LinearAlgebra;

namespace Prognostics.Core.Population.Fitting;

/// <summary>The sample mean and covariance of two or more points.</summary>
internal sealed record Moments(Vector<double> Mean, Matrix<double> Covariance)
{
    public static Moments Of(double[][] points)
    {
        var rows = Matrix<double>.Build.DenseOfRowArrays(points);
        var mean = rows.ColumnSums() / points.Length;
        var centred = rows.MapIndexed((_, column, value) => value - mean[column]);
        return new(mean, centred.TransposeThisAndMultiply(centred) / (points.Length - 1));
    }
}
