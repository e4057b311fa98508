using Cemnf.Formats;
using Cemnf.Planning.Validation;
using Cemnf.Tests.Cli;

namespace Cemnf.Tests.Formats;

public sealed class NetCdfTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("NETCDF3_CLASSIC", "None")]
    [InlineData("NETCDF3_64BIT", "['snapshots']")]
    [InlineData("NETCDF4", "None")]
    public void A_network_that_xarray_saved_is_the_one_in_its_CSV_folder(string format, string unlimited)
    {
        Save(Network, format, unlimited);

        Assert.Equal(Read(Network[..^3]), Read(scratch["n.nc"]));
    }

    [Fact]
    public void A_small_file_that_would_unpack_to_terabytes_is_refused_unread()
    {
        Given.Python(
            "f = netCDF4.Dataset(a[0], 'w'); f.createDimension('n', 10**6); f.createVariable('loads_t_p_set', 'f8', ('n', 'n'), "
                + "chunksizes=(99, 99)); f.close()",
            scratch["huge.nc"]);

        Assert.Contains("bytes of input", Command.Cemnf("solve", scratch["huge.nc"]).Expect(2).Error);
    }

    [Theory]
    [InlineData("NETCDF3_64BIT")]
    [InlineData("NETCDF4")]
    public void A_damaged_file_is_read_or_refused(string format)
    {
        Save(Given.Case("pypsa/checked/base.nc"), format, "None");
        (byte[] whole, var random, int refused) = (File.ReadAllBytes(scratch["n.nc"]), new Random(1), 0);
        for (int trial = 0; trial < 150; trial++)
        {
            byte[] bytes = trial % 5 == 0 ? whole[..random.Next(4, whole.Length)] : [.. whole];
            Enumerable.Range(0, 8).ToList().ForEach(_ => bytes[random.Next(bytes.Length)] = (byte)random.Next(256));
            File.WriteAllBytes(scratch["bad.nc"], bytes);

            Exception? failure = Record.Exception(() => Read(scratch["bad.nc"]));

            Assert.True(failure is null || (failure is InputException && failure.Message.Contains("bad.nc")), $"Trial {trial}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 30, 150);
    }

    private static string Network => Given.Case("pypsa/checked/random-02.nc");

    private static Scenario Read(string path) => (Scenario)InputFile.Read(path, new ReadOptions()).Content;

    private void Save(string network, string format, string unlimited) => Given.Python(
        $"n = xarray.open_dataset(a[0])\nfor v in n.variables.values(): v.encoding = {{}}\nn.to_netcdf(a[1], format='{format}', "
            + $"unlimited_dims={unlimited})",
        network,
        scratch["n.nc"]);
}
