# What the checks of every platform share: a scratch folder, the packages, pictures and assertions. Source it.
set -euo pipefail

scripts=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
repository=$(realpath "$scripts/../..")
scratch=${ASSETPIPELINE_SCRATCH:-$(mktemp -d)}
feed=${ASSETPIPELINE_TEST_FEED:-$scratch/feed}
tool=$scratch/tool/tools/net8.0/any/AssetPipeline.Tool.dll
log=$scratch/last.log
passed=0
failed=0
mkdir -p "$scratch"

export LC_ALL=C.UTF-8 DOTNET_NOLOGO=1 DOTNET_CLI_UI_LANGUAGE=en DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDDISABLENODEREUSE=1
export DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=true DOTNET_GENERATE_ASPNET_CERTIFICATE=false
unset XDG_CACHE_HOME

dotnet_root=$(dirname "$(realpath "$(command -v dotnet)")")
machine_packages=$(dotnet nuget locals global-packages --list | sed 's/^[^ ]* //')

# A script that stops early counts as one failure. A platform may replace stop_platform.
stop_platform() { :; }
finish() {
  [ "$?" -eq 0 ] || failed=$((failed + 1))
  stop_platform || true
  [ -n "${ASSETPIPELINE_SCRATCH:-}" ] || rm -rf "$scratch"
  echo "Checks: $passed held, $failed did not."
  exit $((failed > 0))
}
trap finish EXIT

section() { echo "-- $1 (at $SECONDS s)"; }

# expect CLAIM COMMAND...: counts the claim, and shows the last run's output when it is false.
expect() {
  if "${@:2}"; then
    passed=$((passed + 1))
    echo "ok      $1"
  else
    failed=$((failed + 1))
    echo "FAILED  $1"
    tail -n 20 "$log" | sed 's/^/        /'
  fi
}

# These run a command with its output in $log. The pipe matters: Windows treats it unlike a console or a file.
succeeds() { "$@" 2>&1 < /dev/null | cat > "$log"; }
fails() { ! succeeds "$@"; }
must() { succeeds "$@" || { cat "$log"; exit 1; }; }

said() { grep -qaF -- "$1" "$log"; }
not() { ! "$@"; }
matches() { compgen -G "$1" > /dev/null; }

# install_missing FILE_OR_PROGRAM:PACKAGE...
install_missing() {
  local entry missing=() as_root=()
  for entry; do
    [ -f "${entry%%:*}" ] || command -v "${entry%%:*}" > /dev/null || missing+=("${entry#*:}")
  done
  [ "${#missing[@]}" -gt 0 ] || return 0
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  must "${as_root[@]}" apt-get update
  must "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
}

unpack_tool() {
  [ -d "$feed" ] || must dotnet pack "$repository/AssetPipeline.sln" -c Release -o "$feed"
  unzip -qo "$feed"/AssetPipeline.Tool.*.nupkg -d "$scratch/tool"
}

# lay_out_runtime PLATFORM FOLDER: an installation of .NET, from the packs that a self-contained application would use.
# Sets runtime_version, and host_pack to the folder of the platform's application host.
lay_out_runtime() {
  local framework pack target
  mkdir -p "$scratch/packs"
  echo '<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>' \
    > "$scratch/packs/Packs.csproj"
  must dotnet restore "$scratch/packs" -r "$1" -p:SelfContained=true -p:NuGetAudit=false
  runtime_version=$(dotnet msbuild "$scratch/packs" -getProperty:BundledNETCoreAppPackageVersion)
  host_pack=$machine_packages/microsoft.netcore.app.host.$1/$runtime_version

  for framework in Microsoft.NETCore.App Microsoft.AspNetCore.App; do
    pack=$machine_packages/${framework,,}.runtime.$1/$runtime_version
    target=$2/shared/$framework/$runtime_version
    mkdir -p "$target"
    find "$pack/runtimes" -type f -exec cp -t "$target" {} +
  done
  install -D -t "$2/host/fxr/$runtime_version" "$2/shared/Microsoft.NETCore.App/$runtime_version"/*hostfxr.*
}

linux_tool() { dotnet "$tool" "$@"; }

# make_photo FILE SEED [SIZE]
make_photo() {
  mkdir -p "$(dirname "$1")"
  convert -seed "$2" -size "${3:-400x300}" plasma:fractal -blur 0x1 -depth 8 -quality 95 "$1"
}

# same_files FOLDER FOLDER: neither is empty, and they differ in no name and no byte, but for the command line's ledger.
same_files() { matches "$1/*" && diff -r -x .assetpipeline "$1" "$2" > "$log"; }
