using Calibrate.Worker.Ingest;
using Calibrate.Worker.Store.Rows;
using Microsoft.EntityFrameworkCore;

namespace Calibrate.Worker.Store;

/// <summary>The bytes that are withdrawn at one moment: single files, and all the files of withdrawn data sets.</summary>
internal sealed class WithdrawnContent
{
    private readonly Dictionary<string, string> reasons = [];
    private readonly Dictionary<string, StoredDataSet> wholeUploads = [];

    public WithdrawnContent(StoreContext store)
    {
        foreach (StoredDataSet set in store.DataSets.AsNoTracking().Where(set => set.Withdrawn != null).OrderBy(set => set.Id))
        {
            foreach (SourceFile file in set.Files)
            {
                reasons[file.Sha256] = set.Withdrawn!;
                if (set.Files.Count > 1)
                {
                    wholeUploads[file.Sha256] = set;
                }
            }
        }

        foreach (WithdrawnFile file in store.WithdrawnFiles.AsNoTracking())
        {
            reasons[file.Sha256] = file.Reason;
        }
    }

    public bool IsEmpty => reasons.Count == 0;

    public bool Has(string sha256) => reasons.ContainsKey(sha256);

    /// <summary>The withdrawn upload of several files that holds these bytes; null if there is none.</summary>
    public StoredDataSet? UploadOf(string sha256) => wholeUploads.GetValueOrDefault(sha256);

    public Dictionary<string, string> ReasonsIn(StoredDataSet set) =>
        set.Files.Select(file => file.Sha256).Distinct().Where(Has).ToDictionary(hash => hash, hash => reasons[hash]);

    /// <summary>Why no new run can use a data set; null if one can, without any files that were withdrawn singly.</summary>
    public string? Obstacle(StoredDataSet set)
    {
        if (set.Files.All(file => Has(file.Sha256)))
        {
            return $"{set.Name} was withdrawn: {set.Withdrawn ?? reasons[set.Files[0].Sha256]}";
        }

        // A corrected upload shares its good files with the withdrawn one, and must not run on the corrected file alone.
        SourceFile? shared = set.Files.FirstOrDefault(file => wholeUploads.ContainsKey(file.Sha256));
        return shared is not null && wholeUploads[shared.Sha256] is var upload
            ? $"{shared.Name} in {set.Name} was withdrawn with all of {upload.Name} ({upload.Id}): {upload.Withdrawn} "
                + "If only some of those files are at fault, restore that data set and withdraw them singly."
            : null;
    }

    public bool Taints(RunInput input, IEnumerable<SourceFile> files) =>
        files.Any(file => Has(file.Sha256) && !input.Omitted.Contains(file.Sha256));
}
