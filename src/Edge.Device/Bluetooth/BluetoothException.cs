namespace Edge.Device.Bluetooth;

/// <summary>Bluetooth could not be used. The message gives the cause and the remedy.</summary>
internal sealed class BluetoothException(string message, Exception? cause = null) : Exception(message, cause);
