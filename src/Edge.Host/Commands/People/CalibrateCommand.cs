using System.CommandLine;
using Edge.Config;
using Edge.Host.Labels;
using Edge.Host.Terminal;
using Edge.Inference.Models;
using Edge.Inference.Training;
using Edge.Station.Operators;
using Edge.Storage.Models;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.People;

internal sealed class CalibrateCommand
{
    private readonly ConfigArgument _config = new();
    private readonly Option<string?> _operator =
        new("--operator") { HelpName = "ID", Description = "Whose model it is. The default is the selected operator." };
    private readonly Option<bool> _fromShifts = new("--from-shifts") { Description = "Train on the operator's stored shifts, labelling any that are not yet." };
    private readonly Option<string?> _model = new("--model") { HelpName = "FILE", Description = "Offer a model that was trained elsewhere." };
    private readonly Option<bool> _rollback = new("--rollback") { Description = "Go back to the model before this one. Again undoes it." };
    private readonly Option<bool> _force = new("--force") { Description = "Run the routine although the aircraft is flying." };

    public static Command Create()
    {
        var c = new CalibrateCommand();
        Command command = new Command("calibrate", "Give an operator a personal model, by a guided four-minute routine or from their shifts.")
            .With([c._operator, c._fromShifts, c._model, c._rollback, c._force, c._config.Option]);
        command.SetAction((line, _) => c.RunAsync(line));
        return command;
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        if (new[] { line.GetValue(_fromShifts), line.GetValue(_model) is not null, line.GetValue(_rollback) }.Count(chosen => chosen) > 1)
            throw new InvalidDataException("give only one of --from-shifts, --model and --rollback.");
        Settings settings = _config.Read(line);
        using var store = new ShiftStore(settings.Station.DataFolder);
        string id = line.GetValue(_operator) ?? store.Operators.Selected
            ?? throw new InvalidDataException("nobody is selected. Run `attention-edge operator use ID`, or give --operator.");
        store.Operators.Require(id);

        Succession outcome = line.GetValue(_rollback) ? RollBack(store.Operators, id)
            : line.GetValue(_fromShifts) ? FromShifts(store, settings, id)
            : line.GetValue(_model) is { } path ? ModelAdoption.Offer(store.Operators, ModelOf(id, path), null)
            : store.Operators.Selected == id ? await GuidedCalibration.RunAsync(settings, line.GetValue(_force))
            : throw new InvalidDataException($"the routine is for whoever is at the console. Run `attention-edge operator use {id}` first.");
        Console.WriteLine(Notice.Printable(outcome.Reason));
        return outcome.Replaces ? Cli.Success : Cli.Failure;
    }

    private static Model ModelOf(string id, string path) => ModelFile.Read(path) is var model && model.Operator == id
        ? model
        : throw new InvalidDataException($"{path}: this is the model of {model.Operator}, not of {id}. A model does not carry over to another person.");

    private static Succession RollBack(OperatorBook book, string id)
    {
        book.RollBack(id, OperatorBook.Attention);
        return new(true, book.ModelOf(id, OperatorBook.Attention) is { } kept
            ? $"The earlier model is in use again: {ModelFile.FromBytes(kept.File, "the earlier model").Skill.Describe()}."
            : "There was no earlier model, so the no-calibration detector keeps watch.");
    }

    private static Succession FromShifts(ShiftStore store, Settings settings, string id) => ProgressBar.Run("Training", progress =>
    {
        Shift[] shifts = [.. store.Shifts.All().Where(shift => shift.Operator == id)];
        foreach ((int i, Shift shift) in shifts.Index())
        {
            ShiftLabelling.Complete(store, shift, settings.Flight);
            progress.Step(0, 2)((i + 1.0) / shifts.Length);
        }
        TrainingSet set = ShiftTraining.Gather(store, shifts);
        return set.Stretches.Count > 0
            ? ModelAdoption.Offer(store.Operators, Trainer.Train(id, set, new TrainingOptions(), progress.Step(1, 2)), set)
            : throw new InvalidDataException($"none of the {shifts.Length} shifts of {id} has labels. `attention-edge label SHIFT` says why.");
    });
}
