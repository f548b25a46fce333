using System.CommandLine;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Inference.Comparisons;
using Edge.Inference.Training;
using Edge.Storage.Manifests;
using static Edge.Host.Terminal.TextTable;

namespace Edge.Host.Commands.Analysis;

/// <summary><c>evaluate --compare</c>: the comparisons of the two Choi papers. They use every row, whatever its split.</summary>
internal sealed class Comparisons
{
    private readonly Option<string?> _compare = new Option<string?>("--compare")
    {
        Description = "Instead, run a paper's own comparison: HMM variants (2014), or nine ways to cluster without labels (2015).",
    }.AcceptOnlyFromAmong("choi-2014", "choi-2015");

    private readonly Option<bool> _wavelets = new("--wavelets") { Description = "For choi-2015: take the bands from wavelet packets, as the paper does." };
    private readonly Option<int?> _given = Options.Number("--given", "S", "For choi-2015: the seconds taken as attentive at the start.", 1, 86_400);

    public Option[] All => [_compare, _wavelets, _given];

    /// <returns>False when no comparison was asked for.</returns>
    public bool TryRun(ParseResult line, Study study, bool asJson)
    {
        string? paper = line.GetValue(_compare);
        if (paper != "choi-2015" && (line.GetValue(_wavelets) || line.GetValue(_given) is not null))
            throw new InvalidDataException("--wavelets and --given apply only to --compare choi-2015.");
        if (paper == "choi-2015")
            Clustering(study, line.GetValue(_wavelets), line.GetValue(_given), asJson);
        else if (paper is not null)
            Hmms(study, asJson);
        return paper is not null;
    }

    private static void Clustering(Study study, bool wavelets, int? givenSeconds, bool asJson)
    {
        IReadOnlyList<string> operators = study.Operators;
        var variants = ProgressBar.Run("Clustering", progress => operators.SelectMany((id, i) =>
        {
            BandSeries[] stretches = [.. study.Rows.Where(row => row.Operator == id).Select(row =>
            {
                var series = new BandSeries(row.Inattentive, wavelets);
                study.Play(row, series, _ => progress((double)i / operators.Count));
                return series;
            })];
            return study.Blaming($"operator {id}", () => Choi2015.Run(stretches, givenSeconds)).Select(result => (Operator: id, Result: result));
        }).GroupBy(entry => entry.Result.Name).Select(variant => (
            variant.First().Result, Accuracy: variant.Average(e => e.Result.Seconds.Accuracy),
                Balanced: variant.Average(e => e.Result.Seconds.BalancedAccuracy), Each: variant))
            .ToArray());

        if (asJson)
        {
            Json.Print(json => json.WriteObjects("variants", variants, variant =>
            {
                json.WriteString("name", variant.Result.Name);
                json.WriteString("start", variant.Result.Start.Word());
                json.WriteString("weights", variant.Result.Weights.Word());
                json.WriteFigure("accuracy", variant.Accuracy);
                json.WriteFigure("balancedAccuracy", variant.Balanced);
                json.WriteObjects("operators", variant.Each, entry =>
                {
                    json.WriteString("operator", entry.Operator);
                    json.WriteNumber("pinnedSeconds", entry.Result.PinnedSeconds);
                    json.WriteConfusion(entry.Result.Seconds);
                });
            }));
            return;
        }
        Print(
            ["Model", "Pinned start", "Weights", "Accuracy", "Balanced"],
            variants.Select(v => new[] { v.Result.Name, v.Result.Start.Word(), v.Result.Weights.Word(), Figure(v.Accuracy), Figure(v.Balanced) }));
        Console.WriteLine("Means over operators. The method sees the whole recording, so these are not live figures.");
    }

    private static void Hmms(Study study, bool asJson)
    {
        IReadOnlyList<string> operators = study.Operators;
        TrainingSet Collect(IEnumerable<ManifestRow> rows) => study.Collect([.. rows], keepSpectrum: false, _ => { });
        var (variants, occupancy) = ProgressBar.Run("Comparing", progress => (
            Choi2014.Compare([.. operators.Select(id => Collect(study.Rows.Where(row => row.Operator == id)))], progress),
            operators.SelectMany(id =>
            {
                var tasks = study.Rows.Where(row => row.Operator == id).GroupBy(row => (Task: Path.GetFileName(row.Path), row.Inattentive)).ToArray();
                return tasks.Zip(Choi2014.Occupancy([.. tasks.Select(Collect)]), (task, share) =>
                    (Operator: id, task.Key.Task, Label: task.Key.Inattentive ? "inattentive" : "attentive", Share: share));
            }).ToArray()));

        if (asJson)
        {
            Json.Print(json =>
            {
                json.WriteObjects("variants", variants, variant =>
                {
                    json.WriteString("name", variant.Name);
                    json.WriteNumber("states", variant.States);
                    json.WriteFigure("trainingShare", variant.TrainingShare);
                    json.WriteBoolean("kMeans", variant.KMeans);
                    json.WriteBoolean("pooled", variant.Pooled);
                    json.WriteFigure("balancedAccuracy", variant.BalancedAccuracy);
                    json.WriteObjects("operators", operators.Zip(variant.Blocks), each =>
                    {
                        json.WriteString("operator", each.First);
                        json.WriteFigure("balancedAccuracy", each.Second?.BalancedAccuracy);
                    });
                });
                json.WriteObjects("occupancy", occupancy, row =>
                {
                    json.WriteString("operator", row.Operator);
                    json.WriteString("task", row.Task);
                    json.WriteString("label", row.Label);
                    json.WriteFigure("vigilantShare", row.Share);
                });
            });
            return;
        }
        Print(["Model", "States", "Trained on", "By", "For", "Balanced"], variants.Select(v => new[]
        {
            v.Name, $"{v.States}", $"{v.TrainingShare:0%}", v.KMeans ? "k-means" : "Baum-Welch", v.Pooled ? "everyone" : "each operator",
                Figure(v.BalancedAccuracy),
        }));
        Console.WriteLine("Each stretch is split in time, so training and test share a recording, which flatters.");
        Print(["Operator", "Task", "Label", "Vigilant state"], occupancy.Select(row => new[] { row.Operator, row.Task, row.Label, Figure(row.Share, "0%") }));
    }
}
