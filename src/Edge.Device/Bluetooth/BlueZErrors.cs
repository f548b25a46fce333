using Tmds.DBus.Protocol;

namespace Edge.Device.Bluetooth;

/// <summary>Puts the failures of D-Bus and BlueZ into words that a technician can act on.</summary>
internal static class BlueZErrors
{
    public const string ServiceStopped = "The Bluetooth service stopped. If it stays away, run `systemctl restart bluetooth`.";

    private const string CheckHeadset = "Check that the headset is switched on, near the box, and not connected to anything else.";

    public static BluetoothException Explain(string what, Exception failure) => new(failure switch
    {
        TimeoutException => $"Bluetooth did not answer in time ({what}). {CheckHeadset}",
        DBusErrorReplyException error => error.ErrorName[(error.ErrorName.LastIndexOf('.') + 1)..] switch
        {
            "AccessDenied" => "This user may not use Bluetooth. Add it to the bluetooth group.",
            "NotReady" => "The Bluetooth adapter is off. Run `rfkill unblock bluetooth`.",
            "NoReply" or "ServiceUnknown" => ServiceStopped,
            "NotAvailable" => "The device offers no serial port, or was paired over Low Energy. Run `attention-edge headset pair` again, "
                + "and check headset.kind and headset.address.",
            var name when name.StartsWith("Authentication", StringComparison.Ordinal) =>
                $"Pairing was refused ({name}). Put the headset in pairing mode, and check the PIN.",
            var name => $"Bluetooth failed ({what}: {name}, {error.ErrorMessage}). {CheckHeadset}",
        },
        _ => $"Bluetooth cannot be reached over D-Bus ({failure.Message.TrimEnd('.')}). Install and start the dbus and bluez packages.",
    }, failure);
}
