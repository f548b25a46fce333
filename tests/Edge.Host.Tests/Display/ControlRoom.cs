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
    /// <param name="id">The station's.</param>
    /// <param name="changes">The fields in which its state differs from an attentive one.</param>
    /// <param name="session">Fields to lay over <c>/session</c>, so that a stand-in can be shown as a box shows itself.</param>
    internal StandInStation Cockpit(string id, string changes = "{}", string session = "{}")
    {
        string source = $$"""
            const plain = fetch;
            window.fetch = async (...request) => Response.json({ ...await (await plain(...request)).json(), ...{{session}} });
            """;
        Browser.Resize(800, 480);
        string? identifier = Browser.DevTools("Page.addScriptToEvaluateOnNewDocument", new { source = $"{{ {source} }}" }).Text("identifier");
        Browser.Open($"{Address}?station={Uri.EscapeDataString(id)}");
        Browser.DevTools("Page.removeScriptToEvaluateOnNewDocument", new { identifier });
        return new StandInStation(Broker.Port, id, changes);
    }

    /// <summary>The same, as the operator sees it at the box.</summary>
    internal StandInStation OwnCockpit(string id, string changes = "{}") => Cockpit(id, changes, $$"""{"home": "{{id}}", "answers": true}""");
}
