using AssetPipeline.Markup;
using AssetPipeline.Markup.Upgrading;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace AssetPipeline.TagHelpers;

/// <summary>
/// The upgraded images of one request. MVC runs a view before its layout and writes both out at the end, so each tag is decided
/// only then: in the order of the document, and knowing whether the head took the script.
/// </summary>
internal sealed class RequestImages(HttpContext context)
{
    private readonly Site _site = Mvc.SiteOf(context);
    private PageState? _page;

    public bool WantsScript { get; set; }

    /// <summary>False for a view that is rendered to a string, such as an e-mail.</summary>
    private bool IsResponse => context.Response.ContentType?.StartsWith("text/html", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>HTML that a script asked for may go into a page where our script is missing, and would not run on insertion.</summary>
    private bool IsNavigation => context.Request.Headers is var headers
        && headers["Sec-Fetch-Dest"] != "empty" && !headers.ContainsKey("X-Requested-With") && !headers.ContainsKey("HX-Request");

    public static RequestImages Of(HttpContext context) =>
        (RequestImages)(context.Items[typeof(RequestImages)] ??= new RequestImages(context));

    public LocalImage? Find(string url, string? pagePath) =>
        LocalImage.At(url, _site, pagePath) is { } local && IsAsBuilt(local.Image) ? local : null;

    public PageState NewPage()
    {
        var headers = context.Response.Headers;
        var policy = ContentPolicy.Of([.. headers.ContentSecurityPolicy, .. headers.ContentSecurityPolicyReportOnly], _site.Options);
        return new(_site.Options, policy);
    }

    public void WriteInHead(TextWriter writer)
    {
        if (!WantsScript || !IsResponse || !IsFinal(writer))
        {
            return;
        }

        // Security middleware often sets its policy only as the response starts, which these very bytes are about to cause.
        context.Response.StartAsync().GetAwaiter().GetResult();
        _page = NewPage();
        WriteScript(_page, writer);
    }

    /// <summary>A document with no head element gets the script here, before its first image.</summary>
    public PageState PageFor(TextWriter writer)
    {
        // Text that is being cached, or captured by another tag helper, may end up in any page.
        if (!IsResponse || !IsFinal(writer))
        {
            return NewPage();
        }

        if (_page is null)
        {
            _page = NewPage();
            WriteScript(_page, writer);
        }

        return _page;
    }

    /// <summary>MVC's own writer for a finished view. The type is internal; should it be renamed, pages only lose the script.</summary>
    private static bool IsFinal(TextWriter writer) => writer.GetType().Name == "PagedBufferedTextWriter";

    private void WriteScript(PageState page, TextWriter writer)
    {
        page.HasScript = WantsScript && page.Policy.AllowsScript && IsNavigation;
        writer.Write(page.HasScript ? FitScript.Element(page.Policy.Nonce) : "");
    }

    /// <summary>The variants of a file that has been replaced or deleted on the server would show the old picture.</summary>
    private bool IsAsBuilt(ImageAsset image)
    {
        if (image.Own is not { } own || context.RequestServices?.GetService(typeof(IWebHostEnvironment)) is not IWebHostEnvironment host)
        {
            return true;
        }

        var file = host.WebRootFileProvider.GetFileInfo(own.File.Path);
        return file.Exists ? file.Length == own.File.Bytes : _site.Options.BaseUrl is not null;
    }
}
