using Cemnf.Solver.Storage;
using Cemnf.V1;
using Grpc.Core;

namespace Cemnf.Solver.Api;

internal sealed class SweepApi(SweepRequests requests, SweepStore sweeps) : SweepService.SweepServiceBase
{
    public override async Task<StartSweepResponse> StartSweep(StartSweepRequest request, ServerCallContext context) =>
        new() { Sweep = await requests.StartAsync(request, context.CancellationToken) };

    public override async Task<GetSweepResponse> GetSweep(GetSweepRequest request, ServerCallContext context) =>
        new() { Sweep = await requests.GetAsync(request.Id, context.CancellationToken) };

    public override Task<ListSweepsResponse> ListSweeps(ListSweepsRequest request, ServerCallContext context) => sweeps.ListAsync(request);

    public override async Task<DeleteSweepResponse> DeleteSweep(DeleteSweepRequest request, ServerCallContext context)
    {
        await requests.DeleteAsync(request.Id);
        return new DeleteSweepResponse();
    }
}
