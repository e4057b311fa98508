using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Presolve;

/// <summary>
/// Shrinks a network that is mostly unlimited arcs, by <see cref="Junctions"/> and then <see cref="PassThroughs"/>. Both go
/// by structure alone. Of the subnode form they leave the compact form, but for the generators, which <see cref="Folding"/> takes.
/// </summary>
internal sealed class Contraction
{
    private readonly Network original;
    private readonly Junctions junctions;
    private readonly PassThroughs passThroughs;

    public Contraction(Network network, ArcSurvey survey)
    {
        original = network;
        Arc[] arcs = network.Arcs;
        if (survey.HasLowerBounds)
        {
            arcs = new Arc[arcs.Length];
            for (int index = 0; index < arcs.Length; index++)
            {
                Arc arc = network.Arcs[index];
                arcs[index] = arc with { Lower = 0, Upper = arc.IsUnlimited ? Arc.Unlimited : survey.Room(arc) };
            }
        }

        junctions = new Junctions(new Network(survey.Supply, arcs, survey.Hub));
        passThroughs = new PassThroughs(junctions.Reduced);

        // No more flows through a node than the original's bound allows, and a junction's arc carries what its node does.
        ArcSurvey own = ArcSurvey.Of(Reduced);
        Survey = own with { MostRoom = Math.Min(own.MostRoom, survey.MostRoom) };
    }

    public Network Reduced => passThroughs.Reduced;

    public ArcSurvey Survey { get; }

    public static bool Pays(Network network, ArcSurvey survey) => 2L * survey.UnlimitedArcs > network.Arcs.Length;

    public FlowResult.Optimal Expand(FlowResult.Optimal solution)
    {
        solution = junctions.Expand(passThroughs.Expand(solution));
        for (int arc = 0; arc < solution.Flows.Length; arc++)
        {
            solution.Flows[arc] = checked(solution.Flows[arc] + original.Arcs[arc].Lower);
        }

        return solution;
    }
}
