using System.Text.Json.Serialization;

namespace Edge.Network.Display.Web;

/// <summary>What <c>/session</c> tells a page.</summary>
/// <param name="Ticket">Opens the feed.</param>
/// <param name="Version">Changes when the pages do.</param>
/// <param name="Home">The station that this display runs inside, if any.</param>
/// <param name="Units">For flight values.</param>
/// <param name="Electrodes">Where to draw each.</param>
/// <param name="MayCommand">False when the page may only acknowledge.</param>
/// <param name="Answers">Whether its acknowledgement, on the home station's cockpit, is the operator's answer.</param>
/// <param name="History">A <see cref="HistoryAccess"/>.</param>
internal sealed record SessionJson(
    string Ticket, string Version, string? Home, string Units, ElectrodeJson[] Electrodes, bool MayCommand, bool Answers, string History);

internal sealed record ElectrodeJson(string Name, double X, double Y);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(SessionJson))]
internal sealed partial class WebJson : JsonSerializerContext;
