using System.Buffers.Binary;
using System.Collections;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace Calibrate.Worker.Ingest.NetCdf;

/// <summary>What PureHDF 2.2 knows of a file and does not make public. The tests of NetCDF-4 fail if an upgrade moves any of it.</summary>
internal static class Hdf5Internals
{
    public static bool IsBigEndian(NativeDataset dataset) => Get(dataset, "InternalDataType", "BitField", "ByteOrder")!.ToString() == "BigEndian";

    /// <summary>NetCDF-4 has no such links, and the library would follow a ring of them until the stack overflows.</summary>
    public static bool HasSymbolicLinks(NativeFile file) => ((IEnumerable)Get(file, "Header", "HeaderMessages")!).Cast<object>()
        .Select(message => Get(message, "Data")!)
        .Any(data => data.GetType().Name == "LinkMessage" && Get(data, "LinkType")!.ToString() != "Hard");

    /// <summary>A file must not make the program read other files of the machine.</summary>
    public static bool IsStoredElsewhere(NativeDataset dataset, NativeFile file) =>
        dataset.Layout.Class == H5DataLayoutClass.VirtualStorage
        || Get(dataset, "InternalExternalFileList") is not null
        || !ReferenceEquals(Get(dataset, "Context"), Get(file, "Context"));

    /// <summary>
    /// Each list of references is stored as its length and a place in the heap, and the length is allocated unchecked.
    /// </summary>
    public static IH5Attribute WithShortLists(IH5Attribute lists, long fileBytes)
    {
        const int EntryBytes = 16;
        ReadOnlySpan<byte> entries = ((Memory<byte>)Get(lists, "Message", "InputData")!).Span;
        for (int at = 0; at + EntryBytes <= entries.Length; at += EntryBytes)
        {
            if ((double)BinaryPrimitives.ReadUInt32LittleEndian(entries[at..]) * sizeof(ulong) is var claimed
                && claimed > fileBytes)
            {
                throw Hdf5File.Overlong(claimed, fileBytes);
            }
        }

        return lists;
    }

    private static object? Get(object owner, params string[] path) => path.Aggregate((object?)owner, (value, name) =>
        value!.GetType().GetProperty(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)!.GetValue(value));
}
