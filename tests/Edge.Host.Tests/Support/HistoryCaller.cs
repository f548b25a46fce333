using System.Net.Http.Json;
using System.Text.Json;

namespace Edge.Host.Tests.Support;

/// <summary>Asks a display about history, as its page does.</summary>
internal sealed class HistoryCaller(string address) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(address), Timeout = TimeSpan.FromMinutes(10) };

    /// <summary>Sent with every question, and laid over the page's own.</summary>
    public Dictionary<string, string> Headers { get; } = [];

    public async Task<JsonElement> AskAsync(string name, object question)
    {
        using HttpResponseMessage answer = await PostAsync(name, question);
        string body = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.IsSuccessStatusCode, body);
        return JsonElement.Parse(body);
    }

    public async Task<HttpResponseMessage> PostAsync(string name, object question)
    {
        JsonElement session = await _http.GetFromJsonAsync<JsonElement>("session");
        Dictionary<string, string> own = new() { ["Origin"] = address.TrimEnd('/'), ["X-Ticket"] = session.GetProperty("ticket").GetString()! };
        using var request = new HttpRequestMessage(HttpMethod.Post, $"history/{name}") { Content = new StringContent(JsonSerializer.Serialize(question)) };
        foreach ((string header, string value) in Headers.Concat(own).DistinctBy(pair => pair.Key))
            request.Headers.Add(header, value);
        return await _http.SendAsync(request);
    }

    public void Dispose() => _http.Dispose();
}
