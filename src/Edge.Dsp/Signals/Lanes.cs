using System.Numerics;
using System.Runtime.InteropServices;

namespace Edge.Dsp.Signals;

/// <summary>
/// The front end gives each channel one vector lane (four on NEON, eight on AVX2), so every stage is the scalar
/// algorithm run on a group of channels at once. Lanes never mix, so the width does not change a result.
/// </summary>
internal static class Lanes
{
    public static int GroupsFor(int channels) => (channels + Vector<float>.Count - 1) / Vector<float>.Count;

    public static Span<float> AsFloats(Span<Vector<float>> groups) => MemoryMarshal.Cast<Vector<float>, float>(groups);
}
