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

    [Theory]
    [InlineData("a.json", "Output")]
    [InlineData("a.nc", "Stores")]
    [InlineData("a.min.gz", "Optimal flow")]
    public void The_rehearsal_goes_as_far_as_the_summary(string input, string shown)
    {
        using var text = new StringWriter();

        QuickStart.Rehearse(["solve", input], text);

        Assert.Contains(shown, text.ToString());
    }

    [Fact]
    public void A_rehearsal_that_fails_ends_only_itself() =>
        Assert.True(Rehearsal.Start(() => throw new InvalidOperationException()).Join(TimeSpan.FromMinutes(1)));
}
