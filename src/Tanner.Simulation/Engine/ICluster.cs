namespace Tanner.Simulation;

/// <summary>Workers in other processes.</summary>
internal interface ICluster
{
    /// <summary>Whether the run carries on under the <see cref="EarlierDefault"/>. Set it before sharing.</summary>
    bool UsesEarlierDefault { get; set; }

    /// <summary>Starts to deal them chunks.</summary>
    void Share(Dispatcher dispatcher, CurveSettings[] curves);
}
