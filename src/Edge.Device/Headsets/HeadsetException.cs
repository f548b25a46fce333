namespace Edge.Device.Headsets;

/// <summary>A headset could not be used. The message gives the cause and the remedy, and holds no secret.</summary>
public sealed class HeadsetException(string message, Exception? cause = null) : Exception(message, cause);
