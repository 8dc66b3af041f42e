# A small Razor Pages site, and a way to ask it for files. Source it after common.sh.

# make_site FOLDER: restores into $packages, from the feed and from the packages that packing left on this machine.
make_site() {
  local version
  version=$(dotnet msbuild "$repository/src/Sdk" -getProperty:Version)
  make_photo "$1/wwwroot/images/hero.jpg" 1
  make_photo "$1/wwwroot/images/Été à 京都/marked one.jpg" 2
  make_photo "$1/wwwroot/images/unnamed.jpg" 3
  mkdir -p "$1/Pages"

  cat > "$1/nuget.config" << END
<configuration>
  <packageSources><clear /><add key="packed" value="feed" /></packageSources>
</configuration>
END
  ln -s "$feed" "$1/feed"

  cat > "$1/Site.csproj" << END
<Project Sdk="Microsoft.NET.Sdk.Web">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <NuGetAudit>false</NuGetAudit>
    <DisableTransitiveFrameworkReferenceDownloads>true</DisableTransitiveFrameworkReferenceDownloads>
    <UseSharedCompilation>false</UseSharedCompilation>
    <AssetPipelineLighten>true</AssetPipelineLighten>
    <AssetPipelineVariants>Used</AssetPipelineVariants>
    <Mark Condition="'\$(Mark)' == ''">© José</Mark>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="AssetPipeline" Version="$version" />
    <ImageAsset Update="wwwroot\\images\\Été à 京都\\**" WatermarkText="\$(Mark)" WatermarkTextSize="0.1" />
  </ItemGroup>
</Project>
END

  cat > "$1/Program.cs" << 'END'
var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();
var app = builder.Build();
app.MapStaticAssets();
app.MapRazorPages();
app.MapPost("/stop", app.Lifetime.StopApplication);
app.Run();
END

  cat > "$1/Pages/Index.cshtml" << 'END'
@page
@addTagHelper *, AssetPipeline
<picture image="Site.Images.Hero" alt="Hero"></picture>
<img src="~/images/Été à 京都/marked one.jpg" alt="Marked">
END

  # Ours first and with no other source, so that a package of the same version on this machine cannot stand in.
  mkdir -p "$scratch/unpack"
  cat > "$scratch/unpack/Unpack.csproj" << END
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup><PackageDownload Include="AssetPipeline" Version="[$version]" /></ItemGroup>
</Project>
END
  [ -d "$packages" ] && return
  must dotnet restore "$scratch/unpack" --source "$feed" --packages "$packages" -p:NuGetAudit=false
  must dotnet restore "$1" --source "$machine_packages" --packages "$packages"
  rm -r "$1/obj"
}

# start_site COMMAND...: runs it on a free loopback port, and sets $address.
start_site() {
  "$@" --urls http://127.0.0.1:0 > "$scratch/site.log" 2>&1 < /dev/null &
  site_process=$!
  until address=$(grep -aoE 'http://127.0.0.1:[1-9][0-9]*' "$scratch/site.log"); do
    kill -0 "$site_process" 2> /dev/null || { cat "$scratch/site.log"; exit 1; }
    sleep 0.5
  done
}

stop_site() {
  curl --silent --noproxy '*' --request POST "$address/stop"
  wait "$site_process"
}

# answers PATH ACCEPT TYPE [FILE]: the site answers 200 with that type, and with that file's bytes. The body is left in $body.
body=$scratch/body
answers() {
  curl --silent --noproxy '*' --max-time 120 --header "Accept: $2" --output "$body" --write-out '%{http_code} %{content_type}\n' \
    "$address$1" > "$log"
  cat "$scratch/site.log" >> "$log"
  said "200 $3" && cmp "$body" "${4:-$body}"
}

first_variant_in_page() { answers / text/html text/html && grep -oE -m 1 "/_images/$1[^ \"]*" "$body" | sed -n 1p; }
