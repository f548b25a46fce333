using System.Text.Json;
using Edge.Config.Sections;
using Edge.Network.Display.Feed;
using Edge.Network.Monitoring;
using Edge.Network.Mqtt;
using Edge.Station.Commands;
using Edge.Station.Messages;
using Microsoft.AspNetCore.Http;

namespace Edge.Network.Display.Web;

/// <summary>Answers every request.</summary>
internal sealed class Routes(
    DisplaySettings settings, StationBoard board, PageCommands commands, WallCommands wallCommands, HistoryRoutes history, StationMetrics? metrics,
    ConnectionLimit connections, CancellationToken stopping)
{
    private readonly Gate _gate = new(settings);

    public Task AnswerAsync(HttpContext context)
    {
        (HttpRequest request, HttpResponse response) = (context.Request, context.Response);

        // No framing: another site could otherwise lay the acknowledge button under a click.
        response.Headers.ContentSecurityPolicy = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";

        if (!_gate.KnowsHost(request))
            return response.RefuseAsync(StatusCodes.Status421MisdirectedRequest,
                "This display does not go by that name. Use its address, or add the name to display.hosts.");
        if (request.Method == "POST" && request.Path.Value?.StartsWith(HistoryRoutes.Prefix, StringComparison.Ordinal) == true)
            return AskHistory(context);
        if (request.Method is not ("GET" or "HEAD"))
        {
            response.Headers.Allow = "GET, HEAD";
            return response.RefuseAsync(StatusCodes.Status405MethodNotAllowed, "Only GET and HEAD are served.");
        }

        // A new path is one line here. Those above the sign-in line need no password.
        return request.Path.Value switch
        {
            "/feed" => OpenFeed(context),
            "/healthz" => Health(response),
            _ when _gate.CheckSignIn(request) is not SignIn.Accepted and var refusal => RefuseSignIn(response, refusal),
            "/" when board.Home is null && !request.Query.ContainsKey("station") => Redirect(response, "wall"),
            "/" => Serve(response, "cockpit.html"),
            "/wall" => Serve(response, "wall.html"),
            "/history" => Serve(response, "history.html"),
            "/session" => Describe(context),
            "/metrics" when metrics is not null => Metrics(response, metrics),
            var path => Serve(response, path?.TrimStart('/') ?? ""),
        };
    }

    private Task OpenFeed(HttpContext context)
    {
        string? station = context.Request.Query["station"];
        if (!_gate.MayOpenFeed(context.Request))
            return context.Response.RefuseAsync(StatusCodes.Status403Forbidden, "Only this display's own pages may open its feed.");
        if (!context.WebSockets.IsWebSocketRequest)
            return context.Response.RefuseAsync(StatusCodes.Status400BadRequest, "The feed is a WebSocket.");
        if (station is not null && !Topics.IsLevel(station))
            return context.Response.RefuseAsync(StatusCodes.Status400BadRequest, "That is not a station's id.");

        connections.Spare(context.Connection.Id);
        CommandOrigin origin = Gate.IsOnThisBox(context.Request) ? CommandOrigin.Cockpit : CommandOrigin.Remote;
        return new PageSocket(board, commands, wallCommands, new Viewer(station), origin).RunAsync(context, _gate.Ticket, stopping);
    }

    private Task AskHistory(HttpContext context) => _gate.MayAsk(context.Request)
        ? history.AnswerAsync(context)
        : context.Response.RefuseAsync(StatusCodes.Status403Forbidden, "Only this display's own pages may ask for history.");

    // A display that runs alone has no station to speak for, and is healthy if it answers.
    private Task Health(HttpResponse response)
    {
        (bool healthy, byte[] json) = metrics?.Health() ?? (true, [.. "{\"status\":\"ok\",\"faults\":[]}"u8]);
        response.StatusCode = healthy ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        response.ContentType = "application/json";
        return response.Body.WriteAsync(json).AsTask();
    }

    private static Task Metrics(HttpResponse response, StationMetrics station)
    {
        response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return response.WriteAsync(station.Metrics());
    }

    private Task Describe(HttpContext context)
    {
        ElectrodeJson[] electrodes =
            [.. Scalp.Places.Select(place => new ElectrodeJson(place.Key, Math.Round(place.Value.X, 2), Math.Round(place.Value.Y, 2)))];
        bool answers = board.Home is not null && Gate.IsOnThisBox(context.Request);
        var session = new SessionJson(
            _gate.Ticket, Embedded.Version, board.Home, settings.Units.Word(), electrodes, commands.MayCommand, answers,
            history.AccessOf(context.Request).Word());
        context.Response.ContentType = "application/json";
        return JsonSerializer.SerializeAsync(context.Response.Body, session, WebJson.Default.SessionJson);
    }

    private static async Task Serve(HttpResponse response, string name)
    {
        await using Stream? content = Embedded.ContentType(name) is null ? null : Embedded.Open(name);
        if (content is null)
        {
            await response.RefuseAsync(StatusCodes.Status404NotFound, "There is no such page. The pages are /, /wall and /history.");
            return;
        }
        response.ContentType = Embedded.ContentType(name);
        response.ContentLength = content.Length;
        await content.CopyToAsync(response.Body);
    }

    private static Task Redirect(HttpResponse response, string location)
    {
        response.Redirect(location);
        return Task.CompletedTask;
    }

    private static Task RefuseSignIn(HttpResponse response, SignIn refusal)
    {
        if (refusal == SignIn.TooManyTries)
        {
            response.Headers.RetryAfter = $"{SignInLimit.ForgivesOneEvery.TotalSeconds:0}";
            return response.RefuseAsync(StatusCodes.Status429TooManyRequests, "Too many wrong passwords have come from this address. Wait, and try again.");
        }
        response.Headers.WWWAuthenticate = "Basic realm=\"AttentionEdge\", charset=\"UTF-8\"";
        return response.RefuseAsync(StatusCodes.Status401Unauthorized, "Sign in with this display's username and password.");
    }
}
