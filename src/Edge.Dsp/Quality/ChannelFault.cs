namespace Edge.Dsp.Quality;

/// <summary>Why a channel cannot be used. The numbers are stored, so they never change.</summary>
public enum ChannelFault : byte
{
    None = 0,

    /// <summary>Samples are missing or not numbers.</summary>
    Lost = 1,
    Flat = 2,
    Clipped = 3,

    /// <summary>Mains hum with no EEG to be seen under it. Hum over good EEG is filtered out, and is no fault.</summary>
    Mains = 4,
    Huge = 5,

    /// <summary>Loud above 20 Hz, or a spectrum that does not fall with frequency.</summary>
    Noisy = 6,

    /// <summary>The headset itself reports no contact.</summary>
    NoContact = 7,

    /// <summary>Far more 20-43 Hz power than this operator showed while the detector learned them.</summary>
    Muscle = 8,

    /// <summary>Exactly zero in every sample so far: switched off at the amplifier, and so no part of the headset.</summary>
    Off = 9,
}
