using Edge.Device.Simulation;

namespace Edge.Device.Tests.Simulation;

public class SimulatedOperatorTests
{
    [Fact]
    public void A_seed_fixes_the_signal_however_it_is_drawn()
    {
        float[] whole = new float[14 * 500], pieces = new float[whole.Length], other = new float[whole.Length];
        new SimulatedOperator(1, DemoScript.At).Fill(whole);
        new SimulatedOperator(2, DemoScript.At).Fill(other);
        var source = new SimulatedOperator(1, DemoScript.At);
        for (int at = 0; at < pieces.Length; at += 70)
            source.Fill(pieces.AsSpan(at, 70));

        Assert.Equal(whole, pieces);
        Assert.NotEqual(whole, other);
    }
}
