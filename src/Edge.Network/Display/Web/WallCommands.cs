using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Edge.Network.Display.Feed;
using Edge.Network.Mqtt;
using Edge.Station.Commands;

namespace Edge.Network.Display.Web;

/// <summary>The two things that a wall may do to a station that it names: take its escalation, and retire it. It can never answer for an operator.</summary>
internal sealed class WallCommands(StationBoard board, BrokerFeed feed, PageCommands commands)
{
    public static bool Knows(string name) => name is "take" or "retire";

    public async Task SendAsync(Viewer from, string name, byte[] payload)
    {
        if (Parse(payload) is not { Station: { } station } command || !Topics.IsLevel(station))
            return;
        if (name == "take")
        {
            byte[] ack = JsonSerializer.SerializeToUtf8Bytes(new TakeJson(command.Id), WallJson.Default.TakeJson);
            await commands.SendAsync(from, station, "ack", ack, CommandOrigin.Remote);
            return;
        }
        string? error = await RetireAsync(station);
        board.Reply(from, station, JsonSerializer.SerializeToUtf8Bytes(new WallReplyJson(command.Id, error is null, error), WallJson.Default.WallReplyJson));
    }

    // A supervisor may not clear a station's own topics, or they could forge its state too. So the mark goes on a topic beside them.
    private async Task<string?> RetireAsync(string station)
    {
        if (!commands.MayCommand)
            return "this page may only acknowledge. Set display.username and display.password.";
        if (board.MarkOf(station) is not { } mark)
            return "there is no such station to retire.";
        bool taken = await feed.SendAsync(new Topics(station).Retired, Encoding.UTF8.GetBytes(mark), retained: true);
        return taken ? null : "the broker did not take it. This display needs the supervisor's account, with the right to write attention/+/retired.";
    }

    private static WallCommandJson? Parse(byte[] payload)
    {
        try
        {
            return JsonSerializer.Deserialize(payload, WallJson.Default.WallCommandJson);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

internal sealed record WallCommandJson(string? Id, string? Station);

internal sealed record TakeJson(string? Id, bool Take = true, string Source = "wall");

internal sealed record WallReplyJson(string? Id, bool Ok, string? Error);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(WallCommandJson))]
[JsonSerializable(typeof(TakeJson))]
[JsonSerializable(typeof(WallReplyJson))]
internal sealed partial class WallJson : JsonSerializerContext;
