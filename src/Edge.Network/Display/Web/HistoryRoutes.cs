using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Edge.Config.Sections;
using Edge.Network.Display.Feed;
using Edge.Network.History;
using Edge.Network.History.Messages;
using Edge.Network.Mqtt;
using Microsoft.AspNetCore.Http;

namespace Edge.Network.Display.Web;

/// <summary>Who may see history from where a page is.</summary>
internal enum HistoryAccess
{
    Closed,
    SignIn,
    Open,
}

/// <summary>Answers the history page's questions under <c>/history/</c>. History is personal, so it is for a supervisor alone.</summary>
/// <param name="settings">They hold the supervisor's sign-in.</param>
/// <param name="board">It knows which boxes there are.</param>
/// <param name="history">It asks them.</param>
/// <param name="mayCommand">False when the pages have only the rights of a display account, which do not include history.</param>
internal sealed class HistoryRoutes(DisplaySettings settings, StationBoard board, FleetHistory history, bool mayCommand)
{
    public const string Prefix = "/history/";

    private const string TokenHeader = "X-Supervisor";

    private readonly SupervisorSessions _sessions = new(TimeProvider.System);
    private readonly SignInLimit _guesses = new(TimeProvider.System);

    public HistoryAccess AccessOf(HttpRequest request)
    {
        if (settings.SupervisorUsername.Length > 0)
            return HistoryAccess.SignIn;
        return mayCommand && Gate.IsOnThisBox(request) ? HistoryAccess.Open : HistoryAccess.Closed;
    }

    public async Task AnswerAsync(HttpContext context)
    {
        try
        {
            await RouteAsync(context);
        }
        catch (Exception malformed) when (malformed is JsonException or BadHttpRequestException)
        {
            await context.Response.RefuseAsync(StatusCodes.Status400BadRequest, "That is not a question that this display knows.");
        }
    }

    private Task RouteAsync(HttpContext context)
    {
        HttpResponse response = context.Response;
        HistoryAccess access = AccessOf(context.Request);
        string token = context.Request.Headers[TokenHeader].ToString();
        return context.Request.Path.Value?[Prefix.Length..] switch
        {
            _ when access == HistoryAccess.Closed => response.RefuseAsync(
                StatusCodes.Status403Forbidden,
                "History is personal, and needs a supervisor's sign-in here. Ask your technician to set display.supervisor_username and its password."),
            "sign-in" when access == HistoryAccess.SignIn => SignInAsync(context),
            _ when access == HistoryAccess.SignIn && !_sessions.Use(token) =>
                response.RefuseAsync(StatusCodes.Status401Unauthorized, "Sign in to see history."),
            "sign-out" => SignOut(response, token),
            "overview" => OverviewAsync(context),
            "box" => AskBoxAsync(context),
            _ => response.RefuseAsync(StatusCodes.Status404NotFound, "There is no such question."),
        };
    }

    private async Task SignInAsync(HttpContext context)
    {
        SupervisorJson given = await ReadAsync(context, HistoryPageJson.Default.SupervisorJson);
        bool IsRight() => Gate.Same(given.Username, settings.SupervisorUsername) & Gate.Same(given.Password, settings.SupervisorPassword);
        await (_guesses.Try(context.Connection.RemoteIpAddress, IsRight) switch
        {
            true => context.Response.WriteAsJsonAsync(new TokenJson(_sessions.Open()), HistoryPageJson.Default.TokenJson),
            false => context.Response.RefuseAsync(StatusCodes.Status401Unauthorized, "That is not the supervisor's name and password."),
            null => context.Response.RefuseAsync(StatusCodes.Status429TooManyRequests, "Too many wrong passwords have come from here. Wait, and try again."),
        });
    }

    private Task SignOut(HttpResponse response, string token)
    {
        _sessions.Close(token);
        return response.WriteAsJsonAsync(new TokenJson(null), HistoryPageJson.Default.TokenJson);
    }

    private async Task OverviewAsync(HttpContext context)
    {
        OverviewQuestion question = await ReadAsync(context, HistoryPageJson.Default.OverviewQuestion);
        Overview overview = await history.OverviewAsync(board.Boxes(), question, context.RequestAborted);
        await context.Response.WriteAsJsonAsync(overview, HistoryPageJson.Default.Overview);
    }

    private async Task AskBoxAsync(HttpContext context)
    {
        BoxQuestionJson question = await ReadAsync(context, HistoryPageJson.Default.BoxQuestionJson);
        if (question.Request is null || question.Station is null || !Topics.IsLevel(question.Station))
            throw new JsonException();

        // The reviewer is whoever signed in, and never a name that the page gives.
        HistoryRequest request = question.Request with { Reviewer = settings.SupervisorUsername.Length > 0 ? settings.SupervisorUsername : null };
        HistoryReply reply = await history.AskAsync(question.Station, request, context.RequestAborted);
        await (reply.Error is null
            ? context.Response.WriteAsJsonAsync(reply, HistoryJson.Default.HistoryReply)
            : context.Response.RefuseAsync(StatusCodes.Status502BadGateway, $"Station {question.Station}: {reply.Error}"));
    }

    private static async Task<T> ReadAsync<T>(HttpContext context, JsonTypeInfo<T> type) =>
        await JsonSerializer.DeserializeAsync(context.Request.Body, type, context.RequestAborted) ?? throw new JsonException();
}

internal sealed record SupervisorJson(string Username = "", string Password = "");

internal sealed record TokenJson(string? Token);

internal sealed record BoxQuestionJson(string? Station, HistoryRequest? Request);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true)]
[JsonSerializable(typeof(SupervisorJson))]
[JsonSerializable(typeof(TokenJson))]
[JsonSerializable(typeof(BoxQuestionJson))]
[JsonSerializable(typeof(OverviewQuestion))]
[JsonSerializable(typeof(Overview))]
internal sealed partial class HistoryPageJson : JsonSerializerContext;
