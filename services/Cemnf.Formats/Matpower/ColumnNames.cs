namespace Cemnf.Formats.Matpower;

/// <summary>What MATPOWER's idx_ functions return, in their order, under the names that define_constants gives.</summary>
internal static class ColumnNames
{
    public static Dictionary<string, (string Name, int Value)[]> ByFunction { get; } = new()
    {
        ["idx_bus"] =
        [
            .. From(1, "PQ PV REF NONE"),
            .. From(1, "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN"),
        ],
        ["idx_gen"] =
        [
            .. From(1, "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN"),
            .. From(22, "MU_PMAX MU_PMIN MU_QMAX MU_QMIN"),
            .. From(11, "PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF"),
        ],
        ["idx_brch"] =
        [
            .. From(1, "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS"),
            .. From(14, "PF QF PT QT MU_SF MU_ST"),
            .. From(12, "ANGMIN ANGMAX"),
            .. From(20, "MU_ANGMIN MU_ANGMAX"),
        ],
        ["idx_cost"] = [.. From(1, "PW_LINEAR POLYNOMIAL"), .. From(1, "MODEL STARTUP SHUTDOWN NCOST COST")],
    };

    private static IEnumerable<(string, int)> From(int first, string names) => names.Split(' ').Select((name, at) => (name, first + at));
}
