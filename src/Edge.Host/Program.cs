using Edge.Host;
using Edge.Host.Commands;

return await Cli.RunAsync(CommandTree.Create(), args);

// Without this, ASP.NET would make the class public.
internal static partial class Program;
