using Cemnf.Barrier;
using Cemnf.Planning.Validation;

namespace Cemnf.Planning.Staging;

/// <summary>A scenario's profiles as series, which all the elements that name one share.</summary>
internal sealed class Profiles(Timeline timeline)
{
    private readonly Dictionary<string, Series> plain =
        timeline.Source.Profiles.ToDictionary(profile => profile.Id, profile => Series.Of([.. profile.Values]));

    private readonly Dictionary<string, Series> availabilities = [];

    public Series Hours { get; } = Series.Of(timeline.Hours);

    public Series LimitWeights { get; } = Series.Of(timeline.LimitWeights);

    /// <summary>1 in the first period, and 0 in the others.</summary>
    public Series First { get; } = Series.Of([1, .. new double[timeline.Count - 1]]);

    public Series Last { get; } = Series.Of([.. new double[timeline.Count - 1], 1]);

    /// <summary>0 in the first period, and 1 in the others.</summary>
    public Series Later { get; } = Series.Of([0, .. Enumerable.Repeat(1.0, timeline.Count - 1)]);

    /// <summary>1 for no profile.</summary>
    public Series this[string id] => id.Length == 0 ? 1 : plain[id];

    /// <summary>With 0 for what is below <see cref="Timeline.LeastAvailability"/>.</summary>
    public Series Availability(string id) => availabilities.TryGetValue(id, out Series known)
        ? known
        : availabilities[id] = this[id].Map(value => Math.Abs(value) < Timeline.LeastAvailability ? 0 : value);
}
