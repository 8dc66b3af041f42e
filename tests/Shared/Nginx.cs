using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace AssetPipeline.Testing;

/// <summary>A real nginx on a free loopback port, serving a temporary folder. Its log has one "METHOD path authorization" line a request.</summary>
internal sealed class Nginx : IDisposable
{
    public const string WebDav = "dav_methods PUT; create_full_put_path on; client_max_body_size 0;";

    private readonly Process _process;

    public Nginx(string locations)
    {
        var (program, port) = (Outside.Program("nginx"), FreePort());
        Url = $"http://127.0.0.1:{port}";
        Directory.CreateDirectory(Folder["www"]);
        File.WriteAllText(Folder["nginx.conf"], $$"""
            daemon off; master_process off; pid nginx.pid; error_log error.log;
            events { }
            http {
              client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
              log_format short '$request_method $uri $http_authorization';
              server { listen 127.0.0.1:{{port}}; root www; access_log access.log short; {{locations}} }
            }
            """);
        _process = Process.Start(program, ["-p", Folder.Root, "-c", "nginx.conf", "-e", "error.log"]);
        Assert.True(SpinWait.SpinUntil(() => File.Exists(Folder["nginx.pid"]) || _process.HasExited, 30_000) && !_process.HasExited, "nginx did not start.");
    }

    public TempFolder Folder { get; } = new();

    public string Url { get; }

    public string[] Requests => File.ReadAllLines(Folder["access.log"]);

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        Folder.Dispose();
    }
}
