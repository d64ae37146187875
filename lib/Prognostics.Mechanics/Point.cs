namespace Prognostics.Mechanics;

/// <summary>A point or vector in the plane.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double Length => Sqrt(Dot(this));

    public Point Unit => this * (1 / Length);

    /// <summary>A quarter turn anticlockwise.</summary>
    public Point Left => new(-Y, X);

    /// <summary>The image in the y axis.</summary>
    public Point Mirrored => new(-X, Y);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor);

    /// <summary>At an angle measured from the y axis towards the x axis.</summary>
    public static Point Polar(double radius, double angle) => new(radius * Sin(angle), radius * Cos(angle));

    public static Point Between(Point a, Point b, double fraction = 0.5) => a * (1 - fraction) + b * fraction;

    public double Dot(Point other) => X * other.X + Y * other.Y;

    public double Cross(Point other) => X * other.Y - Y * other.X;

    public double DistanceTo(Point other) => (this - other).Length;

    /// <summary>Turned anticlockwise about the origin.</summary>
    public Point Rotated(double angle) => this * Cos(angle) + Left * Sin(angle);

    public override string ToString() => $"({X}, {Y})";
}
