using Microsoft.Azure.Functions.Worker;

namespace Prognostics.Functions;

/// <summary>Where blob triggers hear of blobs. The build property <c>BlobSource</c> chooses.</summary>
internal static class BlobSource
{
#if EVENT_GRID
    public const BlobTriggerSource Chosen = BlobTriggerSource.EventGrid;
#else
    public const BlobTriggerSource Chosen = BlobTriggerSource.LogsAndContainerScan;
#endif
}
