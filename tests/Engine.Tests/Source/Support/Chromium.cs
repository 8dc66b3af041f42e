using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace AssetPipeline.Engine.Tests.Source;

/// <param name="Pixels">Null when the browser refuses the file.</param>
/// <param name="Delays">In milliseconds; empty for a still.</param>
/// <param name="Plays">0 is forever.</param>
internal sealed record Rendering(Bitmap Pixels, int[] Delays, int Plays);

/// <summary>
/// Has the installed Chromium draw files on an sRGB canvas. The page is served from this process and posts the pixels back.
/// </summary>
internal static class Chromium
{
    private const string Script = """
        const draw = (picture, width, height) => {
          const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
          context.drawImage(picture, 0, 0, width, height);
          return context.getImageData(0, 0, width, height).data;
        };
        for (const [index, animatedType] of types.entries()) {
          let width = 0, plays = 0, delays = [], frames = [];
          try {
            const file = await (await fetch(`/file/${index}`)).blob();
            if (animatedType === 'image/svg+xml') {
              // From a blob's URL, a foreignObject would make the canvas unreadable.
              const image = new Image();
              image.src = `data:image/svg+xml,${encodeURIComponent(await file.text())}`;
              await image.decode();
              frames.push(draw(image, width = image.width, image.height));
            } else if (animatedType) {
              const decoder = new ImageDecoder({ data: await file.arrayBuffer(), type: animatedType, preferAnimation: true });
              await Promise.all([decoder.tracks.ready, decoder.completed]);
              const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
              plays = repetitionCount === Infinity ? 0 : repetitionCount + 1;
              for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
                const { image } = await decoder.decode({ frameIndex });
                frames.push(draw(image, width = image.displayWidth, image.displayHeight));
                delays.push(Math.round(image.duration / 1000));
                image.close();
              }
            } else {
              const image = await createImageBitmap(file);
              frames.push(draw(image, width = image.width, image.height));
              image.close();
            }
          } catch { width = 0; }
          await fetch(`/pixels/${index}/${width}/${plays}/${delays}`, { method: 'POST', body: new Blob(frames) });
        }
        """;

    /// <param name="files">Each with its media type when it is an SVG or every frame is wanted, and otherwise null.</param>
    public static IEnumerable<Rendering> Render(IReadOnlyList<(byte[] File, string AnimatedType)> files)
    {
        var program = Outside.Program("chromium");
        var profile = new TempFolder();
        var address = $"http://127.0.0.1:{FreePort()}/";
        using var server = new HttpListener { Prefixes = { address } };
        server.Start();
        string[] arguments =
        [
            "--headless", "--no-sandbox", "--disable-gpu", "--force-color-profile=srgb", $"--user-data-dir={profile.Root}",
            "--no-proxy-server", "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--remote-debugging-port=0", address,
        ];
        using var browser = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true });
        browser.BeginErrorReadLine();
        try
        {
            for (var received = 0; received < files.Count;)
            {
                if (Answer(server.GetContextAsync().WaitAsync(TimeSpan.FromMinutes(2)).GetAwaiter().GetResult(), files) is { } rendering)
                {
                    received++;
                    yield return rendering;
                }
            }
        }
        finally
        {
            browser.Kill(entireProcessTree: true);
            browser.WaitForExit();
            profile.Dispose();
        }
    }

    private static Rendering Answer(HttpListenerContext context, IReadOnlyList<(byte[] File, string AnimatedType)> files)
    {
        var path = context.Request.Url.AbsolutePath.Split(['/', ','], StringSplitOptions.RemoveEmptyEntries);
        var numbers = path.Skip(1).Select(part => int.Parse(part, CultureInfo.InvariantCulture)).ToArray();
        var body = new byte[Math.Max(context.Request.ContentLength64, 0)];
        context.Request.InputStream.ReadExactly(body);
        var types = string.Join(',', files.Select(file => $"'{file.AnimatedType}'"));
        context.Response.ContentType = path is [] ? "text/html" : "application/octet-stream";
        context.Response.KeepAlive = false;
        var response = path switch
        {
            [] => Encoding.UTF8.GetBytes($"<script type=module>const types = [{types}];\n{Script}</script>"),
            ["file", _] => files[numbers[0]].File,
            _ => [],
        };
        context.Response.Close(response, willBlock: true);
        return path is ["pixels", ..] ? new(numbers[1] == 0 ? null : new(numbers[1], body), numbers[3..], numbers[2]) : null;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
