using System.CommandLine;
using Edge.Host.Terminal;
using Edge.Inference.Reaction;
using Edge.Storage.Manifests;
using Edge.Storage.Reaction;
using Edge.Storage.Recordings;

namespace Edge.Host.Commands.Reaction;

internal sealed class ReactionCommand
{
    private readonly EstimateArguments _shared = new();
    private readonly Argument<string> _table = new("FILE") { Description = "A table of cues: operator,split,file,cue_s,reaction_ms." };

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
            (string table, string id) = (line.GetRequiredValue(_table), line.GetRequiredValue(_shared.Operator));
            string path = _shared.OutPath(line, ReactionModelFile.Recognises);
            RecordingOptions reading = _shared.Reading(line);
            ILookup<string, ReactionRow> rows = ReactionTable.Read(table, reading.Warn).ToLookup(row => row.Operator);
            if (!rows.Contains(id))
                throw new InvalidDataException($"{table}: there is no operator {id}. It has {string.Join(", ", rows.Select(person => person.Key))}.");
            ReactionModel model = EstimateArguments.At($"{table}, operator {id}", () =>
            {
                var reader = new CueReader(reading);
                ReactionRow[] cues = [.. rows[id].Where(row => row.Split == Split.Train)];
                IReadOnlyList<ReactionTrial> trials = reader.Read(cues);
                if (trials.Count < cues.Length)
                    Notice.Warning($"{table}: {cues.Length - trials.Count} of the {cues.Length} cues had bad signal before them, and are left out.");
                return ReactionStudy.Train(id, reader.Channels ?? [], trials, line.GetValue(_shared.Simulated));
            });
            ReactionModelFile.Write(path, model);
            ReactionReport.Print(model, line.GetValue(_shared.Json));
            EstimateArguments.Announce(path, model.Skill.IsSkilled);
        });
        return command;
    }

    private Command Evaluate()
    {
        Command command = new Command("evaluate", "Score each method on each operator's test rows, beside shuffled times and their median.") { _table }
            .With([_shared.Json, .. _shared.Recordings.ForReading]);
        command.SetAction(line =>
        {
            string table = line.GetRequiredValue(_table);
            RecordingOptions reading = _shared.Reading(line);
            IGrouping<string, ReactionRow>[] people = [.. ReactionTable.Read(table, reading.Warn).GroupBy(row => row.Operator)];
            ReactionResult[] results = ProgressBar.Run("Evaluating", progress => people.Select((rows, i) =>
            {
                progress((double)i / people.Length);
                return EstimateArguments.At($"{table}, operator {rows.Key}", () => Evaluate(rows, new CueReader(reading)));
            }).ToArray());
            foreach (ReactionResult result in results.Where(result => result.Evaluation is null))
                Notice.Warning($"{table}: operator {result.Operator} is not scored. That takes {ReactionStudy.MinTrials} train cues with usable EEG.");
            if (results.All(result => result.Evaluation is null))
                throw new InvalidDataException($"{table}: no operator has enough cues. Record more.");
            ReactionReport.Print(results, line.GetValue(_shared.Json));
        });
        return command;
    }

    private static ReactionResult Evaluate(IGrouping<string, ReactionRow> rows, CueReader reader)
    {
        IReadOnlyList<ReactionTrial> train = reader.Read(rows.Where(row => row.Split == Split.Train)), test = reader.Read(rows.Where(row => row.Split == Split.Test));
        ReactionEvaluation? evaluation = train.Count >= ReactionStudy.MinTrials ? ReactionStudy.Evaluate(train, test) : null;
        return new(rows.Key, reader.Channels ?? [], train.Count, test.Count, rows.Count() - train.Count - test.Count, evaluation);
    }
}
