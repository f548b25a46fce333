using System.CommandLine;
using Edge.Host.Terminal;
using Edge.Inference.Reaction;
using Edge.Storage.Manifests;
using Edge.Storage.Reaction;
using Edge.Storage.Recordings;
using Edge.Storage.Shifts;
using Edge.Storage.Text;

namespace Edge.Host.Commands.Reaction;

internal sealed class ReactionCommand
{
    private readonly EstimateArguments _shared = new();
    private readonly Argument<string?> _table = new("FILE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A table of cues: operator,split,file,cue_s,reaction_ms. Without one, the probes of this box's stored shifts.",
    };

    public static Command Create()
    {
        var commands = new ReactionCommand();
        return new("reaction", "Train and evaluate the prediction of reaction time.") { commands.Train(), commands.Evaluate() };
    }

    private Command Train()
    {
        Command command = new Command("train", "Fit one operator's model, and measure its skill against their median.") { _table }.With(_shared.ForTraining);
        command.SetAction(line =>
        {
            string id = line.GetRequiredValue(_shared.Operator);
            Action<byte[], bool> deliver = _shared.Destination(line, OperatorBook.Reaction, ReactionModelFile.Recognises);
            ReactionModel model = line.GetValue(_table) is { } table ? FromTable(line, table, id) : FromShifts(line, id);
            ReactionReport.Print(model, line.GetValue(_shared.Json));
            deliver(ReactionModelFile.ToBytes(model), model.Skill.IsSkilled);
        });
        return command;
    }

    private ReactionModel FromTable(ParseResult line, string table, string id)
    {
        RecordingOptions reading = _shared.Recordings.Read(line);
        ILookup<string, ReactionRow> rows = ReactionTable.Read(table, reading.Warn).ToLookup(row => row.Operator);
        if (!rows.Contains(Accents.Compose(id)))
            throw new InvalidDataException($"{table}: there is no operator {id}. It has {string.Join(", ", rows.Select(person => person.Key))}.");
        return Refusals.At($"{table}, operator {id}", () =>
        {
            var reader = new CueReader(reading);
            ReactionRow[] cues = [.. rows[Accents.Compose(id)].Where(row => row.Split == Split.Train)];
            IReadOnlyList<ReactionTrial> trials = reader.Read(cues);
            if (trials.Count < cues.Length)
                Notice.Warning($"{table}: {cues.Length - trials.Count} of the {cues.Length} cues had bad signal before them, and are left out.");
            return ReactionStudy.Train(id, reader.Channels ?? [], trials, reader.IsSimulated || line.GetValue(_shared.Simulated));
        });
    }

    private ReactionModel FromShifts(ParseResult line, string id)
    {
        using ShiftStore store = _shared.Config.OpenStore(line);
        return store.Responses.ShiftsOf(id, withProbes: true) is [var first, ..] shifts
            ? Refusals.At($"the shifts of {id}",
                () => ReactionStudy.Train(id, first.Channels, store.Responses.Trials(shifts), first.Source == ShiftSource.Simulated))
            : throw new InvalidDataException($"no stored shift of {id} has probes. Set reaction.probes, or name a table of cues.");
    }

    private Command Evaluate()
    {
        Command command = new Command("evaluate", "Score each method on each operator's test rows, beside shuffled times and their median.") { _table }
            .With([_shared.Json, _shared.Config.Option, .. _shared.Recordings.ForReading]);
        command.SetAction(line =>
        {
            string? table = line.GetValue(_table);
            ReactionResult[] results = ProgressBar.Run("Evaluating", progress => table is null ? EvaluateShifts(line) : EvaluateTable(line, table, progress));
            table ??= "the stored shifts";
            foreach (ReactionResult result in results.Where(result => result.Evaluation is null))
                Notice.Warning($"{table}: operator {result.Operator} is not scored. That takes {ReactionStudy.MinTrials} train cues with usable EEG.");
            if (results.All(result => result.Evaluation is null))
                throw new InvalidDataException($"{table}: no operator has enough cues. Record more.");
            ReactionReport.Print(results, line.GetValue(_shared.Json));
        });
        return command;
    }

    private ReactionResult[] EvaluateTable(ParseResult line, string table, Action<double> progress)
    {
        RecordingOptions reading = _shared.Recordings.Read(line);
        IGrouping<string, ReactionRow>[] people = [.. ReactionTable.Read(table, reading.Warn).GroupBy(row => row.Operator)];
        return [.. people.Select((rows, i) =>
        {
            progress((double)i / people.Length);
            return Refusals.At($"{table}, operator {rows.Key}", () => Evaluate(rows, new CueReader(reading)));
        })];
    }

    private ReactionResult[] EvaluateShifts(ParseResult line)
    {
        using ShiftStore store = _shared.Config.OpenStore(line);
        return [.. store.Operators.All().Select(entry => store.Responses.ShiftsOf(entry.Id, withProbes: true)).Where(shifts => shifts.Count > 0).Select(shifts =>
        {
            IReadOnlyList<ReactionTrial> trials = store.Responses.Trials(shifts);
            int answered = shifts.Sum(shift => store.Responses.Probes(shift.Id).Count(probe => probe.Outcome == ProbeOutcome.Answered));
            ReactionEvaluation? evaluation = trials.Count >= ReactionStudy.MinTrials ? ReactionStudy.Evaluate(trials, []) : null;
            return new ReactionResult(shifts[0].Operator!, shifts[0].Channels, trials.Count, 0, answered - trials.Count, evaluation);
        })];
    }

    private static ReactionResult Evaluate(IGrouping<string, ReactionRow> rows, CueReader reader)
    {
        IReadOnlyList<ReactionTrial> train = reader.Read(rows.Where(row => row.Split == Split.Train)),
            test = reader.Read(rows.Where(row => row.Split == Split.Test));
        ReactionEvaluation? evaluation = train.Count >= ReactionStudy.MinTrials ? ReactionStudy.Evaluate(train, test) : null;
        return new(rows.Key, reader.Channels ?? [], train.Count, test.Count, rows.Count() - train.Count - test.Count, evaluation);
    }
}
