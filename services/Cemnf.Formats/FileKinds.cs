using System.Text;
using Cemnf.Formats.Text;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats;

internal enum FileKind
{
    Json,
    Binary,
    Dimacs,
    Matpower,
    NetCdf,
}

/// <summary>Tells a file's kind from how it starts, and failing that from its extension.</summary>
internal static class FileKinds
{
    private const int SniffLength = 4096;

    public static FileKind Of(ByteSource source)
    {
        string extension = Path.GetExtension(source.Name).ToLowerInvariant();
        if (extension is ".binpb" or ".pb")
        {
            return FileKind.Binary;
        }

        if (extension == ".h5")
        {
            throw new InputException("a PyPSA network is read from netCDF or CSV. Save it with export_to_netcdf.");
        }

        if (NetCdf.NcFile.Recognises(source))
        {
            return FileKind.NetCdf;
        }

        if (Csv.CsvSheet.IsCsv(source.Name))
        {
            throw new InputException("it is one table. Give the folder that holds nodes.csv and the other tables, or a zip of it.");
        }

        byte[] head = new byte[SniffLength];
        using Stream text = TextStream.Open(source);
        int length = text.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        string start = Encoding.Latin1.GetString(head, 0, length).TrimStart();
        if (start.Length == 0 && length < head.Length)
        {
            throw new InputException("the file is empty.");
        }

        return (start, extension) switch
        {
            (['{', ..], _) => FileKind.Json,
            (['c' or 'p', ' ' or '\t' or '\r' or '\n', ..], not ".m") => FileKind.Dimacs,
            (_, ".json") => FileKind.Json,
            (_, ".min" or ".dimacs") => FileKind.Dimacs,
            (_, ".m") => FileKind.Matpower,
            (_, ".xlsx" or ".xls" or ".zip" or ".nc") => throw new InputException($"it is damaged, or is not a {extension} file."),
            _ when start.Contains("mpc", StringComparison.Ordinal) || start.StartsWith('%') => FileKind.Matpower,
            _ => throw new InputException(
                "its kind is not known. Expected a workbook (.xlsx, .xls), a folder of CSV files, JSON (.json), binary protobuf (.binpb), "
                + "PyPSA (.nc), DIMACS (.min) or MATPOWER (.m), perhaps in .gz or .zip."),
        };
    }
}
