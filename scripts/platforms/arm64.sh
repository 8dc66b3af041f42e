#!/usr/bin/env bash
# Runs the packed tool as a Linux Arm64 process under qemu, on Debian x64, and compares it with x64.
source "$(dirname "$0")/common.sh"

arm_root=$scratch/arm64
tool_folder=$(dirname "$tool")

# .NET hashes with OpenSSL, which Debian has no cross package of. It is only unpacked, from package lists of our own.
unpack_openssl() {
  local state=$scratch/apt
  local options=(-o APT::Architecture=arm64 -o APT::Architectures::=arm64 -o "Dir::State=$state" -o "Dir::Cache=$state")
  mkdir -p "$state/lists/partial"
  cd "$state"
  must apt-get "${options[@]}" update
  must apt-get "${options[@]}" download libssl3:arm64
  dpkg-deb --extract libssl3_*_arm64.deb "$arm_root"
}

# The SDK makes a launcher for any platform, which starts the assembly of the same name beside it.
make_launcher() {
  mkdir -p "$scratch/launcher"
  cd "$scratch/launcher"
  echo '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>' \
    > AssetPipeline.Tool.csproj
  echo 'return;' > Program.cs
  must dotnet build -r linux-arm64 -o out -p:OutputType=Exe -p:UseSharedCompilation=false -p:NuGetAudit=false
  cp out/AssetPipeline.Tool "$tool_folder"
}

# With a journal the tool starts no child, which the kernel could not run without a handler for Arm64 programs.
arm_tool() {
  DOTNET_ROOT=$arm_root/dotnet ASSETPIPELINE_JOURNAL=$scratch/$RANDOM.journal timeout 600 qemu-aarch64 -cpu neoverse-n1 \
    -L /usr/aarch64-linux-gnu -E "LD_LIBRARY_PATH=$arm_root/usr/lib/aarch64-linux-gnu" "$tool_folder/AssetPipeline.Tool" "$@"
}

# convert_with TOOL CACHE FOLDER
convert_with() { "$1" convert photo.png --formats avif,webp,jpeg --watermark-text '© José' --cache-directory "cache-$2" --out "$3"; }

score_of() { linux_tool compare reference/photo.png "$1"; }
are_close() { echo "$1 and $2" > "$log" && awk -v a="$1" -v b="$2" 'BEGIN { exit !(a > 0 && (a - b) ^ 2 <= 2 ^ 2) }'; }
entries_in() { find "cache-$1" -type f -name '????????????????*' | wc -l; }

section 'Setting up'
install_missing qemu-aarch64:qemu-user /usr/aarch64-linux-gnu/lib/libstdc++.so.6:libstdc++6-arm64-cross identify:imagemagick unzip:unzip
unpack_tool
unpack_openssl
lay_out_runtime linux-arm64 "$arm_root/dotnet"
make_launcher
cd "$scratch"
make_photo photo.png 1
must convert_with linux_tool x64 x64
must linux_tool convert photo.png --formats png --quality 100 --watermark-text '© José' --cache-directory cache-other --out reference

section 'The tool'
expect 'convert succeeds' succeeds convert_with arm_tool arm64 arm
expect "a watermarked WebP has x64's bytes" cmp {arm,x64}/photo.webp
expect "a watermarked JPEG has x64's bytes" cmp {arm,x64}/photo.jpg
expect "an AVIF scores within 2 points of x64's" are_close "$(score_of arm/photo.avif)" "$(score_of x64/photo.avif)"
expect "the metric gives x64's score" diff <(arm_tool compare photo.png x64/photo.jpg) <(linux_tool compare photo.png x64/photo.jpg)

section 'One cache for both'
cp -r cache-arm64 cache-shared
expect "x64 takes Arm64's cache" succeeds convert_with linux_tool shared x64-shared
expect 'it gives the bytes of its own clean run' same_files x64-shared x64
expect 'the cache holds the entries of both' test "$(entries_in shared)" -eq $(($(entries_in arm64) + $(entries_in x64)))
expect 'Arm64 takes that cache' succeeds convert_with arm_tool shared arm-shared
expect 'it gives the bytes of its own clean run' same_files arm-shared arm
section Done
