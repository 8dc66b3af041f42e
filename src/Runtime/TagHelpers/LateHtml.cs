using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace AssetPipeline.TagHelpers;

/// <summary>HTML that is decided when MVC writes the finished page.</summary>
internal sealed class LateHtml(Action<TextWriter, HtmlEncoder> write) : IHtmlContent
{
    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => write(writer, encoder);
}
