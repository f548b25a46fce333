using System.CommandLine;
using Edge.Config;
using Edge.Host.Commands.Reaction;
using Edge.Host.Terminal;
using Edge.Inference.Drowsiness;
using Edge.Storage.Drowsiness;
using Edge.Storage.Manifests;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Drowsiness;

internal sealed class DrowsinessCommand
{
    private readonly EstimateArguments _shared = new();
    private readonly NetworkTrainer _trainer = new();
    private readonly Argument<string?> _manifest = new("MANIFEST")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A manifest whose labels are KSS ratings, or the two-class words. Without one, train uses this box's stored ratings.",
    };

    private readonly Option<string?> _classes = new Option<string?>("--classes")
    {
        Description = "KSS 1-6 against 7-9 (the default), or 1-2, 3-4, 5-6, 7-8 and 9.",
    }.AcceptOnlyFromAmong("2", "5");

    public static Command Create()
    {
        var commands = new DrowsinessCommand();
        return new("drowsiness",
            "Train and evaluate the estimate of drowsiness.") { commands.Train(), commands.Evaluate(), commands.Export(), commands.Import() };
    }

    private Command Train()
    {
        Command command = new Command("train", "Fit one operator's model, and measure its skill on held-out blocks.") { _manifest }
            .With([_classes, .. _trainer.All, .. _shared.ForTraining]);
        command.SetAction(line => WriteModel(line, (id, set) => For(line, id, () => _trainer.Train(line, id, set))));
        return command;
    }

    private Command Import()
    {
        var weights = new Option<string>("--weights") { Required = true, HelpName = "FILE", Description = "What training/dstcln.py wrote." };
        Command command = new Command("import", "Make a model of weights trained on an export, and measure its skill.") { _manifest }
            .With([weights, _classes, .. _shared.ForTraining]);
        command.SetAction(line => WriteModel(line, (id, set) => NetworkExchange.ImportWeights(line.GetRequiredValue(weights), id, set)));
        return command;
    }

    private Command Export()
    {
        Command command = new Command("export", "Write one operator's training epochs as safetensors, to train a network elsewhere.") { _manifest }
            .With([_classes, _shared.Operator, _shared.Out, .. _shared.Recordings.ForReading]);
        command.SetAction(line =>
        {
            string path = _shared.OutPath(line, _ => false), id = line.GetRequiredValue(_shared.Operator);
            RatedSet set = Open(line).Of(id, Split.Train);
            Notice.Info($"Wrote {For(line, id, () => NetworkExchange.ExportEpochs(path, set))} epochs to {path}.");
        });
        return command;
    }

    private Command Evaluate()
    {
        Option<string?> holdOut = new Option<string?>("--hold-out")
        {
            Description = "block (the default): each operator's test rows, or else blocks of their train rows. person: each operator in turn.",
        }.AcceptOnlyFromAmong("block", "person");
        var modelPath = new Option<string?>("--model") { HelpName = "FILE", Description = "Score this model on its operator's test rows, and train nothing." };
        Command command = new Command("evaluate", "Score held-out blocks or people, with the confusion matrix.") { _manifest }
            .With([holdOut, modelPath, _classes, .. _trainer.All, _shared.Json, .. _shared.Recordings.ForReading]);
        command.SetAction(line =>
        {
            bool byPerson = line.GetValue(holdOut) == "person";
            if (line.GetValue(modelPath) is not { } path)
            {
                RatedRecordings recordings = Open(line);
                var results = recordings.Operators.Select(id => (id, byPerson ? ByPerson(line, recordings, id) : ByBlock(line, recordings, id)));
                new DrowsinessReport(_trainer.Method(line), byPerson ? "person" : "block", [.. results]).Print(line.GetValue(_shared.Json));
                return;
            }
            if (Array.Find([holdOut, _classes, .. _trainer.All], option => line.GetResult(option) is { Implicit: false }) is { } idle)
                throw new InvalidDataException($"{idle.Name} has no effect with --model, which trains nothing. Leave one of them out.");
            DrowsinessModel model = DrowsinessModelFile.Read(path);
            var scores = LevelScores.Of(model, Open(line, model.Classes).Of(model.Operator, Split.Test, model.Channels));
            new DrowsinessReport(model.Method, "block", [(model.Operator, scores)]).Print(line.GetValue(_shared.Json));
        });
        return command;
    }

    private LevelScores ByBlock(ParseResult line, RatedRecordings recordings, string id)
    {
        RatedSet set = recordings.Of(id, Split.Train);
        RatedSet? test = recordings.HasTestRows(id) ? recordings.Of(id, Split.Test, set.Channels) : null;
        return For(line, id, () =>
        {
            set.RequireBothSides();
            return test is null
                ? HeldOutBlocks.CrossValidate(set, part => _trainer.Train(line, id, part)) : LevelScores.Of(_trainer.Train(line, id, set), test);
        });
    }

    private LevelScores ByPerson(ParseResult line, RatedRecordings recordings, string id)
    {
        if (recordings.Operators.Length < 2)
            throw new InvalidDataException($"{recordings.Path}: there is one operator, so none can be held out. Add another, or hold out blocks.");
        RatedSet others = recordings.Where(row => row.Operator != id), person = recordings.Where(row => row.Operator == id, others.Channels);
        return LevelScores.Of(Refusals.At($"{recordings.Path}, without operator {id}", () => _trainer.Train(line, id, others)), person);
    }

    private void WriteModel(ParseResult line, Func<string, RatedSet, DrowsinessModel> make)
    {
        string id = line.GetRequiredValue(_shared.Operator);
        if (line.CommandResult.Command.Name == "train" && _trainer.Method(line) == DrowsinessMethod.Svm)
            throw new InvalidDataException("the SVM is only a comparison, for `drowsiness evaluate`. Train the baseline or a network.");
        Action<byte[], bool> deliver = _shared.Destination(line, OperatorBook.Drowsiness, DrowsinessModelFile.Recognises);
        DrowsinessModel model = make(id, line.GetValue(_manifest) is null ? FromShifts(line, id) : Open(line).Of(id, Split.Train));
        DrowsinessReport.Print(model, line.GetValue(_shared.Json));
        deliver(DrowsinessModelFile.ToBytes(model), model.Skill.IsSkilled);
    }

    private RatedSet FromShifts(ParseResult line, string id)
    {
        if (line.CommandResult.Command.Name != "train" || _trainer.Method(line) != DrowsinessMethod.Baseline)
            throw new InvalidDataException("stored shifts hold band powers, which train only the baseline. A network needs a manifest of recordings.");
        Settings settings = _shared.Config.Read(line);
        using var store = new ShiftStore(settings.Station.DataFolder);
        return store.Responses.ShiftsOf(id, withProbes: false) is [_, ..] shifts
            ? store.Responses.Rated(shifts, Classes(line), settings.Drowsiness.UnansweredIsNine)
            : throw new InvalidDataException($"no stored shift of {id} has ratings. Set drowsiness.prompt_every_min, or name a manifest.");
    }

    private int Classes(ParseResult line) => line.GetValue(_classes) == "5" ? 5 : 2;

    private RatedRecordings Open(ParseResult line, int? classes = null) => new(
        line.GetValue(_manifest) ?? throw new InvalidDataException("name a manifest."), classes ?? Classes(line), _shared.Recordings.Read(line),
            line.GetValue(_shared.Simulated));

    private T For<T>(ParseResult line, string id, Func<T> work) => Refusals.At($"{line.GetValue(_manifest) ?? "the stored shifts"}, operator {id}", work);
}
