using System.CommandLine;
using Edge.Host.Commands.Analysis;
using Edge.Host.Commands.Reaction;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Storage.Drowsiness;
using Edge.Storage.Files;
using Edge.Storage.Models;
using Edge.Storage.Reaction;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.People;

internal sealed class OperatorCommand
{
    private readonly ConfigArgument _config = new();
    private readonly Argument<string> _id = new("ID") { Description = "The operator's id: a name, call sign or number." };
    private readonly Argument<string> _newId = new("NEW") { Description = "Their new id." };
    private readonly Argument<string> _file = new("FILE") { Description = "What `reaction train` or `drowsiness train` wrote." };
    private readonly Option<bool> _json = Options.Json();
    private readonly Option<bool> _yes = new("--yes") { Description = "Do not ask first." };
    private readonly Option<string?> _out = new("--out") { HelpName = "FILE", Description = "Also write the model to a file." };

    public static Command Create()
    {
        var o = new OperatorCommand();
        return new Command("operator", "Manage the people who use this box. A running station follows at once.")
        {
            o._config.Option,
            o.Verb(new("add", "Add an operator.") { o._id }, o.Add),
            o.Verb(new("list", "List the operators, and who is selected.") { o._json }, o.List),
            o.Verb(new("use", "Select who is at the console, and use their model. A change of operator ends any open shift.") { o._id }, o.Use),
            o.Verb(new("rename", "Change an operator's id. Their shifts, reviews and models follow.") { o._id, o._newId }, o.Rename),
            o.Verb(new("model", "Show an operator's model.") { o._id, o._out, o._json }, o.Model),
            o.Verb(new("install", "Install a reaction-time or drowsiness model for the operator that it was trained on.") { o._file }, o.Install),
            o.Verb(new("forget", "Erase everything about a person: models, shifts, alerts, reviews and labels.") { o._id, o._yes }, o.Forget),
        };
    }

    private Command Verb(Command command, Action<ParseResult, OperatorBook> run)
    {
        command.SetAction(line =>
        {
            using ShiftStore store = _config.OpenStore(line);
            run(line, store.Operators);
        });
        return command;
    }

    private void Add(ParseResult line, OperatorBook book)
    {
        string id = line.GetRequiredValue(_id);
        Console.WriteLine(book.Add(id) ? $"Added {id}. Select them with `attention-edge operator use`." : $"{id} is an operator already.");
        WarnOfNamesakes(book, id);
    }

    private void Rename(ParseResult line, OperatorBook book)
    {
        string id = line.GetRequiredValue(_id);
        string newId = line.GetRequiredValue(_newId);
        book.Rename(id, newId);
        Console.WriteLine($"{id} is now {newId} on this box. Rename them on each other box that they use.");
        WarnOfNamesakes(book, newId);
    }

    private static void WarnOfNamesakes(OperatorBook book, string id)
    {
        foreach (string other in book.NamesakesOf(id))
            Notice.Warning($"{id} differs from {other} only in case, and counts as another person. If they are the same, forget the one with no shifts.");
    }

    private void List(ParseResult line, OperatorBook book)
    {
        IReadOnlyList<OperatorEntry> all = book.All();
        if (line.GetValue(_json))
        {
            Json.Print(json => json.WriteObjects("operators", all, entry =>
            {
                json.WriteString("id", entry.Id);
                json.WriteBoolean("selected", entry.IsSelected);
                json.WriteNumber("shifts", entry.Shifts);
                json.WriteBoolean("hasModel", entry.HasModel);
            }));
        }
        else if (all.Count == 0)
        {
            Console.WriteLine("There are no operators yet. Add one with `attention-edge operator add ID`.");
        }
        else
        {
            TextTable.Print(
                ["Operator", "Selected", "Shifts", "Watched by"],
                all.Select(entry =>
                    new[] { entry.Id, entry.IsSelected ? "yes" : "no", $"{entry.Shifts}", entry.HasModel ? "their own model" : "no-calibration" }));
        }
    }

    private void Use(ParseResult line, OperatorBook book)
    {
        book.Select(line.GetRequiredValue(_id));
        Console.WriteLine($"{book.Selected} is at the console.");
    }

    private void Model(ParseResult line, OperatorBook book)
    {
        string id = line.GetRequiredValue(_id);
        book.Require(id);
        KeptModel kept = book.ModelOf(id, OperatorBook.Attention) ?? throw new InvalidDataException($"{id} has no model. Run `attention-edge calibrate`.");
        if (line.GetValue(_out) is { } path)
        {
            Refusals.RequireRoomFor(path, "a model", ModelFile.Recognises);
            AtomicFile.Write(path, kept.File);
        }
        ModelReport.Print(ModelFile.FromBytes(kept.File, $"the model of {id}"), line.GetValue(_json));
    }

    private void Install(ParseResult line, OperatorBook book)
    {
        string path = line.GetRequiredValue(_file);
        if (ModelFile.Recognises(path))
            throw new InvalidDataException($"{path}: this is an attention model. Offer it with `attention-edge calibrate --model`.");
        (string kind, byte[] file) = ReactionModelFile.Recognises(path)
            ? (OperatorBook.Reaction, ReactionModelFile.ToBytes(ReactionModelFile.Read(path)))
            : (OperatorBook.Drowsiness, DrowsinessModelFile.ToBytes(DrowsinessModelFile.Read(path)));
        if (!EstimateInstaller.Install(book, kind, file))
            throw new IOException("the model was not installed.");
    }

    // A script cannot be asked, and has named the person, so only a terminal gets the question.
    private void Forget(ParseResult line, OperatorBook book)
    {
        string id = line.GetRequiredValue(_id);
        book.Require(id);
        if (!line.GetValue(_yes) && !Console.IsInputRedirected)
        {
            Console.Error.Write($"Erase {id}, with {book.All().First(entry => entry.Id == id).Shifts} shifts and every model, for good? [y/N] ");
            if (Console.ReadLine()?.Trim().ToUpperInvariant() is not ("Y" or "YES"))
                throw new InvalidDataException("nothing was erased.");
        }
        book.Forget(id);
        Console.WriteLine($"{id} is erased from this box. Files that were exported are not touched.");
    }
}
