using Edge.Storage.Recordings.Channels;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Tables;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>Turns the rows of an export into samples, and passes over those that are events, comments or repeats of the header.</summary>
internal sealed class SampleRows
{
    private const int RowsToTrustDecimals = 20, MaxRowsWithoutSample = TableReader.MaxBlankRows;

    private readonly TableReader _table;
    private readonly Export _export;
    private readonly RecordingSource _source;
    private readonly Channel[] _channels;
    private readonly OtherSensors _otherSensors;
    private readonly double[] _scales, _contactValues;
    private readonly int _neededWidth, _simulatedColumn;
    private int _leastPaddedWidth = int.MaxValue, _decimals;
    private long _count, _rowsWithThoseDecimals;
    private bool _warnedOfShortRow;

    public SampleRows(TableReader table, Export export, Channel[] channels, RecordingSource source)
    {
        (_table, _export, _channels, _source) = (table, export, channels, source);
        _scales =
        [
            .. channels.Select(channel => VoltageUnits.SplitLabel(export.Header.Names[channel.Index]).Microvolts
                ?? VoltageUnits.Microvolts(export.Units.ElementAtOrDefault(channel.Index) ?? "") ?? 1),
        ];
        _contactValues = new double[export.Header.Names.Count];
        _neededWidth = channels[^1].Index + 1;
        _simulatedColumn = export.Header.IndexOf("simulated");
        _otherSensors = new OtherSensors(table, export, channels);
        Contact = new ContactColumns(export.Header.Names, channels);
        Time = new TimeColumn(table, export);
        table.StartAfter(export.LastHeaderLine);
    }

    public ContactColumns Contact { get; }

    public TimeColumn Time { get; }

    /// <summary>Whether a row so far had 1 or true under <c>simulated</c>, as those of a simulated shift's raw export have.</summary>
    public bool IsSimulated { get; private set; }

    /// <summary>How many rows so far had no EEG value at all, and were taken as lost samples.</summary>
    public long EmptyRows { get; private set; }

    /// <returns>False at the end of the table.</returns>
    public bool TryRead(Span<float> microvolts, Span<float> quality, out double time)
    {
        time = double.NaN;
        for (int passedOver = 0; _table.Read(); passedOver++)
        {
            if (passedOver > MaxRowsWithoutSample)
                throw _table.Error(_table.Line, $"over {MaxRowsWithoutSample} rows on end hold no EEG sample. Delete them.");
            if (IsNoSample())
                continue;
            string? fault = Parse(microvolts, out time);
            if (_count > 0 && _table.IsLastRow && (fault is not null || IsCutShort()))
            {
                _source.Warn(_table.Line, "the last line is cut short or is not a sample, and is left out.");
                return false;
            }
            if (fault is not null)
                throw _table.Error(_table.Line, fault);
            NoteShape();
            if (!microvolts.ContainsAnyExcept(float.NaN))
                EmptyRows++;
            IsSimulated |= _table[_simulatedColumn] is "1" or "1.0" or "1,0" or "true" or "True" or "TRUE";
            if (Contact.Columns.Length > 0)
                RateContact(quality);
            _count++;
            return true;
        }
        return false;
    }

    private bool IsNoSample()
    {
        if (_table[0] is ['%', ..] or ['#', ..] && !NumberStyle.IsMissing(_table[0]) && _table.Width < Math.Max(2, _neededWidth))
            return true;
        if (_export.SampleTag is var (tagColumn, tag))
            return !_table[tagColumn].SequenceEqual(tag);
        // In joined files the timestamps show the seam. Without them it could not be placed, and the repeat is an error.
        if (_export.TimeColumn >= 0 && _table[_channels[0].Index].SequenceEqual(_export.Header.Names[_channels[0].Index]))
            return true;
        if (_otherSensors.OwnCurrentRow() || (_count == 0 && IsWordsOnly()))
            return true;
        int column = _export.SampleOnlyColumn ?? _export.TimeColumn;
        bool mayBeEvent = (column >= 0 || _export.SampleOnlyColumn is not null) && _table[column].IsEmpty;
        if (!mayBeEvent || (_table.LacksLineBreak && _table.PaddedWidth < _neededWidth))
            return false;
        foreach (Channel channel in _channels)
        {
            if (!_table[channel.Index].IsEmpty)
                return false;
        }
        return true;
    }

    // A subtitle or a row of units, as opposed to a sample whose values were all lost.
    private bool IsWordsOnly()
    {
        string[] cells = [.. Enumerable.Range(0, _table.Width).Select(column => _table[column].ToString())];
        return !cells.Any(cell => _table.IsValue(cell)) && cells.Any(cell => cell == "-" || !NumberStyle.IsMissing(cell));
    }

    /// <returns>What is wrong with the row, or null.</returns>
    private string? Parse(Span<float> microvolts, out double time)
    {
        if (!Time.TryRead(out time))
            return $"{Cell(_export.TimeColumn)} is not a time. Write seconds or hh:mm:ss.fff, or remove the column and give --rate.";
        if (_table.Width > _export.Header.Names.Count + _export.UnnamedColumns)
        {
            return $"the row has {_table.Width} cells and the header {_export.Header.Names.Count}. "
                + "Name every column, and with decimal commas separate the cells by semicolons.";
        }
        for (int i = 0; i < _channels.Length; i++)
        {
            ReadOnlySpan<char> cell = _table[_channels[i].Index];
            if (_table.Numbers.TryParse(cell, out double value))
                microvolts[i] = SampleBatch.ToSample(value * _scales[i]);
            else if (NumberStyle.IsMissing(cell))
                microvolts[i] = float.NaN;
            else
                return $"{Cell(_channels[i].Index)} {NumberStyle.Objection(cell)}";
        }
        return null;
    }

    private void RateContact(Span<float> quality)
    {
        foreach (int column in Contact.Columns)
            _contactValues[column] = _table.Numbers.TryParse(_table[column], out double value) ? value : double.NaN;
        Contact.Rate(_contactValues, _count < ContactColumns.StartSamples(_export.StatedRateHz ?? 128), quality);
    }

    // Many whole files lack the last line break, so that alone proves nothing: the row must also be shorter than the others.
    private bool IsCutShort()
    {
        if (_table.PaddedWidth < _leastPaddedWidth && (_table.LacksLineBreak || _table.PaddedWidth < _neededWidth))
            return true;
        if (!_table.LacksLineBreak)
            return false;
        int last = _table.PaddedWidth - 1;
        return (last == _neededWidth - 1 || last == _export.TimeColumn)
            && (_table[last] is [] or ['-'] or [.., '.' or ',']
                || (_rowsWithThoseDecimals >= RowsToTrustDecimals && _rowsWithThoseDecimals == _count && Decimals() < _decimals));
    }

    private void NoteShape()
    {
        if (_table.PaddedWidth < _neededWidth && !_warnedOfShortRow)
        {
            _warnedOfShortRow = true;
            _source.Warn(_table.Line, "the row ends before its last channel. Here and in any such row, the missing values count as lost.");
        }
        _leastPaddedWidth = Math.Min(_leastPaddedWidth, Math.Max(_table.PaddedWidth, _neededWidth));
        if (_count == 0)
            _decimals = Decimals();
        if (_rowsWithThoseDecimals == _count && Decimals() == _decimals)
            _rowsWithThoseDecimals++;
    }

    private int Decimals()
    {
        ReadOnlySpan<char> cell = _table[_table.PaddedWidth - 1];
        return cell.LastIndexOfAny('.', ',') is >= 0 and int mark ? cell.Length - mark - 1 : 0;
    }

    private string Cell(int column) => $"{Quoting.Quote(_table[column])} under {Quoting.Quote(_export.Header.Names[column])}";
}
