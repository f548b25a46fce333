using Edge.Inference.Alerts;

namespace Edge.Inference.Tests.Alerts;

/// <summary>
/// Random evidence, commands, gaps and restarts. The watch has no clock, so a clock jump reaches it only as a restart
/// that could not be timed, which is a reboot. The soak throws the real clock about.
/// </summary>
public class WatchPropertyTests
{
    private static readonly string[] Names = ["first", "second", "third"];

    private static readonly Assessment[] Sayings =
    [
        default, Assessment.Well, Assessment.Awake, Assessment.Doubt(AlertCause.NoBlinks), WatchStory.Drifting, WatchStory.EyesShut,
        WatchStory.Drifting with { IsWithheld = true },
    ];

    [Fact]
    public void Green_is_earned_a_sound_ends_only_for_a_reason_and_saving_changes_nothing()
    {
        Dictionary<string, int> seen = [];
        for (int seed = 0; seed < 300; seed++)
            new Trial(seed, seen).Run(seconds: 1500);

        Assert.All(
            ["green", "escalated", "ended by its evidence", "ended by an answer", "ended by a command", "rebooted"], what => Assert.True(seen[what] > 50, what));
    }

    private sealed class Trial
    {
        private readonly int _seed;
        private readonly Random _random;
        private readonly Dictionary<string, int> _seen;
        private readonly AlertPolicy _policy;
        private readonly Assessment[] _evidence = new Assessment[Names.Length];
        private readonly HashSet<int> _raisers = [];
        private readonly Watch _watch;

        // It gets the same story, and is saved and restored at random.
        private Watch _twin;
        private Situation _situation;

        public Trial(int seed, Dictionary<string, int> seen)
        {
            _seed = seed;
            _random = new Random(seed);
            _seen = seen;
            _policy = new AlertPolicy
            {
                RemoteAck = _random.Next(3) > 0,
                Shadow = _random.Next(15) == 0,
                CautionAfterSeconds = _random.Next(8),
                SilenceSeconds = _random.Next(5, 60),
                ShiftEndsAfterSeconds = 90,
            };
            _watch = new Watch(_policy, Names);
            _twin = new Watch(_policy, Names);
        }

        public void Run(int seconds)
        {
            for (int second = 0; second < seconds; second++)
            {
                if (_random.Next(25) == 0)
                    ChangeTheWorld();
                if (_random.Next(10) == 0)
                    RestoreTheTwin();
                Tick();
                if (_random.Next(25) == 0)
                    Command();
                Assert.Equal(_watch.Status with { Evidence = default }, _twin.Status with { Evidence = default });
                Assert.Equal(_watch.Status.Evidence.Members, _twin.Status.Evidence.Members);
            }
        }

        private void ChangeTheWorld()
        {
            SignalCondition signal = _random.Next(3) > 0 ? SignalCondition.Usable : (SignalCondition)_random.Next(3);
            bool?[] grounds = [null, false, true];
            _situation = new Situation(signal, _random.Next(10) > 0, _random.Next(10) > 0, grounds[_random.Next(3)], _random.Next(4) == 0);
            for (int i = 0; i < _evidence.Length; i++)
                _evidence[i] = _random.Next(3) > 0 ? Assessment.Awake : Sayings[_random.Next(Sayings.Length)];
        }

        private void RestoreTheTwin()
        {
            var saved = new WatchState();
            _twin.SaveTo(saved);
            _twin = new Watch(_policy, Names);
            _twin.Restore(saved);
        }

        private void Tick()
        {
            WatchStatus before = _watch.Status;
            _watch.Advance(_situation, _evidence);
            _twin.Advance(_situation, _evidence);
            WatchStatus after = _watch.Status;
            bool isUsable = _situation.Signal == SignalCondition.Usable;

            if (after.IsGreen)
            {
                See("green");
                Check(after.IsOnShift && !_policy.Shadow && !_watch.IsPaused && _situation is { CanCall: true, CanJudge: true }, "green while not armed");
                Check(isUsable && _evidence.Contains(Assessment.Awake) && _evidence.All(said => said.Opinion < Opinion.Doubt), "green while not well");
            }
            if (after.IsEscalated)
                See("escalated");

            if (before.Alert.IsSounding && !after.Alert.IsSounding)
            {
                bool endedOnTheGround = before.Alert.Level == AlertLevel.CheckHeadset && _situation.OnGround == true && !after.IsOnShift;
                bool isWell = isUsable && _raisers.All(i => _evidence[i].Opinion == Opinion.Well) && !(_watch.IsJudging && _evidence.Any(said => said.Calls));
                bool restsFromIt = before.Alert.Level == AlertLevel.CheckHeadset && isUsable && after.Alert.Level == AlertLevel.None;
                Check(!before.IsEscalated && (isWell || endedOnTheGround || restsFromIt), "a sound ended by itself");
                See("ended by its evidence");
            }

            if (after.Call.Number != before.Call.Number || before.Alert.Level == AlertLevel.None)
                _raisers.Clear();
            if (after.Alert.Level != AlertLevel.None && _watch.IsJudging)
                _raisers.UnionWith(Enumerable.Range(0, Names.Length).Where(i => _evidence[i].Calls && _watch.Source(i).RestSecondsLeft == 0));
        }

        private void Command()
        {
            WatchStatus before = _watch.Status;
            int kind = _random.Next(12);
            Apply(_watch, kind);
            Apply(_twin, kind);
            if (!before.Alert.IsSounding || _watch.Status.Alert.IsSounding)
                return;

            bool isButton = kind <= 3;
            bool isRemoteOrEnding = kind is >= 4 and <= 7;
            Check(isButton || (isRemoteOrEnding && _policy.RemoteAck), $"command {kind} ended a sound");
            See(kind <= 5 ? "ended by an answer" : "ended by a command");
        }

        private void Apply(Watch watch, int kind)
        {
            switch (kind)
            {
                case <= 3:
                    watch.Acknowledge(Responder.Button);
                    break;
                case 4 or 5:
                    watch.Acknowledge(kind == 4 ? Responder.Cockpit : Responder.Remote);
                    break;
                case 6 when watch.ObstacleToChange is null:
                    watch.EndShift(signOff: false);
                    break;
                case 7 when watch.ObstacleToChange is null:
                    watch.HandOver("relief");
                    break;
                case 8:
                    watch.Pause(!watch.IsPaused && watch.ObstacleToCalibration(force: false) is null);
                    break;
                case 9:
                    watch.Take();
                    break;
                case 10 or 11:
                    var saved = new WatchState();
                    watch.SaveTo(saved);
                    watch.Resume(saved, afterReboot: kind == 11);
                    See("rebooted");
                    break;
            }
        }

        private void See(string what) => _seen[what] = _seen.GetValueOrDefault(what) + 1;

        private void Check(bool holds, string what) => Assert.True(holds, $"Seed {_seed}: {what}.");
    }
}
