using WebApp.Components;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
builder.Services.AddRazorComponents();
builder.Services.AddRazorPages();

builder.Services.Configure<PictureOptions>(options => options.InlineStyles = false);

var app = builder.Build();
app.UsePathBase(app.Configuration["PathBase"]);
app.Use((context, next) =>
{
    context.Response.Headers.ContentSecurityPolicy = "default-src 'none'; img-src 'self' data:; style-src 'self'; base-uri 'self'";
    return next(context);
});
app.UseRouting();
app.UseAntiforgery();
app.MapStaticAssets();
app.MapRazorPages();
app.MapRazorComponents<App>();
app.Run();
