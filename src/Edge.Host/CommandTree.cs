using System.CommandLine;
using Edge.Host.Commands.Analysis;
using Edge.Host.Commands.Configuration;
using Edge.Host.Commands.Drowsiness;
using Edge.Host.Commands.Headset;
using Edge.Host.Commands.People;
using Edge.Host.Commands.Reaction;
using Edge.Host.Commands.Records;
using Edge.Host.Commands.Running;
using Edge.Host.Commands.Screens;
using Edge.Host.Commands.Setup;
using Edge.Host.Commands.Upkeep;

namespace Edge.Host;

internal static class CommandTree
{
    public static RootCommand Create() => new("AttentionEdge watches a drone operator's EEG, and calls them back with light and sound when attention lapses.")
    {
        DemoCommand.Create(),
        RunCommand.Create(),
        ScoreCommand.Create(),
        TrainCommand.Create(),
        EvaluateCommand.Create(),
        ReactionCommand.Create(),
        DrowsinessCommand.Create(),
        InspectCommand.Create(),
        OperatorCommand.Create(),
        CalibrateCommand.Create(),
        ShiftsCommand.Create(),
        LabelCommand.Create(),
        ExportCommand.Create(),
        ReportCommand.Create(),
        DisplayCommand.Create(),
        SetupCommand.Create(),
        ConfigCommand.Create(),
        HeadroomCommand.Create(),
        HeadsetCommand.Create(),
        StatusCommand.Create(),
        DoctorCommand.Create(),
        SelfTestCommand.Create(),
        ServiceCommand.Create(),
    };
}
