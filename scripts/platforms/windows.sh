#!/usr/bin/env bash
# Runs the packed tool and the SDK as Windows x64 processes under Wine, on Debian x64. With "all", it adds the slower checks.
source "$(dirname "$0")/common.sh"
source "$scripts/site.sh"
source "$scripts/wine/setup.sh"

[[ ${1:-quick} =~ ^(quick|all)$ ]] || { echo "Usage: $0 [quick|all]"; exit 2; }

packages=$profile/.nuget/packages
pictures="$profile/Mes images"
site="$profile/source/Café site"
linux_site=$scratch/site
marked='images/Été à 京都/marked one.jpg'
remote='images/Boutique é/remote one.jpg'
measured='images/measured é.jpg'
font=/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf

leftovers() { find "$drive" -name 'assetpipeline-*' -o -name '*.aptmp' | tee "$log" | grep -q .; }
msbuild() { windows_dotnet "$@" -nodeReuse:false -maxCpuCount:1 -terminalLogger:off -verbosity:minimal; }

check_tool() {
  section 'The tool'
  make_photo "$pictures/a.jpg" 1
  make_photo "$pictures/写真 é.jpg" 2
  cd "$pictures"
  local convert=(convert '*.jpg' --formats avif,webp,jpeg --watermark-text '© José' --watermark-text-size 0.1)
  must linux_tool "${convert[@]}" --out "$scratch/converted" --cache-directory "$scratch/cache"

  must windows cmd /u /c set TEMP
  expect 'TEMP has a space and non-ASCII letters' grep -qF "$windows_user" <(iconv -f UTF-16LE -t UTF-8 "$log")
  expect 'convert expands a wildcard' succeeds windows_tool "${convert[@]}" --out web
  expect 'a pipe gets names in UTF-8' said '写真 é.avif'
  expect "watermarked AVIF, WebP and JPEG have Linux's bytes" same_files web "$scratch/converted"
  expect 'the cache is in the profile' matches "$profile/AppData/Local/assetpipeline/v1/*/*"
  expect 'no font folder or temporary file is left' not leftovers

  hold web/a.jpg
  expect 'an output that stays open is an error' fails windows_tool convert a.jpg --formats jpeg --quality 50 --out web
  expect 'the error is AP6012' said AP6012
  succeeds windows_tool convert a.jpg --formats jpeg --quality 50 --out web &
  local converting=$!
  until matches 'web/*.aptmp' || ! kill -0 "$converting" 2> /dev/null; do sleep 0.05; done
  sleep 0.2
  let_go
  expect 'an output that is open for a moment is replaced' wait "$converting"
  expect 'it has the new bytes' not cmp -s web/a.jpg "$scratch/converted/a.jpg"
}

# Serves one photograph on a free loopback port, and sets $image_host.
start_image_host() {
  install_missing python3:python3
  make_photo "$scratch/host/photo.jpg" 4
  timeout 900 python3 -u -m http.server --bind 127.0.0.1 --directory "$scratch/host" 0 > "$scratch/host.log" 2>&1 &
  host_process=$!
  until image_host=$(grep -aoE -m 1 'http://127.0.0.1:[1-9][0-9]*' "$scratch/host.log"); do
    kill -0 "$host_process" 2> /dev/null || { cat "$scratch/host.log"; exit 1; }
    sleep 0.2
  done
}

# add_remote_and_measured FOLDER: the sizes have Windows's line ends, as Git checks them out there.
add_remote_and_measured() {
  sed -i "s|  </ItemGroup>|    <RemoteImage Include=\"$remote\" Url=\"$image_host/photo.jpg\" Variants=\"Always\" />\n&|" "$1/Site.csproj"
  make_photo "$1/wwwroot/$measured" 5
  echo "<img src=\"~/$measured\" alt=\"Measured\">" >> "$1/Pages/Index.cshtml"
  sed 's/$/\r/' > "$1/ImageSizes.props" << END
<Project>
  <PropertyGroup><AssetPipelineImageSizesVersion>1</AssetPipelineImageSizesVersion></PropertyGroup>
  <ItemGroup><ImageAsset Update="wwwroot/$measured" ShownWidth="60" Sizes="60px" MeasuredOn="/" /></ItemGroup>
</Project>
END
}

check_publish() {
  section 'Publishing'
  start_image_host
  local folder
  for folder in "$linux_site" "$site"; do
    make_site "$folder"
    add_remote_and_measured "$folder"
  done
  must dotnet publish "$linux_site" -o "$linux_site/out" --packages "$packages" -p:AssetPipelineCacheDirectory="$scratch/cache"
  cd "$site"

  expect 'the site is published' succeeds msbuild publish -o out
  expect 'it gives no warning' not said warning
  expect "its wwwroot has Linux's names and bytes" same_files out/wwwroot "$linux_site/out/wwwroot"
  expect "its generated class is Linux's" cmp {.,"$linux_site"}/obj/Release/net10.0/assetpipeline/Images.g.cs
  expect 'an image that a member names has variants' matches 'out/wwwroot/_images/hero-*'
  expect 'an image that a path names has variants' matches 'out/wwwroot/_images/marked*'
  expect 'an image that nothing names has none' not matches 'out/wwwroot/_images/unnamed*'
  expect 'a remote image has variants' matches 'out/wwwroot/_images/remote*'
  expect 'Windows downloaded it itself' test "$(grep -c 'GET /photo.jpg' "$scratch/host.log")" -eq 2
  expect "its lock file is Linux's" cmp {.,"$linux_site"}/images.lock.json
  expect 'a measured image is twice as wide as its box' test "$(identify -format %w "out/wwwroot/$measured")" -eq 120
  expect 'no font folder or temporary file is left' not leftovers

  # Later builds must do without the host.
  kill "$host_process"

  section 'Serving'
  cd out
  start_site windows Site.exe
  expect 'an own URL gives AVIF to a browser that accepts it' answers /images/hero.jpg image/avif image/avif wwwroot/images/hero.jpg.avif
  expect 'and JPEG to any other' answers /images/hero.jpg '*/*' image/jpeg wwwroot/images/hero.jpg
  expect 'so does one with spaces and non-ASCII letters' \
    answers '/images/%C3%89t%C3%A9%20%C3%A0%20%E4%BA%AC%E9%83%BD/marked%20one.jpg' image/avif image/avif "wwwroot/$marked.avif"
  local variant
  variant=$(first_variant_in_page hero) || true
  expect 'a variant that the page names is served' answers "$variant" '*/*' image/ "wwwroot$variant"
  must answers / text/html text/html
  expect "a measured image's tag has its sizes" grep -q 'sizes="60px"' "$body"
  stop_site
}

check_rebuilding() {
  section 'Building again'
  cd "$site"
  local served=obj/Release/net10.0/assetpipeline/wwwroot stale
  expect 'a build with no change succeeds' succeeds msbuild build -c Release --no-restore
  expect 'it starts no worker' not said 'AssetPipeline:'

  stale=$(cd "$served" && ls _images/marked* | sed -n 1p)
  hold "$served/$stale"
  expect 'a stale variant that is open does not fail a publish' succeeds msbuild publish -o out --no-restore -p:Mark=Other
  expect 'it is warned of' said AP6014
  expect 'it leaves the publish folder' test ! -e "out/wwwroot/$stale"
  let_go
  expect 'the next build succeeds' succeeds msbuild build -c Release --no-restore -p:Mark=Other
  expect 'it deletes the variant' test ! -e "$served/$stale"

  section 'A publish profile'
  mkdir -p Properties/PublishProfiles
  echo '<Project><PropertyGroup><WebPublishMethod>FileSystem</WebPublishMethod><PublishUrl>..\Live é\</PublishUrl></PropertyGroup></Project>' \
    > Properties/PublishProfiles/Live.pubxml
  cp -r out '../Live é'
  expect 'the site is deployed' succeeds msbuild build -c Release --no-restore -p:DeployOnBuild=true -p:PublishProfile=Live
  expect 'PublishUrl holds nothing with the earlier watermark' same_files '../Live é/wwwroot' "$linux_site/out/wwwroot"
}

check_fonts() {
  section 'Fonts'
  cd "$pictures"
  echo '<svg xmlns="http://www.w3.org/2000/svg" width="120" height="40"><text y="30" font-size="30">José</text></svg>' > text.svg
  cp "$font" 'police é.ttf'
  local convert=(convert a.jpg text.svg --formats jpeg --quality 90 --watermark-text José --watermark-font 'police é.ttf')
  must linux_tool "${convert[@]}" --out "$scratch/lettered" --cache-directory "$scratch/cache"
  expect "a font of the user's is loaded" succeeds windows_tool "${convert[@]}" --out lettered
  expect "it and an SVG's text have Linux's bytes" same_files lettered "$scratch/lettered"

  expect 'inspect draws text' succeeds windows_tool inspect text.svg
  expect 'it prints what it found' said blurHash
  expect 'compare draws text' succeeds windows_tool compare text.svg text.svg
  expect 'its failure reaches the shell' fails windows_tool compare text.svg a.jpg
  expect 'no font folder is left' not leftovers
}

check_shared_cache() {
  section "Linux's cache"
  cd "$pictures"
  local before
  before=$(find "$scratch/cache" -type f | wc -l)
  expect 'convert takes it' succeeds windows_tool convert a.jpg --formats avif,webp,jpeg --watermark-text '© José' \
    --watermark-text-size 0.1 --out shared --cache-directory "Z:$scratch/cache"
  expect "it adds entries of its own, in place of using Linux's" test "$(find "$scratch/cache" -type f | wc -l)" -gt "$before"
}

section 'Setting up'
set_up_windows
unpack_tool
check_tool
check_publish
if [ "${1:-}" = all ]; then
  install_missing "$font:fonts-dejavu-core"
  check_rebuilding
  check_fonts
  check_shared_cache
fi
section Done
