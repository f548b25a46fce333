namespace Edge.Host.Tests.Support;

/// <summary>Mosquitto with the ACL that is shipped, and an account for the wall, the supervisor and each named station.</summary>
internal sealed class FleetBroker : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Mosquitto _broker;

    public FleetBroker(params string[] stations)
    {
        string passwords = _folder.Write("passwd", string.Concat(stations.Concat(["wall", "supervisor"]).Select(name => $"{name}:{PasswordOf(name)}\n")));
        using (var hashing = new Child(Needs.Program("mosquitto_passwd", "mosquitto"), ["-U", passwords]))
            Assert.True(hashing.Wait() == 0, hashing.Errors);
        string acl = Path.Combine(Needs.RepositoryRoot, "deploy", "fleet", "attention-edge.acl");
        _broker = new Mosquitto($"allow_anonymous false\npassword_file {passwords}\nacl_file {acl}\nmax_packet_size 32768");
    }

    /// <summary>The config that signs in with an account.</summary>
    public string As(string name) => $"{_broker.Setting}\nmqtt.username = '{name}'\nmqtt.password = '{PasswordOf(name)}'";

    /// <summary>Listens to everything that the account may read.</summary>
    public Subscriber Listen(string name) => new(_broker.Port, "-u", name, "-P", PasswordOf(name));

    public void Dispose()
    {
        _broker.Dispose();
        _folder.Dispose();
    }

    private static string PasswordOf(string name) => $"{name}-secret";
}
