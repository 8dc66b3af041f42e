static class Serving
{
    static void Use(WebApplicationBuilder builder)
    {
        builder.Services.Configure<ImageServingOptions>(options => options.AllowSharedCaches = true);
        var app = builder.Build();
        app.UseAssetPipeline();
        app.MapGet("/post", (HttpContext context) => context.UpgradeImages("<img src=a.jpg>", pagePath: "/members/"));
        app.MapGet("/page", () => ImageHtml.Script + ImageHtml.Upgrade("<img src=a.jpg>", pagePath: "/members/", options: new PictureOptions()));
    }
}
