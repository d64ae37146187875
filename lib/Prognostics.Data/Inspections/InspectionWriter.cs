using Prognostics.Data.Tables;

namespace Prognostics.Data.Inspections;

/// <summary>Writes inspection files under the standard headers. The load and event columns appear only if some row has one.</summary>
public static class InspectionWriter
{
    public static Task WriteAsync(Stream output, IReadOnlyCollection<InspectionRow> rows, TableFormat format, CancellationToken cancellation = default)
    {
        List<OutputColumn<InspectionRow>> columns = [new("asset", row => row.Asset), new("cycles", row => row.Cycles), new("damage", row => row.Damage)];
        if (rows.Any(row => row.Load is not null))
            columns.Add(new("load", row => row.Load));
        if (rows.Any(row => row.Event != InspectionEvent.None))
            columns.Add(new("event", row => row.Event == InspectionEvent.None ? null : row.Event.ToString().ToLowerInvariant()));
        return TableWriter.WriteAsync(output, rows, columns, format, cancellation);
    }
}
