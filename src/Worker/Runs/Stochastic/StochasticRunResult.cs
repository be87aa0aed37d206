using System.Text.Json.Serialization;
using Calibrate.Engine.Analysis.Simplification.Traeger;
using Calibrate.Engine.Stochastic.Results;

namespace Calibrate.Worker.Runs.Stochastic;

/// <summary>The result.json of a stochastic run. <see cref="StochasticResult"/> explains the fields.</summary>
internal sealed record StochasticRunResult(
    [property: JsonIgnore] StochasticResult Solved, [property: JsonPropertyOrder(1)] Provenance Provenance) : RunResult
{
    public string Climate => Solved.Climate;

    public string Economy => Solved.Economy;

    public bool? Accepted => Solved.Accepted;

    public bool Converged => Solved.Converged;

    public string? Failure => Solved.Failure;

    public double? Scc => Solved.Scc;

    public double? SccStock => Solved.SccStock;

    public double? DeterministicScc => Solved.DeterministicScc;

    public double? RiskPremium => Solved.RiskPremium;

    public double? Welfare => Solved.Welfare;

    public double? NormalisedValue => Solved.NormalisedValue;

    public int StartYear => Solved.StartYear;

    public int PriceYear => Solved.PriceYear;

    public double StepYears => Solved.StepYears;

    public double TimePreference => Solved.TimePreference;

    public double InequalityAversion => Solved.InequalityAversion;

    public double RiskAversion => Solved.RiskAversion;

    public string DamageFunction => Solved.DamageFunction;

    public ReductionErrors? Reduction => Solved.Reduction;

    public GridUsed? Grid => Solved.Grid;

    public Accuracy? Accuracy => Solved.Accuracy;

    public IReadOnlyList<string> Warnings => Solved.Warnings;

    public IReadOnlyDictionary<string, double[]> Paths => Solved.Paths;

    public IReadOnlyDictionary<string, Fan>? Fans => Solved.Fans;

    public IReadOnlyList<ControlRule> Rules => Solved.Rules;
}
