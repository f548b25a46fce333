using System.CommandLine;
using Edge.Host.Commands;
using Edge.Host.Commands.Configuration;
using Edge.Host.Commands.Setup;
using Edge.Host.Commands.Upkeep;

namespace Edge.Host.Tests.Commands;

public class UsageErrorsTests
{
    [Theory]
    [InlineData("doctr --json", "there is no command 'doctr'. Did you mean 'doctor'?")]
    [InlineData("config aply file", "there is no command 'aply'. Did you mean 'apply'?")]
    [InlineData("conf", "there is no command 'conf'. Did you mean 'config'?")]
    [InlineData("fly", "there is no command 'fly'.")]
    [InlineData("doctor --jsn", "there is no option '--jsn'. Did you mean '--json'?")]
    [InlineData("config apply --froce file", "there is no option '--froce'. Did you mean '--force'?")]
    [InlineData("setup --kind epoc", "Argument 'epoc' not recognized. Must be one of: 'muse', 'thinkgear', 'cortex', 'simulated'")]
    public void A_slip_gets_one_line_with_the_likely_word(string typed, string message)
    {
        var root = new RootCommand { DoctorCommand.Create(), ConfigCommand.Create(), SetupCommand.Create() };
        Assert.Equal(message, Assert.Single(UsageErrors.Of(root.Parse(typed))));
    }
}
