using Microsoft.AspNetCore.Http;

namespace Edge.Network.Display.Web;

internal static class Refusal
{
    /// <summary>The reason is plain text, for a person to read.</summary>
    public static Task RefuseAsync(this HttpResponse response, int status, string reason)
    {
        response.StatusCode = status;
        response.ContentType = "text/plain; charset=utf-8";
        return response.WriteAsync(reason + "\n");
    }
}
