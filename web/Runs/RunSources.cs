using Cemnf.V1;

namespace Cemnf.Web.Runs;

internal static class RunSources
{
    /// <summary>Whether its scenario has been saved since. A run of version 0.1 has no etag, and goes by the time.</summary>
    public static bool IsOlderThan(this Run run, ScenarioInfo scenario) =>
        run.ScenarioEtag is "" ? scenario.UpdateTime > run.CreateTime : scenario.Etag != run.ScenarioEtag;
}
