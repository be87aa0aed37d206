using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Engine.Parameters;
using Calibrate.Worker.Runs.Attribution;
using Calibrate.Worker.Runs.Calibration;
using Calibrate.Worker.Runs.Compare;
using Calibrate.Worker.Runs.Constrain;
using Calibrate.Worker.Runs.Price;
using Calibrate.Worker.Runs.Projection;
using Calibrate.Worker.Runs.Robust;
using Calibrate.Worker.Runs.Simplification;
using Calibrate.Worker.Runs.SocialCost;
using Calibrate.Worker.Runs.Stochastic;
using Calibrate.Worker.Runs.Sweep;

namespace Calibrate.Worker.Runs;

internal static class RunKinds
{
    public static Catalogue<IRunKind> All { get; } = new(
        [
            new CalibrationKind(),
            new PriceKind(),
            new ConstrainKind(),
            new ProjectionKind(),
            new SimplificationKind(),
            new SweepKind(),
            new AttributionKind(),
            new CompareKind(),
            new RobustKind(),
            new StochasticKind(),
            new SocialCostKind(),
        ],
        kind => kind.Name);

    public static IEnumerable<string> Names => All.Names;

    /// <inheritdoc cref="IRunKind.Prepare"/>
    public static Func<RunOutput> Prepare(RunContext context) => KindOf(context.Specification).Prepare(context);

    public static RunOutput Run(RunContext context) => Prepare(context)();

    // A setting that the kind would ignore is refused: most often the kind itself was forgotten.
    private static IRunKind KindOf(RunSpecification specification)
    {
        static JsonObject JsonOf(RunSpecification value) => JsonSerializer.SerializeToNode(value, Json.Compact)!.AsObject();

        IRunKind kind = All.Get(specification.Kind, "kind");
        (JsonObject given, JsonObject defaults) = (JsonOf(specification), JsonOf(new() { Kind = specification.Kind }));
        if (given.Select(field => field.Key).Except(kind.Fields).FirstOrDefault(field => !JsonNode.DeepEquals(given[field], defaults[field])) is string unread)
        {
            IEnumerable<string> readers = All.Entries.Where(other => other.Fields.Contains(unread)).Select(other => other.Name);
            throw new InputException(unread, $"a {kind.Name} run does not read it. Leave it out, or set kind to {string.Join(" or ", readers)}.");
        }

        return kind;
    }
}
