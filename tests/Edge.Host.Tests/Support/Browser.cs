using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Edge.Host.Tests.Support;

/// <summary>Debian's Chromium, headless, driven over the W3C WebDriver protocol.</summary>
internal sealed class Browser : IDisposable
{
    private const string ElementKey = "element-6066-11e4-a52e-4f735466cecf";

    private readonly ScratchFolder _profile = new();
    private readonly HttpClient _driver = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = Eventually.Patience };
    private readonly Child _process;
    private readonly string _session;

    public Browser(params string[] flags)
    {
        string chromium = Needs.Program("chromium", "chromium");
        int port = Mosquitto.FreePort();
        _process = new Child(Needs.Program("chromedriver", "chromium-driver"), [$"--port={port}"], environment: ("TMPDIR", _profile.Root));
        Eventually.True(() => _process.Output.Contains("started successfully") || _process.HasExited);
        _driver.BaseAddress = new Uri($"http://127.0.0.1:{port}/");
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync", "--no-proxy-server", "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            $"--user-data-dir={_profile["profile"]}", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), .. flags,
        ];
        var wanted = new Dictionary<string, object>
        {
            ["goog:chromeOptions"] = new { binary = chromium, args = arguments },
            ["goog:loggingPrefs"] = new { browser = "SEVERE" },
        };
        _session = "session/" + Post("session", new { capabilities = new { alwaysMatch = wanted } }).GetProperty("sessionId").GetString();
    }

    /// <summary>Uncaught exceptions and breaches of the content policy since the last call. A failed connection is neither.</summary>
    public string[] ScriptErrors() =>
    [
        .. Post($"{_session}/se/log", new { type = "browser" }).EnumerateArray()
            .Where(entry => entry.GetProperty("source").GetString() != "network").Select(entry => entry.GetProperty("message").GetString()!),
    ];

    public void Open(string url) => Post($"{_session}/url", new { url });

    public void Resize(int width, int height) => DevTools("Emulation.setDeviceMetricsOverride", new { width, height, deviceScaleFactor = 1, mobile = false });

    public JsonElement DevTools(string cmd, object parameters) => Post($"{_session}/goog/cdp/execute", new { cmd, @params = parameters });

    /// <summary>The value of a JavaScript expression, awaited if it is a promise. <c>$</c> and <c>$$</c> select one element and all.</summary>
    public JsonElement Evaluate(string expression) => Post($"{_session}/execute/sync", new
    {
        script = $"const $ = s => document.querySelector(s), $$ = s => [...document.querySelectorAll(s)]; return ({expression});",
        args = Array.Empty<string>(),
    });

    public bool Holds(string expression) => Evaluate($"!!({expression})").GetBoolean();

    public void WaitUntil(string expression) => Eventually.True(() => Holds(expression), () => $"{expression}\n{Text("body")}");

    /// <summary>The text of an element that can be seen, or else an empty one.</summary>
    public string Text(string selector) =>
        Evaluate($"(e => e?.checkVisibility() ? e.textContent : '')($({Quoted(selector)}))").GetString()!;

    public void WaitFor(string selector, string text) =>
        Eventually.True(() => Text(selector).Contains(text, StringComparison.Ordinal),
            () => $"{selector} should hold {text}:\n{Evaluate("document.body.innerText")}");

    /// <summary>Waits for the element to take a click, since a starved machine can make a station look lost for a moment.</summary>
    public void Click(string selector) => Eventually.True(
        () =>
        {
            try
            {
                return Holds($"$({Quoted(selector)})?.matches(':not(:disabled)')") && Post($"{Find(selector)}/click", new { }).ValueKind == JsonValueKind.Null;
            }
            catch (InvalidOperationException refusal) when (refusal.Message.Contains("not interactable") || refusal.Message.Contains("stale element"))
            {
                return false;
            }
        },
        () => $"{selector} cannot be clicked.");

    /// <summary>A finger on the middle of the element, once it is there and enabled.</summary>
    public void Tap(string selector)
    {
        WaitUntil($"(e => e?.checkVisibility() && !e.disabled)($({Quoted(selector)}))");
        JsonElement box = Evaluate($"$({Quoted(selector)}).getBoundingClientRect().toJSON()");
        double Middle(string start, string size) => box.GetProperty(start).GetDouble() + box.GetProperty(size).GetDouble() / 2;
        DevTools("Input.dispatchTouchEvent", new { type = "touchStart", touchPoints = new[] { new { x = Middle("x", "width"), y = Middle("y", "height") } } });
        DevTools("Input.dispatchTouchEvent", new { type = "touchEnd", touchPoints = Array.Empty<object>() });
    }

    public void Type(string selector, string text) => Post($"{Find(selector)}/value", new { text });

    public void Press(string value) => Post($"{_session}/actions", new
    {
        actions = new[] { new { type = "key", id = "keys", actions = new[] { new { type = "keyDown", value }, new { type = "keyUp", value } } } },
    });

    public byte[] Screenshot() => Send(new(HttpMethod.Get, $"{_session}/screenshot")).GetBytesFromBase64();

    public byte[] ScreenshotOfWholePage() => DevTools("Page.captureScreenshot", new { captureBeyondViewport = true }).GetProperty("data").GetBytesFromBase64();

    public void Dispose()
    {
        try
        {
            Send(new(HttpMethod.Delete, _session));
        }
        finally
        {
            _process.Dispose();
            _driver.Dispose();
            _profile.Dispose();
        }
    }

    private static string Quoted(string text) => JsonValue.Create(text).ToJsonString();

    private string Find(string value) => $"{_session}/element/{Post($"{_session}/element", new { @using = "css selector", value }).GetProperty(ElementKey)}";

    private JsonElement Post(string path, object body) =>
        Send(new(HttpMethod.Post, path) { Content = new StringContent(JsonSerializer.Serialize(body), Encoding.UTF8, "application/json") });

    private JsonElement Send(HttpRequestMessage request)
    {
        using HttpResponseMessage response = _driver.Send(request);
        JsonElement value = JsonSerializer.Deserialize<JsonElement>(response.Content.ReadAsStream()).GetProperty("value");
        return response.IsSuccessStatusCode ? value : throw new InvalidOperationException($"{request.RequestUri}: {value}");
    }
}
