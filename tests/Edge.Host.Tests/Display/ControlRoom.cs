using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Display;

/// <summary>A browser, a Mosquitto broker and <c>attention-edge display</c>, shared by a class's tests and started on first need.</summary>
public sealed class ControlRoom : IDisposable
{
    private readonly Workbench _bench = new();
    private Browser? _browser;
    private Mosquitto? _broker;
    private string? _address;

    internal Browser Browser => _browser ??= new Browser();

    internal Mosquitto Broker => _broker ??= new Mosquitto();

    internal string Address => _address ??= _bench.Start("display", "--broker", $"mqtt://127.0.0.1:{Broker.Port}").PagesAddress();

    public void Dispose()
    {
        _browser?.Dispose();
        _bench.Dispose();
        _broker?.Dispose();
    }

    /// <summary>Starts a station, and opens its cockpit.</summary>
    internal StandInStation Cockpit(string id, string changes = "{}")
    {
        Browser.Resize(800, 480);
        Browser.Open($"{Address}?station={Uri.EscapeDataString(id)}");
        return new StandInStation(Broker.Port, id, changes);
    }
}
