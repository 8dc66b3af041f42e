using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

/// <summary>
/// Keeps a project's images and settings up to date. Only MSBuild knows whether a new file is published and what an Update says of
/// it, a watermark above all, so a file is refused until MSBuild has either listed it or passed over it.
/// </summary>
internal sealed class ProjectWatch
{
    private const int MaxListings = 3;

    /// <summary>A listing takes a second, which a broken project must not add to every request.</summary>
    private static readonly TimeSpan PauseAfterRefusal = TimeSpan.FromSeconds(2);

    private readonly EditedRequest _edits;
    private readonly Func<ProjectListing> _listAgain;
    private readonly Action<Diagnostic> _report;
    private readonly object _gate = new();
    private readonly HashSet<string> _passedOver = [];
    private BuildRequest _request;
    private IReadOnlyList<FileStamp> _inputs;
    private FolderSearch _search;
    private Task<LiveProject> _look;
    private Dictionary<string, Diagnostic> _refused = [];
    private IReadOnlyList<Diagnostic> _listingProblems = [];
    private DateTime _listedAt;
    private bool _isFirstLook = true;

    /// <param name="request">As the build wrote it.</param>
    /// <param name="builtAt">When it did.</param>
    /// <param name="baseline">The listing that it left.</param>
    /// <param name="listAgain">Has MSBuild evaluate the project afresh.</param>
    /// <param name="report">Takes each problem when it first appears. The build has reported those that it met.</param>
    public ProjectWatch(BuildRequest request, DateTime builtAt, ProjectListing baseline, Func<ProjectListing> listAgain, Action<Diagnostic> report)
    {
        (_request, _edits, _inputs, _listAgain, _report) = (request, new(request, baseline.Request), baseline.Inputs, listAgain, report);
        _search = Search();
        if (_search.LastChange <= builtAt)
        {
            _passedOver.UnionWith(Unsettled());
        }

        _look = Task.FromResult(Last = new(request, _refused, _listingProblems));
    }

    public LiveProject Last { get; private set; }

    /// <summary>Looks finish in the order in which they were asked for, which keeps the order of the browser's requests.</summary>
    public Task<LiveProject> LookAsync()
    {
        lock (_gate)
        {
            return _look = _look.ContinueWith(
                _ => Look(), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        }
    }

    private FolderSearch Search() => new(Path.Combine(_request.ProjectDirectory, "wwwroot"), [.. _request.Images.Select(image => image.File)]);

    private List<string> Unsettled() => [.. _search.Files.Except(_request.Images.Select(image => image.File)).Except(_passedOver)];

    private LiveProject Look()
    {
        var hasPaused = DateTime.UtcNow > _listedAt + PauseAfterRefusal;
        var isEdited = _inputs.Any(input => FileStamp.OfFileOrFolder(input.Path) != input)
            || (hasPaused && _listingProblems.Any(problem => !problem.IsWarning));

        // An error can also end with no edit, as when a missing logo arrives.
        var mayHaveHealed = Last.Problems.Except(_listingProblems).Any(problem => !problem.IsWarning);
        if (!_isFirstLook && !isEdited && !mayHaveHealed && _refused.Count == 0 && _search.IsCurrent)
        {
            return Last;
        }

        (_search, _isFirstLook) = (Search(), false);
        var mustList = isEdited || !Unsettled().ToHashSet().SetEquals(_refused.Keys) || (_refused.Count > 0 && hasPaused);
        var told = Last.Problems.Concat(_refused.Values).ToList();
        if (mustList)
        {
            (_refused, _listedAt) = (Settle(isEdited), DateTime.UtcNow);
        }

        var existing = _request.Images.Select(image => image.File).Where(File.Exists);
        if (mustList || mayHaveHealed || !Last.Existing.Select(asset => asset.Job.File.Path).ToHashSet().SetEquals(existing))
        {
            Last = new(_request, _refused, _listingProblems);
            Last.Problems.Concat(_refused.Values).Except(told).ToList().ForEach(_report);
        }

        return Last;
    }

    /// <summary>Returns why each file that is still in doubt cannot be served.</summary>
    private Dictionary<string, Diagnostic> Settle(bool isEdited)
    {
        var refused = new Dictionary<string, Diagnostic>();
        var cause = OnRequestProblems.StillChanging();
        try
        {
            for (var listings = 0; listings < MaxListings && (isEdited || Unsettled().Except(refused.Keys).Any()); listings++)
            {
                var listed = List();
                (_request, isEdited) = (_edits.Apply(listed, _request.Images), false);

                // A file that was gone while MSBuild looked has not been passed over.
                if (_search.HasSameDates)
                {
                    _passedOver.UnionWith(Unsettled());
                }

                _passedOver.ExceptWith(listed.Images.Select(image => image.File));
                _search = Search();
                Add(listed.Images, refused);
            }
        }
        catch (DiagnosticException e)
        {
            cause = e.Diagnostic;
            _listingProblems = isEdited ? [cause] : _listingProblems;
        }

        return Unsettled().ToDictionary(file => file, file => refused.GetValueOrDefault(file) ?? cause);
    }

    private BuildRequest List()
    {
        // Stamped first, so that a file which is saved during the listing is listed again.
        var before = _inputs = [.. _inputs.Select(input => FileStamp.OfFileOrFolder(input.Path))];
        var listing = _listAgain();
        _inputs = [.. before.UnionBy(listing.Inputs, input => input.Path)];
        _listingProblems = [.. listing.Warnings, .. _edits.NeedingBuild(listing.Request)];
        return listing.Request;
    }

    private void Add(IReadOnlyList<ImageItem> listed, Dictionary<string, Diagnostic> refused)
    {
        var images = _request.Images.ToList();
        foreach (var added in listed.ExceptBy(_request.Images.Select(EditedRequest.PlaceOf), EditedRequest.PlaceOf))
        {
            // With the same path in another case, it is either that file renamed or a second one, which a build refuses.
            var namesake = images.Find(image => image.Path.Equals(added.Path, StringComparison.OrdinalIgnoreCase));
            if (namesake is not null && _search.Files.Contains(namesake.File))
            {
                refused[added.File] = PipelineProblems.DuplicatePath(added.Path, namesake.File) with { File = added.File };
                continue;
            }

            images.RemoveAll(image => image == namesake);
            images.Add(added);
        }

        _request = _request with { Images = images };
    }
}
