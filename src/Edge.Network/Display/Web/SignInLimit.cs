using System.Net;
using System.Net.Sockets;

namespace Edge.Network.Display.Web;

/// <summary>Bounds how fast one address can guess passwords: ten wrong tries at once, and then one every six seconds.</summary>
internal sealed class SignInLimit(TimeProvider time)
{
    public const int Burst = 10;

    private const int MaxAddresses = 1024, Ipv6NetworkBytes = 8;

    private readonly Lock _gate = new();
    private readonly long _startedAt = time.GetTimestamp();

    // When each address will have been forgiven all its wrong tries.
    private readonly Dictionary<IPAddress, TimeSpan> _forgivenAt = [];

    public static TimeSpan ForgivesOneEvery { get; } = TimeSpan.FromSeconds(6);

    /// <returns>Null while the address must wait. Then <paramref name="isRight"/> is not asked, so the refusal tells a guesser nothing.</returns>
    public bool? Try(IPAddress? from, Func<bool> isRight)
    {
        lock (_gate)
        {
            TimeSpan now = time.GetElapsedTime(_startedAt);
            IPAddress key = KeyOf(from ?? IPAddress.None, now);
            TimeSpan owed = _forgivenAt.TryGetValue(key, out TimeSpan at) && at > now ? at - now : TimeSpan.Zero;
            if (owed > (Burst - 1) * ForgivesOneEvery)
                return null;
            if (isRight())
                return true;
            _forgivenAt[key] = now + owed + ForgivesOneEvery;
            return false;
        }
    }

    // One IPv6 host can use a whole network's addresses. And once the table is full, all newcomers share one allowance.
    private IPAddress KeyOf(IPAddress address, TimeSpan now)
    {
        if (address.IsIPv4MappedToIPv6)
            address = address.MapToIPv4();
        if (address.AddressFamily == AddressFamily.InterNetworkV6)
            address = new IPAddress([.. address.GetAddressBytes()[..Ipv6NetworkBytes], .. new byte[Ipv6NetworkBytes]]);
        if (_forgivenAt.Count >= MaxAddresses)
        {
            foreach (IPAddress forgiven in _forgivenAt.Where(entry => entry.Value <= now).Select(entry => entry.Key).ToArray())
                _forgivenAt.Remove(forgiven);
        }
        return _forgivenAt.Count < MaxAddresses || _forgivenAt.ContainsKey(address) ? address : IPAddress.None;
    }
}
