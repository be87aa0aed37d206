namespace Calibrate.Engine.Robust.Growth;

/// <summary>A carbon tax and a renewable subsidy for each year, held fixed whatever happens.</summary>
internal sealed record TaxAndSubsidy(double[] Tax, double[] Subsidy)
{
    public static TaxAndSubsidy None(int years) => new(new double[years], new double[years]);
}
