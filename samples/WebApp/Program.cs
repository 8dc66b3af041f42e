using Microsoft.Extensions.FileProviders;
using WebApp;
using WebApp.Components;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
builder.Services.AddRazorComponents();
builder.Services.AddRazorPages();
builder.Services.AddSingleton<SiteContent>();

builder.Services.Configure<PictureOptions>(options => options.InlineStyles = false);

var app = builder.Build();
app.UsePathBase(app.Configuration["PathBase"]);

// dotnet watch refreshes the browser through a socket.
var sockets = app.Environment.IsDevelopment() ? " ws: wss:" : "";
app.Use((context, next) =>
{
    context.Response.Headers.ContentSecurityPolicy = $"default-src 'self'; img-src 'self' data:; base-uri 'self'; connect-src 'self'{sockets}";
    return next(context);
});
app.UseRouting();

if (app.Configuration["OldImages"] is { } oldImages)
{
    app.UseStaticFiles(new StaticFileOptions { RequestPath = "/_images", FileProvider = new PhysicalFileProvider(oldImages) });
}

app.UseAntiforgery();
app.MapStaticAssets();
app.MapRazorPages();
app.MapRazorComponents<App>();

app.MapGet("/site.webmanifest", () => Results.Json(contentType: "application/manifest+json", data: new
{
    name = "Farlight",
    start_url = ".",
    display = "standalone",
    icons = new[]
    {
        new { src = Images.Logo.Icon192.Url, sizes = "192x192", purpose = "any" },
        new { src = Images.Logo.Icon512.Url, sizes = "512x512", purpose = "any" },
        new { src = Images.Logo.IconMaskable.Url, sizes = "512x512", purpose = "maskable" },
    },
}));

app.Run();
