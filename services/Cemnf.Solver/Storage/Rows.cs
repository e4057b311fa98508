using Cemnf.V1;

namespace Cemnf.Solver.Storage;

/// <summary>
/// A run. What is searched on is a column; the rest is a <see cref="Run"/> in protobuf, which can grow without a migration.
/// </summary>
internal sealed class RunRow
{
    /// <summary>Rises with each run, and orders the lists.</summary>
    public long Sequence { get; set; }

    /// <summary>The id of the user who started it.</summary>
    public string? UserId { get; set; }

    /// <summary>Orders the queue, before <see cref="Sequence"/> does. No two of one user's waiting runs share a turn.</summary>
    public long Turn { get; set; }

    public required string Id { get; set; }

    public string? RequestId { get; set; }

    public string? ScenarioId { get; set; }

    public RunState State { get; set; }

    /// <summary>Rises with each claim. A write that names an older attempt changes nothing.</summary>
    public int Attempt { get; set; }

    /// <summary>The silo that made the latest claim.</summary>
    public string? Owner { get; set; }

    /// <summary>In UTC. While running, the end of the owner's lease; while queued, the earliest next attempt.</summary>
    public DateTime ClaimableAt { get; set; }

    /// <summary>Whether it belongs to one Solve call, and so is not listed or kept.</summary>
    public bool Transient { get; set; }

    public long InputBytes { get; set; }

    public required byte[] Details { get; set; }

    public DateTime? EndedAt { get; set; }

    public Run ToRun()
    {
        Run run = Run.Parser.ParseFrom(Details);
        (run.Id, run.State, run.Attempts) = (Id, State, Attempt);
        run.Progress = State == RunState.Running ? run.Progress : null;
        run.EndTime = EndedAt is { } ended
            ? Google.Protobuf.WellKnownTypes.Timestamp.FromDateTime(DateTime.SpecifyKind(ended, DateTimeKind.Utc))
            : null;
        return run;
    }
}

internal sealed class ScenarioRow
{
    public long Sequence { get; set; }

    public required string Id { get; set; }

    /// <summary>New with each update. It also names the content's blob, so a reader never mixes two versions.</summary>
    public required string Etag { get; set; }

    /// <summary>The name and description in capitals, since the two databases fold case differently.</summary>
    public required string SearchText { get; set; }

    /// <summary>A <see cref="ScenarioInfo"/> in protobuf.</summary>
    public required byte[] Details { get; set; }
}

internal sealed class SweepRow
{
    public long Sequence { get; set; }

    public required string Id { get; set; }

    /// <summary>A <see cref="Sweep"/> in protobuf.</summary>
    public required byte[] Details { get; set; }
}

internal enum BlobKind
{
    /// <summary>A <see cref="GetRunInputResponse"/> in protobuf, owned by a run's id.</summary>
    Input = 1,

    /// <summary>A <see cref="GetRunResultResponse"/> in protobuf, owned by a run's id.</summary>
    Result = 2,
    Checkpoint = 3,

    /// <summary>A <see cref="GetScenarioResponse"/> with only its scenario, owned by an etag.</summary>
    Scenario = 4,

    /// <summary>Empty. It is there once a client has asked for the run to be stopped.</summary>
    StopRequest = 5,

    /// <summary>
    /// Each part is a <see cref="GetRunResultResponse"/> with just one chunk of its plan's schedule, and is numbered by that
    /// chunk's first period. Protobuf joins messages that follow each other, so the parts can be sent as they are.
    /// </summary>
    Schedule = 6,

    /// <summary>A <see cref="GetRunInputResponse"/> with only its upload, owned by a run's id or a scenario's.</summary>
    Upload = 7,

    /// <summary>A <see cref="GetRunResultResponse"/> with only its plan's report. It is there once a client has asked for that.</summary>
    Report = 8,

    /// <summary>A <see cref="ScenarioEdits"/>, owned by a scenario's id, a slash and a user's.</summary>
    Edits = 9,
}

/// <summary>One part of something large. Both databases limit a single value to 1 GB.</summary>
internal sealed class BlobRow
{
    public required string Owner { get; set; }

    public BlobKind Kind { get; set; }

    public int Part { get; set; }

    public required byte[] Bytes { get; set; }
}
