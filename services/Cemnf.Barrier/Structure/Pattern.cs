namespace Cemnf.Barrier.Structure;

/// <summary>Two terms of one column. Their product, times the column's compliance, is part of an entry of the normal equations.</summary>
/// <param name="Scale">The product of their scales.</param>
/// <param name="Profile">One's.</param>
/// <param name="OtherProfile">The other's.</param>
/// <param name="Column">Theirs.</param>
/// <param name="Row">The later of their rows.</param>
internal readonly record struct Product(double Scale, int Profile, int OtherProfile, int Column, int Row);

/// <summary>An entry of the factor, and where its column ends.</summary>
internal readonly record struct Stretch(int Start, int End);

/// <summary>Where the Cholesky factor of a period's network rows has entries. It is the same in every period.</summary>
internal sealed class Pattern
{
    public Pattern(Shape shape)
    {
        List<Product>[] products = Lists<Product>(shape.Rows);
        for (int at = 0; at < shape.FirstLevel; at++)
        {
            Term[] terms = shape.Terms[shape.Columns[at].Start..shape.Columns[at].LimitStart];
            foreach (Term one in terms)
            {
                foreach (Term other in Array.FindAll(terms, other => other.Row >= one.Row))
                {
                    products[one.Row].Add(new Product(one.Scale * other.Scale, one.Profile, other.Profile, at, other.Row));
                }
            }
        }

        Products = Array.ConvertAll(products, list => list.ToArray());
        Starts = new int[shape.NetworkRows + 1];
        List<Stretch>[] updates = Lists<Stretch>(shape.Rows);
        List<int>[] inherited = Lists<int>(shape.Rows);
        List<int> entryRows = [];
        for (int row = 0; row < shape.NetworkRows; row++)
        {
            List<int> own = inherited[row];
            own.Add(row);
            products[row].ForEach(product => own.Add(product.Row));
            own.Sort();
            for (int at = 0; at < own.Count; at++)
            {
                if (at == 0 || own[at] != own[at - 1])
                {
                    entryRows.Add(own[at]);
                }
            }

            Starts[row + 1] = entryRows.Count;
            for (int entry = Starts[row] + 1; entry < entryRows.Count; entry++)
            {
                updates[entryRows[entry]].Add(new Stretch(entry, entryRows.Count));
                inherited[entryRows[Starts[row] + 1]].Add(entryRows[entry]);
                Work += entryRows.Count - entry;
            }
        }

        EntryRows = [.. entryRows];
        Updates = Array.ConvertAll(updates, list => list.ToArray());
    }

    /// <summary>By the earlier of their two rows. Levels have none: the sweep through time takes care of them.</summary>
    public Product[][] Products { get; }

    /// <summary>By network row, and one more: where its column of the factor starts, with the diagonal.</summary>
    public int[] Starts { get; }

    /// <summary>By entry. Some are store rows.</summary>
    public int[] EntryRows { get; }

    /// <summary>By row: its entries in earlier columns.</summary>
    public Stretch[][] Updates { get; }

    /// <summary>The multiplications in one factorisation.</summary>
    public double Work { get; }

    private static List<T>[] Lists<T>(int count)
    {
        var lists = new List<T>[count];
        for (int at = 0; at < count; at++)
        {
            lists[at] = [];
        }

        return lists;
    }
}
