using Prognostics.Cli.Inputs;
using Prognostics.Core;
using Prognostics.Core.Results;
using Prognostics.Data.Results;
using Prognostics.Data.Tables;

namespace Prognostics.Cli.Output;

/// <summary>Writes results for programs, as they come.</summary>
internal static class ResultOutput
{
    public static readonly string[] Extensions = [".csv", ".parquet", ".json"];

    /// <summary>Writes a JSON array with one document a line, and passes each result on.</summary>
    public static IEnumerable<Prediction> WriteJson(Stream output, IEnumerable<(Prediction Result, byte[]? Json)> results)
    {
        using var buffered = new BufferedStream(output, 1 << 16);
        buffered.Write("["u8);
        foreach (var (i, (result, json)) in results.Index())
        {
            buffered.Write(i == 0 ? "\n"u8 : ",\n"u8);
            buffered.Write(json);
            yield return result;
        }

        buffered.Write("\n]\n"u8);
    }

    /// <summary>Saves in the format that the extension names. An earlier file is replaced only once the new one is whole.</summary>
    public static async Task SaveAsync(string path, Fleet fleet, IEnumerable<Prediction> results, CancellationToken cancellation)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        if (!Directory.Exists(folder))
            throw new InputException("--out", $"There is no folder {folder}. Create it first.");
        var draft = Path.Combine(folder, $".{Path.GetRandomFileName()}");
        try
        {
            await using (var file = File.Create(draft))
            {
                var extension = Path.GetExtension(path).ToLowerInvariant();
                if (extension == ".json")
                    _ = WriteJson(file, results.Select(result => (result, (byte[]?)ResultJson.ToBytes(fleet.ModelName, result)))).Count();
                else
                    await ResultRows.WriteAsync(file, fleet.ModelName, fleet.Model, results, extension == ".csv" ? TableFormat.Csv : TableFormat.Parquet, cancellation);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
