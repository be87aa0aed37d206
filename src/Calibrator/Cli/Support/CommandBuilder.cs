using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Calibrate.Engine;
using Calibrate.Worker;
using Calibrate.Worker.Ingest;
using Calibrate.Worker.Runs;
using Calibrate.Worker.Runs.Settings;

namespace Calibrate.Calibrator.Cli.Support;

/// <summary>
/// Builds a command whose options fill in a run specification. Options are generated from the specification's fields,
/// so the command line, a file and a form take the same values and refuse the same ones.
/// </summary>
internal sealed class CommandBuilder(string name, string description, Terminal terminal)
{
    private static readonly Lazy<IReadOnlyList<SettingField>> TopFields = new(() => SettingField.RootOf<RunSpecification>().Fields);

    private readonly List<(string[] Path, FieldOption Option)> fields = [];
    private Argument<string?>? specificationFile;

    public SectionedCommand Command { get; } = new(name, description);

    /// <summary>The option, if the command has one, under which the data are not hashed.</summary>
    public Option<bool>? SkipHashes { get; init; }

    /// <summary>One option for a top-level field, or one for each field of a section, named --PREFIXfield.</summary>
    /// <param name="only">The one field of the section that is wanted.</param>
    public CommandBuilder Field(string field, string prefix = "", string? only = null)
    {
        SettingField top = TopFields.Value.Single(candidate => candidate.Name == field);
        IEnumerable<SettingField> leaves = top.Shape == FieldShape.Section ? top.Fields.Where(FieldOption.Supports) : [top];
        foreach (SettingField leaf in leaves.Where(leaf => only is null || leaf.Name == only))
        {
            FieldOption option = new(leaf, prefix);
            fields.Add((leaf == top ? [field] : [field, leaf.Name], option));
            Command.Add(option.Option);
            if (leaf != top && only is null)
            {
                Command.Sections[option.Option] = (top.Setting.Description, $"{field}.{leaf.Name}");
            }
        }

        return this;
    }

    /// <summary>--data, and the --data-… options that say how to read it.</summary>
    public CommandBuilder Data() => Field("data").Field("ingest", "data-");

    public CommandBuilder SpecificationFile()
    {
        Command.Add(specificationFile = new("SPEC.json") { Description = "A run specification; options override it", Arity = ArgumentArity.ZeroOrOne });
        return this;
    }

    public Argument<string> Climate()
    {
        Argument<string> climate = new("CLIMATE")
        {
            Description = "A preset (see `calibrate list`) or a calibration file; "
                + "or, where an ensemble will do, its file or `constrained`",
        };
        Command.Add(climate);
        return climate;
    }

    public Option<string?> Option(string flag, string help, string valueName)
    {
        Option<string?> option = new(flag) { Description = help, HelpName = valueName };
        Command.Add(option);
        return option;
    }

    /// <summary>Adds --json, and sets what the command does once its data are read.</summary>
    /// <param name="adjust">Changes the specification before the data are read.</param>
    public Command Answering(
        Func<ParseResult, RunContext, Answer> work,
        Func<ParseResult, RunSpecification, RunSpecification>? adjust = null) =>
        Command.Answering(terminal, (parsed, cancellation) => Task.Run(() =>
        {
            RunSpecification specification = Specification(parsed);
            return work(parsed, Load(adjust?.Invoke(parsed, specification) ?? specification, parsed, cancellation));
        }));

    private RunContext Load(RunSpecification specification, ParseResult parsed, CancellationToken cancellation)
    {
        // The first message starts the log, which the reading need not wait for.
        Task announced = specification.Data.Count == 0
            ? Task.CompletedTask
            : Task.Run(() => terminal.Progress(new RunProgress("Reading the data")), CancellationToken.None);
        try
        {
            var context = RunContext.Load(specification, SkipHashes is not null && parsed.GetValue(SkipHashes), cancellation);
            return context with { Report = terminal.Progress, Files = new NamedFiles(terminal.Warn) };
        }
        finally
        {
            announced.GetAwaiter().GetResult();
        }
    }

    private RunSpecification Specification(ParseResult parsed)
    {
        string? file = specificationFile is null ? null : parsed.GetValue(specificationFile);
        if (file is ['-', ..] && !File.Exists(file))
        {
            throw InputException.Unknown(name, file, Command.Options.Select(option => option.Name));
        }

        RunSpecification specification = file is null ? new() : RunSpecification.Load(file, new NamedFiles(terminal.Warn));
        (string[] Path, FieldOption Option)[] given = [.. fields.Where(field => field.Option.IsGiven(parsed))];
        if (given.Length == 0)
        {
            return specification;
        }

        JsonObject json = JsonSerializer.SerializeToNode(specification, Json.Compact)!.AsObject();
        foreach ((string[] path, FieldOption option) in given)
        {
            option.WriteInto(path.Length == 1 ? json : (json[path[0]] ??= new JsonObject()).AsObject(), parsed);
        }

        return json.Deserialize<RunSpecification>(Json.Compact)!;
    }
}
