using Edge.Config;
using Edge.Network.Display.Feed;
using Edge.Network.Mqtt;
using Edge.Station.Commands;

namespace Edge.Network.Display.Web;

/// <summary>Takes a page's commands to their station: straight to the box's own, and through the broker to any other.</summary>
/// <param name="settings">They say what a page may do.</param>
/// <param name="board">It carries the replies.</param>
/// <param name="feed">The way to other stations.</param>
/// <param name="home">The commands of the station that this display runs inside, if any.</param>
internal sealed class PageCommands(Settings settings, StationBoard board, BrokerFeed feed, CommandRouter? home)
{
    /// <summary>
    /// Where the broker has accounts and the pages have none, any local program could open a page. It must not get more
    /// that way than a display account would.
    /// </summary>
    public bool MayCommand { get; } = settings.Display.Username.Length > 0
        || settings.Mqtt is { Username.Length: 0, DisplayAccounts.Count: 0, ClientIdentity: null };

    public async Task SendAsync(Viewer from, string station, string name, byte[] payload, CommandOrigin origin)
    {
        if (!MayCommand && name != "ack")
        {
            const string Refusal = "this page may only acknowledge, because the broker has accounts. Set display.username and display.password.";
            board.Reply(from, station, CommandRouter.Refuse(payload, Refusal));
        }
        else if (home is not null && station == board.Home)
        {
            board.Reply(from, station, await home.AnswerAsync(name, payload, origin));
        }
        else
        {
            await feed.SendAsync(new Topics(station).Command(name), payload);
        }
    }
}
