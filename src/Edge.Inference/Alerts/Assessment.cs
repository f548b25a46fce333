namespace Edge.Inference.Alerts;

/// <summary>In rising order of concern.</summary>
internal enum Opinion
{
    Nothing,
    Well,
    Doubt,
    Lapse,
}

/// <summary>What one source of evidence says of one second. The default says nothing.</summary>
internal readonly record struct Assessment(Opinion Opinion, AlertCause Cause = default)
{
    /// <summary>Nothing is wrong that this source can see.</summary>
    public static Assessment Well => new(Opinion.Well);

    /// <summary>The operator positively looks awake. Green needs this from some source.</summary>
    public static Assessment Awake => new(Opinion.Well) { Vouches = true };

    /// <summary>The signal passes for usable, but no lapse could be seen in it. The second counts as poor signal.</summary>
    public static Assessment Blind => new(Opinion.Nothing, AlertCause.PoorSignal);

    public bool Vouches { get; init; }

    /// <summary>It gets through any rest, as an eye closure must.</summary>
    public bool IsUrgent { get; init; }

    /// <summary>Whether prompt answers to it may make its source less eager.</summary>
    public bool Adapts { get; init; }

    /// <summary>It is shown in the state, and raises no alert. So speak a model without demonstrated skill, and rhythm just after an answer.</summary>
    public bool IsWithheld { get; init; }

    /// <summary>It has too little to call on yet, but no standing alert may clear meanwhile.</summary>
    public bool IsUneasy { get; init; }

    public bool Calls => Opinion >= Opinion.Doubt && !IsWithheld;

    public static Assessment Doubt(AlertCause cause) => new(Opinion.Doubt, cause);

    public static Assessment Lapse(AlertCause cause) => new(Opinion.Lapse, cause);
}
