#!/usr/bin/env bash
# Measures with wrk what the middleware costs requests that it does not negotiate. One process listens on two ports and has the
# middleware on the first only, and the ports take turns, so that compiled code and the machine's drift are the same for both.
# Needs Linux and two cores.
# Usage: benchmarks/serving.sh FEED [ROUNDS], where FEED holds the packages from `dotnet pack -c Release -o FEED`.
set -euo pipefail

feed=$(realpath "${1:?Name the folder that holds the packed AssetPipeline package.}")
rounds=${2:-19}
repository=$(realpath "$(dirname "$0")/..")
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' "$repository/Directory.Build.props")
accept='Accept: image/avif,image/webp,image/*,*/*;q=0.8'
paths=(/text /site.css /uploads/other.png)

work=$(mktemp -d)
server=
trap 'kill $server 2> /dev/null || true; rm -rf "$work"' EXIT
cd "$work"

mkdir -p wwwroot/images
cp "$repository/samples/WebApp/wwwroot/images/gallery/dunes.jpg" wwwroot/images/
echo 'body { margin: 0 }' > wwwroot/site.css
cat > nuget.config << END
<configuration>
  <config><add key="globalPackagesFolder" value="$work/obj/packages" /></config>
  <packageSources><add key="packed" value="$feed" /></packageSources>
  <fallbackPackageFolders><add key="machine" value="${NUGET_PACKAGES:-$HOME/.nuget/packages}" /></fallbackPackageFolders>
</configuration>
END
cat > Site.csproj << END
<Project Sdk="Microsoft.NET.Sdk.Web">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <AssetPipelineLighten>true</AssetPipelineLighten>
    <AssetPipelineEffort>Fast</AssetPipelineEffort>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="AssetPipeline" Version="$version" />
    <ImageAsset Update="wwwroot/images/*" Widths="320" />
  </ItemGroup>
</Project>
END
cat > Program.cs << 'END'
var app = WebApplication.Create(args);
var firstPort = new Lazy<int>(() => new Uri(app.Urls.First()).Port);
app.UseWhen(context => context.Connection.LocalPort == firstPort.Value, first => first.UseAssetPipeline());
app.UseStaticFiles();
app.MapGet("/text", () => "Hello");
app.Run();
END
dotnet publish -o bin/site --verbosity quiet
cd bin/site
mkdir wwwroot/uploads
head -c 500 /dev/zero > wwwroot/uploads/other.png

touch server.log
ASPNETCORE_PREVENTHOSTINGSTARTUP=true taskset -c 0 dotnet Site.dll --urls 'http://127.0.0.1:0;http://127.0.0.1:0' \
  --Logging:LogLevel:Microsoft.AspNetCore Warning > server.log &
server=$!
until grep -q 'Application started' server.log; do kill -0 $server; sleep 0.2; done
mapfile -t addresses < <(grep -o 'http://127.0.0.1:[0-9]*' server.log)
declare -A origins=([with]=${addresses[0]} [without]=${addresses[1]})

type_of_photo() { curl --silent --noproxy '*' -o /dev/null -H "$accept" -w '%{content_type}' "${origins[$1]}/images/dunes.jpg"; }
if [ "$(type_of_photo with)" = image/jpeg ] || [ "$(type_of_photo without)" != image/jpeg ]; then
  echo 'The middleware must be active on one side only.' >&2
  exit 1
fi

cpu_nanoseconds() { cat /proc/$server/task/*/schedstat | awk '{ sum += $1 } END { printf "%.0f", sum }'; }

# Prints requests per second, and per second of the server's CPU time, which other work on the machine disturbs less.
rates() {
  local before report
  before=$(cpu_nanoseconds)
  report=$(taskset -c 1 wrk -t1 -c32 -d"$3" -H "$accept" "${origins[$1]}$2")
  awk -v used=$(($(cpu_nanoseconds) - before)) \
    '/Non-2xx/ { exit 1 } /requests in/ { count = $1 } /^Requests\/sec/ { print $2, count * 1e9 / used }' <<< "$report"
}

quantile() { cut -d' ' -f"$1" rounds.txt | sort -g | sed -n "$(((rounds * $2 + 99) / 100))p"; }
spread() { echo "$(quantile "$1" 50) ($(quantile "$1" 25) to $(quantile "$1" 75))"; }

for path in "${paths[@]}"; do
  # Until the code is fully compiled.
  rates with "$path" 3s > /dev/null
  rates without "$path" 2s > /dev/null
done

echo '| Request | Per second without | With / without: median (quartiles) | The same per CPU second |'
echo '| --- | --- | --- | --- |'
for path in "${paths[@]}"; do
  for round in $(seq "$rounds"); do
    if ((round % 2)); then
      with=$(rates with "$path" 1s) without=$(rates without "$path" 1s)
    else
      without=$(rates without "$path" 1s) with=$(rates with "$path" 1s)
    fi
    echo "$without $with" | awk '{ printf "%d %.3f %.3f\n", $1, $3 / $1, $4 / $2 }'
  done > rounds.txt
  echo "| $path | $(quantile 1 50) | $(spread 2) | $(spread 3) |"
done
