using System.Text;
using Edge.Station.Threading;

namespace Edge.Host.Commands.Running;

/// <summary>Prints a line for each state. With <c>lossless</c> the station waits for a slow reader, which only a replay can afford.</summary>
internal sealed class StatePrinter(Func<StateMessage, string> format, bool lossless) : IStationListener, IDisposable
{
    private readonly BackgroundQueue<StateMessage> _states = new("printer", 64, state => Console.WriteLine(format(state)));

    public static string AsJson(StateMessage state) => Encoding.UTF8.GetString(state.ToJson());

    public void OnState(in StateMessage state)
    {
        _states.Send(state);
        while (lossless && _states.Waiting > 32)
            Thread.Sleep(1);
    }

    public void Dispose() => _states.Dispose();
}
