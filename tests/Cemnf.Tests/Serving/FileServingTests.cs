using System.Net;
using System.Text;
using Cemnf.Formats;
using Cemnf.Tests.Cli;
using Google.Protobuf;
using static Cemnf.Tests.Serving.Client;

namespace Cemnf.Tests.Serving;

public sealed class FileServingTests(LocalServer server) : IClassFixture<LocalServer>, IDisposable
{
    private static readonly string Small = Checkout.Example("three-towns.json");

    private readonly HttpClient http = new() { BaseAddress = server.Settings.HttpUrl };
    private readonly Scratch scratch = new();

    public void Dispose()
    {
        http.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData("xlsx", "xlsx")]
    [InlineData("zip", "json")]
    [InlineData("json", "zip")]
    [InlineData("xlsx", "binpb")]
    public async Task A_file_that_is_posted_comes_back_as_a_plan_that_verifies(string given, string wanted)
    {
        string input = await SaveAsync(await PostAsync($"convert?format={given}", File.ReadAllBytes(Small)), $"scenario.{given}");

        HttpResponseMessage reply = await PostAsync($"solve?format={wanted}&scale-demand=0.5&threads=1", File.ReadAllBytes(input));

        Assert.Equal(["optimal"], reply.Headers.GetValues("Cemnf-Status"));
        Command.Cemnf("verify", Small, await SaveAsync(reply, $"plan.{wanted}"), "--scale-demand", "0.5").Expect(0);
    }

    [Fact]
    public async Task A_stored_PyPSA_network_is_written_back_with_its_own_columns()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent("name,owner\nb,Ørsted =1"), "file", "../buses.csv" },
            { new StringContent("name,bus,p_set\nl,b,4"), "file", "loads.csv" },
            { new StringContent("name,bus,p_nom,marginal_cost,committable,p_min_pu\ng,b,10,3,True,0.1"), "file", "generators.csv" },
        };
        HttpResponseMessage stored = await http.PostAsync("/v1/files/scenarios?ignore_unsupported", form, Stop);
        ScenarioInfo info = CreateScenarioResponse.Parser.ParseJson(await stored.Content.ReadAsStringAsync(Stop)).Info;
        Run run = await server.Client.StartAsync(new() { ScenarioId = info.Id });
        Assert.Contains("unit commitment", Assert.Single((await server.Client.ResultAsync(run.Id)).Plan.Warnings));
        await server.Client.Scenarios.DeleteScenarioAsync(new() { Id = info.Id }, cancellationToken: Stop);

        string solved = await SaveAsync(await http.GetAsync($"/v1/runs/{run.Id}/export?format=nc", Stop), "solved.nc");
        Command.Cemnf("runs", "get", run.Id, "--out", scratch["folder"], "--pypsa", "--server", $"{server.Settings.GrpcUrl}").Expect(0);

        Assert.Equal(
            "Ørsted =1 4.0 3.0 12.0",
            Given.Python("n = xarray.load_dataset(a[0]); print(n.buses_owner.item(), n.generators_t_p.item(), "
                + "n.buses_t_marginal_price.item(), n.network__objective)", solved).Trim());
        Assert.Equal("name,owner\nb,Ørsted =1\n", File.ReadAllText(scratch["folder/buses.csv"]));
    }

    [Theory]
    [InlineData("solve?name=nodes.csv", "id,demand\na,many", HttpStatusCode.BadRequest, "nodes.csv, row 2, column demand")]
    [InlineData("solve", "", HttpStatusCode.BadRequest, "the file is empty")]
    [InlineData("solve?format=pdf", "{}", HttpStatusCode.BadRequest, "expected geojson or json")]
    [InlineData("solve?gpa=1", "{}", HttpStatusCode.BadRequest, "Did you mean")]
    [InlineData("solve?method=fast", "{}", HttpStatusCode.BadRequest, "auto or simplex or barrier")]
    [InlineData("solve?format=nc&name=nodes.csv", "id,demand\na,5", HttpStatusCode.BadRequest, "a lacks 5")]
    [InlineData("solve?name=nodes.csv", "id,demand\na,5", HttpStatusCode.OK, "SOLVE_STATUS_INFEASIBLE")]
    [InlineData("runs", "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 7", HttpStatusCode.OK, "RUN_STATE_QUEUED")]
    [InlineData("scenarios", "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 7", HttpStatusCode.BadRequest, "flow network")]
    public async Task Each_outcome_is_explained(string route, string body, HttpStatusCode status, string expected)
    {
        HttpResponseMessage reply = await PostAsync(route, Encoding.UTF8.GetBytes(body));

        Assert.Contains(expected, await reply.Content.ReadAsStringAsync(Stop));
        Assert.Equal(status, reply.StatusCode);
    }

    [Fact]
    public async Task Over_gRPC_a_file_is_read_solved_and_reported_on()
    {
        var files = new FileService.FileServiceClient(server.Client.Channel);
        var upload = new Upload { Files = { new UploadedFile { Content = ByteString.CopyFrom(File.ReadAllBytes(Small)) } } };
        Run run = await server.Client.StartAsync(new() { Upload = upload });
        await server.Client.ResultAsync(run.Id);

        ReadFileResponse read = await files.ReadFileAsync(new() { Upload = upload }, cancellationToken: Stop);
        ExportResponse plan =
            await files.ExportAsync(new() { RunId = run.Id, Format = "binpb", WithReport = true }, cancellationToken: Stop);

        Assert.Equal(InputFile.Read(Small, new ReadOptions()).Content, read.Scenario);
        Assert.Equal("Three towns plan.binpb", plan.FileName);
        Assert.Equal(5860, Plan.Parser.ParseFrom(plan.Content).Report.Commodities.Sum(each => each.BuildingCost + each.RunningCost), 1e-9);
        Assert.Contains("no file", (await files.ReadFileAsync(new(), cancellationToken: Stop)).Mistakes.Single());
    }

    private Task<HttpResponseMessage> PostAsync(string route, byte[] body) =>
        http.PostAsync($"/v1/files/{route}", new ByteArrayContent(body), Stop);

    private async Task<string> SaveAsync(HttpResponseMessage reply, string name)
    {
        Assert.True(reply.IsSuccessStatusCode, await reply.Content.ReadAsStringAsync(Stop));
        await File.WriteAllBytesAsync(scratch[name], await reply.Content.ReadAsByteArrayAsync(Stop), Stop);
        return scratch[name];
    }
}
