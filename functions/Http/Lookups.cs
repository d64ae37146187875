using Microsoft.AspNetCore.Http;
using Prognostics.Storage;
using Prognostics.Storage.Assets;
using Prognostics.Storage.Models;

namespace Prognostics.Functions.Http;

/// <summary>What a route names, or a 404.</summary>
internal static class Lookups
{
    public static async Task<CurrentModel> RequireAsync(this ModelCatalog catalog, string name, CancellationToken cancel) =>
        await catalog.CurrentAsync(Names.RequireModel(name), cancel) ?? throw HttpProblemException.NoModel(name);

    public static async Task<StoredHistory> RequireAsync(this HistoryStore histories, AssetKey key, string asset, CancellationToken cancel) =>
        await histories.ReadAsync(key, cancel) is { Record.IsEmpty: false } history
            ? history
            : throw new HttpProblemException(StatusCodes.Status404NotFound, $"The model '{key.Model}' has no asset '{asset}'.");
}
