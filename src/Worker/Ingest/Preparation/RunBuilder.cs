using Calibrate.Engine.Benchmarks;
using Calibrate.Engine.Benchmarks.Screening;
using Calibrate.Worker.Ingest.Corrections;
using Calibrate.Worker.Ingest.Series;

namespace Calibrate.Worker.Ingest.Preparation;

/// <summary>
/// Pairs one run's warming with its net flux, as anomalies on the engine's time axis, and checks them against their
/// experiment.
/// </summary>
internal sealed class RunBuilder(AnnualSeries[] run, Relatives relatives, BasePeriod? basePeriod, List<string> warnings)
{
    private readonly RunLabel label = run[0].Label;
    private readonly List<Check> checks = [];
    private readonly List<AnnualSeries> inputs = [];
    private AnnualSeries[] fluxParts = [];

    private string OtherBasePeriod => $"a --data-base-period that it covers in place of {basePeriod ?? BasePeriod.Default}.";

    public static PreparedRun[] All(IReadOnlyList<AnnualSeries> series, BasePeriod? basePeriod, List<string> warnings)
    {
        // A model counts once in an ensemble, however its files spell it.
        Dictionary<string, string> spelling = series.DistinctBy(one => one.Label.ModelKey).ToDictionary(one => one.Label.ModelKey, one => one.Model);
        AnnualSeries[][] runs =
            [
                .. series.Select(one => one with { Model = spelling[one.Label.ModelKey] })
                    .GroupBy(one => one.Label.Key, (_, run) => run.ToArray()),
            ];
        Relatives relatives = new(runs);
        return
        [
            .. runs.Where(run => !ExperimentNames.IsControl(run[0].Experiment))
                .Select(run => new RunBuilder(run, relatives, basePeriod, warnings).Build()),
        ];
    }

    private PreparedRun Build()
    {
        ModelRun? anomalies = null;
        string? lack = null;
        try
        {
            AnnualSeries warming = Warming();
            anomalies = Pair(warming, NetFlux());
            checks.AddRange(RunChecks.Of(anomalies).Select(check => Remedies.For(check, anomalies, warming, fluxParts)));
        }
        catch (UnusableRunException fault)
        {
            lack = fault.Message;
            checks.AddRange(fault.Check is { } name ? [new Check(name, Passed: false, lack)] : []);
        }

        // The first failure explains the later ones.
        string? reason = checks.Find(check => !check.Passed)?.Finding ?? lack;
        return new(
            label.Model, label.Experiment, label.Member, checks,
            reason)
        { Anomalies = anomalies, Inputs = reason is null ? inputs : [.. inputs, .. run] };
    }

    private AnnualSeries Warming()
    {
        if (label.Experiment == ExperimentNames.Unknown)
        {
            throw new UnusableRunException("Nothing names its experiment. Put the name in the file's name, give --data-experiment, or "
                + $"{Correction.Offer(Correction.ForRun(label, CorrectionKey.Experiment, "", "NAME"))}.");
        }

        AnnualSeries temperature = Array.Find(run, series => series.Variable == Variables.AirTemperature)
            ?? Array.Find(run, series => series.Variable == Variables.SkinTemperature)
            ?? throw new UnusableRunException("It has no temperature. Add its tas files.");
        Take(temperature);

        // Anomalies have no absolute zero to share with an absolute control, nor the reverse.
        AnnualSeries? control = relatives.Controls(temperature).SelectMany(other => other)
            .FirstOrDefault(other => other.Variable == temperature.Variable && other.IsAnomaly == temperature.IsAnomaly);
        if (control is not null)
        {
            Take(control);
            return Less(temperature, control);
        }

        return temperature.IsAnomaly
            ? temperature
            : FromBasePeriod(temperature) ?? throw new UnusableRunException(WhatToAdd(temperature));
    }

    /// <summary>By the first definition that the run shares with its control.</summary>
    private AnnualSeries? NetFlux()
    {
        var own = NetFluxes.Of(run);
        var ofControls = relatives.Controls(run[0]).SelectMany(NetFluxes.Of).ToArray();
        var shared = own.SelectMany(flux => ofControls
            .Where(
                control =>
                    control.Net.IsAtModelTop == flux.Net.IsAtModelTop && (!flux.Net.IsAnomaly || control.Net.IsAnomaly))
            .Where(control => !control.Net.IsAnomaly || flux.Net.IsAnomaly || control.Parts.Length == 1)
            .Select(control => (Flux: flux, Control: control)));
        foreach (var (flux, control) in shared)
        {
            Take([.. fluxParts = flux.Parts, .. control.Parts]);
            return Less(flux.Net, control.Net);
        }

        foreach ((AnnualSeries net, AnnualSeries[] parts) in own)
        {
            if ((net.IsAnomaly ? net : FromBasePeriod(net)) is { } anomalies)
            {
                Take(fluxParts = parts);
                return anomalies;
            }
        }

        if (run.Any(series => Variables.QuantityOf(series.Variable) == Quantity.Flux))
        {
            string cause = (own.Length, ofControls.Length) switch
            {
                (0, _) => "It needs rsdt, rsut and rlut for the same years, all absolute or all anomalies.",
                (_, 0) => $"Add the same fluxes from the {relatives.ControlName(run[0])} run.",
                _ => "The run and its control must define it alike, and rtmt is at the top of the model, not of the "
                    + "atmosphere. Add the same fluxes to both.",
            };
            warnings.Add($"{label}: the net flux is left out. {cause}");
        }

        return null;
    }

    private void Take(params AnnualSeries[] series)
    {
        inputs.AddRange(series);
        checks.AddRange(
            series.SelectMany(one => one.Doubts).Distinct()
                .Select(doubt => new Check(CheckName.Reading, Passed: false, doubt)));
    }

    private AnnualSeries Less(AnnualSeries series, AnnualSeries control)
    {
        if (!relatives.IsOwn(series, control))
        {
            warnings.Add($"{label}: its own control run is not among the files, so {control.Label} stands in.");
        }

        ControlRun reference = new(series, control, Branch.Of(series, control, relatives.Between(series)));
        checks.AddRange(reference.Checks);
        AnnualSeries anomalies = reference.Subtract();
        warnings.AddRange(reference.Warnings.Select(message => $"{label} {series.Variable}: {message}"));
        return anomalies;
    }

    private static ModelRun Pair(AnnualSeries warming, AnnualSeries? flux)
    {
        AnnualSeries[] both = flux is null ? [warming] : [warming, flux];
        AnnualSeries? confirmed = Array.Find(both, series => series.Origin.IsStartConfirmed);
        int offset = ExperimentNames.IsIdealised(warming.Experiment)
            ? (confirmed?.Origin.FirstYear ?? both.Min(Branch.StartOf)) - 1
            : 0;
        YearSeries Counted(AnnualSeries series) => new([.. series.Years.Select(year => year - offset)], series.Values);

        List<string> steps = [.. warming.Steps.Union(flux?.Steps ?? [])];
        if (warming.Variable == Variables.SkinTemperature)
        {
            steps.Add("Warming is that of the surface (ts), as the run has no air temperature (tas).");
        }

        if (offset != 0)
        {
            steps.Add($"Counted year {offset + 1} as year 1.");
        }

        return new(warming.Model, warming.Member, warming.Experiment, Counted(warming), flux is null ? null : Counted(flux))
        {
            Era = both.Max(series => series.Era),
            JoinYear = warming.Origin.JoinYear,
            IsStartConfirmed = confirmed is not null,
            SourceHashes = [.. warming.SourceHashes.Union(flux?.SourceHashes ?? [])],
            Steps = steps,
        };
    }

    /// <summary>An idealised run warms from its first day, so it has no base period unless the user states one; an abrupt one never has.</summary>
    private AnnualSeries? FromBasePeriod(AnnualSeries series)
    {
        bool idealised = ExperimentNames.IsIdealised(series.Experiment);
        if (StartsAwayFromRest(series) || (basePeriod ?? (idealised ? null : BasePeriod.Default)) is not { } period)
        {
            return null;
        }

        int offset = idealised ? Branch.StartOf(series) - 1 : 0;
        double[] reference = series.ToYearSeries().Between(period.FirstYear + offset, period.LastYear + offset).Values;
        if (2 * reference.Length <= period.LastYear - period.FirstYear + 1)
        {
            return null;
        }

        double mean = reference.Average();
        return series with
        {
            Values = [.. series.Values.Select(value => value - mean)],
            IsAnomaly = true,
            Steps = [.. series.Steps, $"Subtracted the mean of {series.Variable} in {period} ({reference.Length} years), as there is no control run."],
        };
    }

    private static bool StartsAwayFromRest(AnnualSeries series) =>
        series.Experiment.StartsWith("abrupt", StringComparison.OrdinalIgnoreCase)
            || series.Experiment is Experiments.Flat10Zec or Experiments.Flat10Cdr;

    private string WhatToAdd(AnnualSeries series)
    {
        string otherwise = series switch
        {
            _ when StartsAwayFromRest(series) => ", or give anomalies.",
            _ when ExperimentNames.IsIdealised(series.Experiment) =>
                ", or give --data-base-period in years of the run, such as 1-5.",
            _ when !ExperimentNames.ContinuesHistory(series.Experiment) => $", or give {OtherBasePeriod}",
            _ => $" or its {ExperimentNames.ParentOf(series.Experiment, series.Origin)} run, or give {OtherBasePeriod}",
        };
        string physics = series.Label.PhysicsIndex is "" or "p1" ? "" : $" with physics {series.Label.PhysicsIndex}";
        return $"Its {series.Variable} is absolute and has no control run. Add the {relatives.ControlName(series)} "
            + $"files of {series.Model}{physics}{otherwise}";
    }
}
