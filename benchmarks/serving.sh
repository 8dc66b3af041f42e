#!/usr/bin/env bash
# Measures with wrk what the middleware costs requests that it does not negotiate. One published site runs twice, once with hosting
# startups switched off, and the two take turns so that the machine's drift falls on both.
# Usage: benchmarks/serving.sh FEED [ROUNDS], where FEED holds the packages from `dotnet pack -c Release -o FEED`.
set -euo pipefail

feed=$(realpath "${1:?Name the folder that holds the packed AssetPipeline package.}")
rounds=${2:-15}
repository=$(realpath "$(dirname "$0")/..")
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' "$repository/Directory.Build.props")
accept='Accept: image/avif,image/webp,image/*,*/*;q=0.8'
paths=(/text /site.css /uploads/other.png)

work=$(mktemp -d)
servers=()
trap 'kill "${servers[@]}" 2> /dev/null || true; rm -rf "$work"' EXIT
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
app.UseStaticFiles();
app.MapGet("/text", () => "Hello");
app.Run();
END
dotnet publish -o bin/site --verbosity quiet
cd bin/site
mkdir wwwroot/uploads
head -c 500 /dev/zero > wwwroot/uploads/other.png

declare -A origins
for side in with without; do
  ASPNETCORE_PREVENTHOSTINGSTARTUP=$([ $side = with ] && echo false || echo true) \
    dotnet Site.dll --urls http://127.0.0.1:0 --Logging:LogLevel:Microsoft.AspNetCore Warning > $side.log &
  servers+=($!)
  until origins[$side]=$(grep -o 'http://127.0.0.1:[0-9]*' $side.log); do kill -0 $!; sleep 0.2; done
done

type_of_photo() { curl --silent --noproxy '*' -o /dev/null -H "$accept" -w '%{content_type}' "${origins[$1]}/images/dunes.jpg"; }
if [ "$(type_of_photo with)" = image/jpeg ] || [ "$(type_of_photo without)" != image/jpeg ]; then
  echo 'The middleware must be active on one side only.' >&2
  exit 1
fi

rate() { wrk -t1 -c32 -d"$3" -H "$accept" "${origins[$1]}$2" | awk '/Non-2xx/ { exit 1 } /^Requests\/sec/ { print $2 }'; }
median() { sort -g | awk '{ values[NR] = $1 } END { print values[int((NR + 1) / 2)] }'; }

echo '| Request | Without, per second | With | Median ratio | Range |'
echo '| --- | --- | --- | --- | --- |'
for path in "${paths[@]}"; do
  rate with "$path" 5s > /dev/null
  rate without "$path" 5s > /dev/null
  for round in $(seq "$rounds"); do
    if ((round % 2)); then
      with=$(rate with "$path" 1s) without=$(rate without "$path" 1s)
    else
      without=$(rate without "$path" 1s) with=$(rate with "$path" 1s)
    fi
    echo "$without $with" | awk '{ printf "%d %d %.3f\n", $1, $2, $2 / $1 }'
  done > rounds.txt
  range=$(cut -d' ' -f3 rounds.txt | sort -g | sed -n '1p;$p' | paste -sd-)
  echo "| $path | $(for column in 1 2 3; do cut -d' ' -f$column rounds.txt | median; done | paste -sd'|' | sed 's/|/ | /g') | $range |"
done
