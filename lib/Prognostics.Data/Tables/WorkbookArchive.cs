using System.IO.Compression;
using System.Xml;
using Prognostics.Core;

namespace Prognostics.Data.Tables;

/// <summary>Checks of an .xlsx archive that the workbook library does not make.</summary>
internal static class WorkbookArchive
{
    /// <summary>Refuses an archive that is too large, damaged or no workbook.</summary>
    /// <returns>The cells, on any sheet, whose formula was saved without its value. The library shows them as empty.</returns>
    public static HashSet<(int Row, int Column)> Check(ReadOnlyMemory<byte> content)
    {
        using var archive = new ZipArchive(MemoryStreams.Open(content));
        if (archive.Entries.Sum(part => (double)part.Length) > Limits.UnpackedBytes)
            throw new InputException("", Limits.ExceededBytes("unpacked size", Limits.UnpackedBytes, "Split the workbook, or save it as CSV."));
        if (!archive.Entries.Any(part => part.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
            throw new InputException("", "This is a zip archive, an .ods or an .xlsb file, not an .xlsx Excel workbook. Unpack it, or save it as .xlsx or CSV.");

        HashSet<(int, int)> uncalculated = [];
        var buffer = new byte[1 << 16];
        foreach (var part in archive.Entries.Where(part => part.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)))
        {
            var (checksum, hasFormulas) = (0u, false);
            using (var stream = part.Open())
            {
                for (int count; (count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)) > 0;)
                {
                    var block = buffer.AsSpan(0, count);
                    checksum = Crc32.Append(checksum, block);
                    hasFormulas |= block.IndexOf("f>"u8) >= 0 || block[0] == '>';
                }
            }

            if (checksum != part.Crc32)
                throw new InvalidDataException($"its part {part.Name} fails its checksum");
            if (hasFormulas && part.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase))
                FindUncalculated(part, uncalculated);
        }

        return uncalculated;
    }

    private static void FindUncalculated(ZipArchiveEntry sheet, HashSet<(int, int)> found)
    {
        using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true });
        var (reference, isText, hasFormula, hasValue, element) = ((string?)null, false, false, false, "");
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                if (element == "c")
                    (reference, isText, hasFormula, hasValue) = (xml.GetAttribute("r"), xml.GetAttribute("t") == "str", false, false);
                hasFormula |= element == "f";
                hasValue |= element == "v" && isText;
            }

            hasValue |= xml.NodeType == XmlNodeType.Text && element != "f";
            if (xml is { NodeType: XmlNodeType.EndElement, LocalName: "c" } && hasFormula && !hasValue && reference is not null)
            {
                var letters = reference.TakeWhile(char.IsAsciiLetterUpper).ToArray();
                found.Add((int.Parse(reference.AsSpan(letters.Length), provider: null), letters.Aggregate(0, (column, letter) => (column * 26) + letter - 'A' + 1) - 1));
            }
        }
    }
}
