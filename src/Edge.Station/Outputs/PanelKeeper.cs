using Edge.Config.Sections;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;

namespace Edge.Station.Outputs;

/// <summary>Owns the annunciator, so that it outlives a restart of the station and a warning neither goes dark nor falls silent meanwhile.</summary>
/// <param name="open">Opens the panel that the settings name.</param>
/// <param name="time">The annunciator's clock.</param>
internal sealed class PanelKeeper(Func<OutputSettings, IPanel> open, TimeProvider time) : IDisposable
{
    private Annunciator? _annunciator;
    private (OutputKind Kind, PanelWiring Wiring) _openedFor;
    private volatile bool _expectsRestart;

    /// <summary>The same one as before, unless the wiring has changed. Then the new pins take up what the old ones showed.</summary>
    public Annunciator For(OutputSettings settings)
    {
        _expectsRestart = false;
        (OutputKind, PanelWiring) wanted = (settings.Kind, Panels.WiringOf(settings));
        if (_annunciator is not null && wanted == _openedFor)
            return _annunciator;

        Indication? standing = _annunciator?.Indication;
        _annunciator?.Dispose();
        _annunciator = new Annunciator(open(settings), time);
        _openedFor = wanted;
        if (standing is { } indication)
        {
            _annunciator.Show(indication);
            _annunciator.Hold();
        }
        _annunciator.Start();
        return _annunciator;
    }

    /// <summary>The station is about to stop, and another will follow.</summary>
    public void ExpectRestart() => _expectsRestart = true;

    public void OnStationStopped()
    {
        if (_expectsRestart)
            _annunciator?.Hold();
        else
            _annunciator?.Show(new(Cue.Off));
    }

    /// <summary>Lets go of the pins. <see cref="For"/> takes them again.</summary>
    public void Dispose()
    {
        _annunciator?.Dispose();
        _annunciator = null;
    }
}
