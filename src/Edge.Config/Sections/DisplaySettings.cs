using System.Net;
using Edge.Config.Reading;

namespace Edge.Config.Sections;

public sealed class DisplaySettings
{
    internal DisplaySettings(Section keys)
    {
        Listen = keys.Endpoint("listen", "127.0.0.1:8080", "Where the display's pages are served.");
    }

    public IPEndPoint Listen { get; }
}
