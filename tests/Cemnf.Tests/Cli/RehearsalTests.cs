using Cemnf.Cli;
using Cemnf.Planning;

namespace Cemnf.Tests.Cli;

public class RehearsalTests
{
    [Theory]
    [InlineData("solve a.json --threads 1", true)]
    [InlineData("solve --threads=1 a.json", true)]
    [InlineData("solve a.json --threads 12", false)]
    [InlineData("solve 1 --threads", false)]
    public void One_thread_means_no_rehearsal(string line, bool isOne) => Assert.Equal(isOne, QuickStart.AsksForOneThread(line.Split(' ')));

    [Fact]
    public void A_rehearsal_that_fails_ends_only_itself() =>
        Assert.True(Rehearsal.Start(() => throw new InvalidOperationException()).Join(TimeSpan.FromMinutes(1)));
}
