using System.Text;
using Cemnf.Formats;
using Cemnf.Planning.Validation;

namespace Cemnf.Tests.Formats;

/// <summary>Damaged files must end in a checked result or a refusal that names the file, without spending much memory.</summary>
public class MutationTests
{
    private const int Rounds = 2500;
    private const long MostBytes = 64 << 20;

    private const string Dimacs = "c a flow\np min 4 4\nn 1 4.5\nn 4 -4.5\na 1 2 0 4 2\na 1 3 0 -1 2.25\na 2 4 1 3 3\na 3 4 0 5 1\n";

    private const string Matpower = """
        function mpc = small
        %{
        notes
        %}
        mpc.bus = [1 3 50 0; 2 1 70.5 0; 3 4 0 0];
        mpc.gen = [1 0 0 0 0 1 100 1 200 10; 2 0 0 0 0 1 100 1 ...
          80 0];
        mpc.branch = [1 2 0 0.1 0 100 0 0 0 0 1];
        mpc.dcline = [1 2 1 0 0 0 0 1 1 -5 10];
        mpc.gencost = [2 0 0 3 0.01 20 0 0; 1 0 0 2 0 0 80 900];
        mpc.genfuel = {'coal'; 'wind'};
        [a, b, c, d, e, f, PD] = idx_bus; k = 2^-1 * sqrt(4);
        if k > 0, mpc.bus(1:end, [PD 4]) = mpc.bus(:, [PD, 4]) ./ (k + ones(3, 1)); else, for i = 1:2, end, end
        """;

    private const string Rows =
        "<row r='2'><c r='A2' t='inlineStr'><is><t>a_x000D_</t></is></c><c r='B2' s='1'><f>1</f><v>1.5</v></c></row>"
        + "<row><c t='s' s='2'><v>1</v></c><c t='d'><v>2024-01-01</v></c></row>";

    private static readonly string[] Tables =
    [
        "nodes.csv", "Title\n\nid;demand (MW);demand_profile\n\"a\"\"\";1.234,5;p\nb;2,000;\n",
        "generators.csv", "sep=,\nid,node,commodity,capacity,cost,expansion_limit\ng,b,wind,inf,1.250,3\n",
        "lines.csv", "id\tfrom\tto\tcapacity\tbidirectional\r\nl\tb\tb\t1 000\tyes\r\n",
        "requirements.csv", "id,commodities,min_share\nr,\"[\"\"wind\"\"]\",30%\n",
        "periods.csv", "id,weight,p,notes\nt,2,0.5,x\nu,,1,\n",
    ];

    private static readonly string[] PypsaTables =
    [
        "buses.csv", "name,v_nom\na,110\nb,20\n", "snapshots.csv", ",snapshot,objective\n0,2030-01-01 02:00,2\n1,2030-01-01 03:00,1\n",
        "loads.csv", "name,bus\nd,b\n", "loads-p_set.csv", ",d\n0,40\n1,60\n", "generators-p_max_pu.csv", ",g\n0,0.5\n1,1\n",
        "generators.csv", "name,bus,carrier,p_nom_extendable,p_nom_max,marginal_cost,sign,ramp_limit_up\ng,a,gas,True,500,10,1,0.5\n",
        "lines.csv", "name,bus0,bus1,s_nom,x\nl,a,b,100,0.1\n", "links.csv", "name,bus0,bus1,p_nom,efficiency\nk,a,b,5,0.9\n",
        "storage_units.csv", "name,bus,p_nom,max_hours,efficiency_store,standing_loss\ns,b,10,4,0.9,0.01\n",
        "carriers.csv", "name,co2_emissions\ngas,0.2\n",
        "global_constraints.csv", "name,type,carrier_attribute,sense,constant\nc,primary_energy,co2_emissions,<=,900\n",
    ];

    private static readonly string[] Splices =
    [
        "\n", "\r", "\"", "'", ",", ";", " ", "\0", "-", ".", "e", "%", "[", "]", "(", "{", "=", "...", "<", "Ü", "inf", "NaN", "1e999",
        "2000000000", "99999999999999999999999", "0.00000000000000000000000000001", "-1", "0", "XFD1048576",
    ];

    [Fact]
    public void DIMACS() => Mutate("f.min", random => Bytes(Damage(Dimacs, random), random));

    [Fact]
    public void MATPOWER() => Mutate("f.m", random => Bytes(Damage(Matpower, random), random));

    [Fact]
    public void CSV() => Mutate("f.zip", random => TableFiles.Zip(DamageOne(Tables, random)));

    [Fact]
    public void JSON() =>
        Mutate("f.json", random => Bytes(Damage(File.ReadAllText(Checkout.Example("battery-and-cap.json")), random), random));

    [Fact]
    public void PyPSA() => Mutate("f.zip", random => TableFiles.Zip(DamageOne(PypsaTables, random)));

    [Fact]
    public void Workbooks() => Mutate("f.xlsx", random =>
    {
        string sound = Rows.Replace(" s='1'", "").Replace(" t='d'", " t='str'").Replace("2024-01-01", "3");
        byte[] book = TableFiles.Workbook(Damage(random.Next(2) == 0 ? sound : Rows, random));
        book[random.Next(book.Length)] ^= (byte)(random.Next(3) == 0 ? 1 << random.Next(8) : 0);
        return book;
    });

    [Theory]
    [InlineData("p min 2000000000 1\n")]
    [InlineData("p min 2 2000000000\n")]
    public void A_header_that_claims_billions_is_refused_before_memory_is_spent(string header)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("2,000,000,000 passes the limit", Reading.Refusal("f.min", header));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    private static void Mutate(string name, Func<Random, byte[]> make)
    {
        using var scratch = new Scratch();
        int accepted = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            string path = scratch.Write(name, make(new Random(seed)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? failure = Record.Exception(() =>
            {
                Input input = InputFile.Read(path, new ReadOptions());
                input.Map.Locate<object>(
                    () => input.Content is Scenario scenario ? scenario.Solve() : ((FlowNetwork)input.Content).Solve());
            });

            accepted += failure is null ? 1 : 0;
            Assert.True(failure is null
                || (failure is InputException && failure.Message.StartsWith(path, StringComparison.Ordinal)), $"Seed {seed}: {failure}");
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < MostBytes, $"Seed {seed} took too much memory.");
        }

        Assert.InRange(accepted, Rounds / 100, Rounds - (Rounds / 100));
    }

    private static string[] DamageOne(string[] tables, Random random)
    {
        string[] files = [.. tables];
        int chosen = (2 * random.Next(files.Length / 2)) + 1;
        files[chosen] = Damage(files[chosen], random);
        return files;
    }

    private static string Damage(string text, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0 && text.Length > 0; edits--)
        {
            int start = random.Next(text.Length);
            int end = Math.Min(start + random.Next(8), text.Length);
            text = random.Next(8) switch
            {
                0 => text[..start],
                1 or 2 => text[..start] + text[end..],
                3 => text.Insert(random.Next(text.Length), text[start..end]),
                4 or 5 => text.Insert(start, random.GetItems(Splices, 1)[0]),
                _ => text[..start] + random.GetItems(Splices, 1)[0] + text[end..],
            };
        }

        return text;
    }

    private static byte[] Bytes(string text, Random random) =>
        random.GetItems([Encoding.UTF8, Encoding.UTF8, Encoding.Latin1, Encoding.Unicode], 1)[0].GetBytes(text);
}
