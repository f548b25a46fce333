using System.CommandLine;
using Edge.Inference.Detectors;
using Edge.Inference.Training;

namespace Edge.Host.Commands.Analysis;

/// <summary>The options that <c>train</c> and <c>evaluate</c> share.</summary>
internal sealed class TrainingArguments
{
    private readonly Option<string> _detector = new Option<string>("--detector")
    {
        Description = "The detector to train.",
        DefaultValueFactory = _ => DetectorKind.Default.Name,
    }.AcceptOnlyFromAmong([.. DetectorKind.All.Select(kind => kind.Name)]);

    private readonly Option<bool> _below20Hz = new("--below-20hz") { Description = "Use nothing above 20 Hz, where muscle can pass for attention." };
    private readonly Option<int?> _states = Options.Number("--states", "N", "Hidden states in each HMM. The default is 3.", 1, TrainingOptions.MaxStates);

    public Argument<string> Manifest { get; } = new("MANIFEST") { Description = "A table with the columns operator,split,label,file,start_s,end_s." };

    public Option[] All => [_detector, _below20Hz, _states];

    public TrainingOptions Read(ParseResult line)
    {
        var options = new TrainingOptions { Detector = DetectorKind.Named(line.GetRequiredValue(_detector))!, Below20Hz = line.GetValue(_below20Hz) };
        return options with { States = line.GetValue(_states) ?? options.States };
    }
}
