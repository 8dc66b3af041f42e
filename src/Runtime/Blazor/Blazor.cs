using AssetPipeline.Markup;
using Microsoft.AspNetCore.Components.Rendering;

namespace AssetPipeline.Components;

/// <summary>Connects the markup builders to Blazor.</summary>
internal static class Blazor
{
    public static void AddElements(this RenderTreeBuilder builder, List<Element> elements)
    {
        foreach (var element in elements)
        {
            builder.OpenElement(0, element.Name);
            builder.AddMultipleAttributes(1, element.Attributes);
            builder.OpenRegion(2);
            builder.AddElements(element.Children);
            builder.CloseRegion();
            builder.CloseElement();
        }
    }
}
