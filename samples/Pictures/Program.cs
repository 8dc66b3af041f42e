using NetVips;
using Pictures;

if (args is not [var folder, .. var names])
{
    Console.Error.WriteLine("Usage: dotnet run --project samples/Pictures -- samples/WebApp/wwwroot/images [name ...]");
    return 2;
}

foreach (var scene in Scenes.All.Where(scene => IsWanted(scene.Path)))
{
    using var pixels = new Renderer(scene).Render();
    using var tagged = scene.Shot?.WriteTo(pixels) ?? pixels.Copy();
    tagged.Jpegsave(Target(scene.Path), q: 89, optimizeCoding: true);
}

string[] drawings = ["guides/fox.png", "guides/owl.png"];
foreach (var path in drawings.Where(IsWanted))
{
    using var drawing = Image.Svgload(Path.Combine(AppContext.BaseDirectory, "drawings", Path.GetFileNameWithoutExtension(path) + ".svg"));
    drawing.Pngsave(Target(path), compression: 9);
}

return 0;

bool IsWanted(string path) => names.Length == 0 || names.Any(path.Contains);

string Target(string path)
{
    var target = Path.GetFullPath(Path.Combine(folder, path));
    Directory.CreateDirectory(Path.GetDirectoryName(target)!);
    Console.WriteLine(target);
    return target;
}
