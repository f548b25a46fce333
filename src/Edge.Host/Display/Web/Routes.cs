using System.Numerics;
using Edge.Config.Sections;
using Edge.Host.Display.Feed;
using Edge.Host.Messages;
using Edge.Host.Monitoring;
using Microsoft.AspNetCore.Http;

namespace Edge.Host.Display.Web;

/// <summary>Answers every request.</summary>
internal sealed class Routes(DisplaySettings settings, StationBoard board, BrokerFeed feed, StationMetrics? metrics, CancellationToken stopping)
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
            return Refuse(response, StatusCodes.Status421MisdirectedRequest,
                "This display does not go by that name. Use its address, or add the name to display.hosts.");
        if (request.Method is not ("GET" or "HEAD"))
        {
            response.Headers.Allow = "GET, HEAD";
            return Refuse(response, StatusCodes.Status405MethodNotAllowed, "Only GET and HEAD are served.");
        }

        // A new path is one line here. Those above the sign-in line need no password.
        return request.Path.Value switch
        {
            "/feed" => OpenFeed(context),
            "/healthz" => Health(response),
            _ when !_gate.IsSignedIn(request) => AskToSignIn(response),
            "/" when board.Home is null && !request.Query.ContainsKey("station") => Redirect(response, "wall"),
            "/" => Serve(response, "cockpit.html"),
            "/wall" => Serve(response, "wall.html"),
            "/session" => Describe(response),
            "/metrics" when metrics is not null => Metrics(response, metrics),
            var path => Serve(response, path?.TrimStart('/') ?? ""),
        };
    }

    private Task OpenFeed(HttpContext context)
    {
        string? station = context.Request.Query["station"];
        return !_gate.MayOpenFeed(context.Request)
            ? Refuse(context.Response, StatusCodes.Status403Forbidden, "Only this display's own pages may open its feed.")
            : !context.WebSockets.IsWebSocketRequest ? Refuse(context.Response, StatusCodes.Status400BadRequest, "The feed is a WebSocket.")
            : station is not null && !StationBoard.IsStationId(station)
                ? Refuse(context.Response, StatusCodes.Status400BadRequest, "That is not a station's id.")
            : new PageSocket(board, feed, new Viewer(station)).RunAsync(context, _gate.Ticket, stopping);
    }

    // A display that runs alone has no station to speak for, and is healthy if it answers.
    private Task Health(HttpResponse response)
    {
        (bool healthy, byte[] json) = metrics?.Health() ?? (true, [.. "{\"status\":\"ok\",\"faults\":[]}"u8]);
        (response.StatusCode, response.ContentType) = (healthy ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable, "application/json");
        return response.Body.WriteAsync(json).AsTask();
    }

    private static Task Metrics(HttpResponse response, StationMetrics station)
    {
        response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return response.WriteAsync(station.Metrics());
    }

    private Task Describe(HttpResponse response)
    {
        response.ContentType = "application/json";
        return response.Body.WriteAsync(Json.Object(json =>
        {
            json.WriteString("ticket", _gate.Ticket);
            json.WriteString("version", Embedded.Version);
            json.WriteString("home", board.Home);
            json.WriteString("units", settings.Units.Word());
            json.WriteObjects("electrodes", Scalp.Places, (KeyValuePair<string, Vector2> place) =>
            {
                json.WriteString("name", place.Key);
                json.WriteFigure("x", place.Value.X, 2);
                json.WriteFigure("y", place.Value.Y, 2);
            });
        })).AsTask();
    }

    private static async Task Serve(HttpResponse response, string name)
    {
        await using Stream? content = Embedded.ContentType(name) is null ? null : Embedded.Open(name);
        if (content is null)
        {
            await Refuse(response, StatusCodes.Status404NotFound, "There is no such page. The cockpit is at / and the wall at /wall.");
            return;
        }
        (response.ContentType, response.ContentLength) = (Embedded.ContentType(name), content.Length);
        await content.CopyToAsync(response.Body);
    }

    private static Task Redirect(HttpResponse response, string location)
    {
        response.Redirect(location);
        return Task.CompletedTask;
    }

    private static Task AskToSignIn(HttpResponse response)
    {
        response.Headers.WWWAuthenticate = "Basic realm=\"AttentionEdge\", charset=\"UTF-8\"";
        return Refuse(response, StatusCodes.Status401Unauthorized, "Sign in with this display's username and password.");
    }

    private static Task Refuse(HttpResponse response, int status, string reason)
    {
        (response.StatusCode, response.ContentType) = (status, "text/plain; charset=utf-8");
        return response.WriteAsync(reason + "\n");
    }
}
