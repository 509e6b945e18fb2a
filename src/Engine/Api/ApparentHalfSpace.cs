using AeroGeo.Engine.Electromagnetics.FrequencyDomain;

namespace AeroGeo.Engine.Api;

/// <summary>The uniform ground that explains one in-phase and quadrature reading (Fraser 1978; Siemon 2001).</summary>
public sealed class ApparentHalfSpace
{
    private readonly HalfSpace halfSpace;

    internal ApparentHalfSpace(HalfSpace halfSpace) => this.halfSpace = halfSpace;

    /// <summary>The apparent resistivity ρa in Ω·m.</summary>
    public double Resistivity => halfSpace.Resistivity;

    /// <summary>The apparent depth da of that ground's top, in metres. It is positive under a resistive cover.</summary>
    public double ApparentDepth => halfSpace.ApparentDepth;

    /// <summary>The centroid depth z* = da + p/2 in metres, where p is the skin depth.</summary>
    public double CentroidDepth => halfSpace.CentroidDepth;
}
