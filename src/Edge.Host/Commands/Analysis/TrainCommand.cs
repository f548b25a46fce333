using System.CommandLine;
using Edge.Host.Terminal;
using Edge.Inference.Models;
using Edge.Storage.Models;

namespace Edge.Host.Commands.Analysis;

internal static class TrainCommand
{
    public static Command Create()
    {
        var (training, recordings) = (new TrainingArguments(), new RecordingArguments());
        var operatorId = new Option<string>("--operator") { Required = true, HelpName = "ID", Description = "Whose train rows to learn from." };
        var output = new Option<string>("--out") { Required = true, HelpName = "FILE", Description = "Where to write the model." };
        Option<bool> json = Options.Json();
        Command command = new Command("train", "Fit one operator's model, and measure its skill on held-out blocks.") { training.Manifest }
            .With([operatorId, output, .. training.All, .. recordings.ForReading, json]);
        command.SetAction(line =>
        {
            string path = line.GetRequiredValue(output);
            Refusals.RequireRoomFor(path, "a model", ModelFile.Recognises);
            var study = new Study(line.GetRequiredValue(training.Manifest), recordings.Read(line));
            Model model = ProgressBar.Run("Training", progress => study.Train(line.GetRequiredValue(operatorId), training.Read(line), progress));
            ModelFile.Write(path, model);
            ModelReport.Print(model, line.GetValue(json));
            Notice.Info($"Wrote {path}.");
            if (!model.Skill.IsSkilled)
                Notice.Warning("this model has no demonstrated skill. It will give verdicts, but raise no alert. More data, or clearer labels, may help.");
            else if (CallThreshold.Of(model) is { IsOverBudget: true })
                Notice.Warning("this model will call more often than an operator should bear, until answers make it less eager. More data may help.");
            else if (CallThreshold.Of(model) is { CatchesLittle: true })
                Notice.Warning("to call this seldom, the model must let most lapses pass, so it adds little to the other evidence. More data may help.");
        });
        return command;
    }
}
