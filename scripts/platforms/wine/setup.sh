# Makes a Windows with the .NET SDK out of Wine and the Linux SDK. Source it after common.sh.

# Wine names the profile, and so TEMP, NuGet's packages and our cache, after the user. No one code page holds these letters.
windows_user='José 山田'
export WINEPREFIX=$scratch/wine WINEDEBUG=-all
drive=$WINEPREFIX/drive_c
profile=$drive/users/$windows_user
windows_dotnet_root="$drive/Program Files/dotnet"

# With mscoree and mshtml off, Wine does not offer to download Mono and Gecko. W^X makes the runtime crash now and then under Wine.
windows() {
  env -u DOTNET_ROOT -u NUGET_PACKAGES -u TMPDIR USER="$windows_user" WINEDLLOVERRIDES="${without:-}mshtml=;winedbg.exe=" \
    DOTNET_EnableWriteXorExecute=0 timeout 300 /usr/lib/wine/wine64 "$@"
}

windows_dotnet() { windows 'C:\Program Files\dotnet\dotnet.exe' "$@"; }
windows_tool() { windows_dotnet "Z:$tool" "$@"; }

# This ends the processes of our own prefix, and no others.
stop_platform() { /usr/lib/wine/wineserver --kill && /usr/lib/wine/wineserver --wait; }

compile() { x86_64-w64-mingw32-gcc -O1 -Wall -Werror "$scripts/wine/$1" -o "${@:2}"; }

set_up_windows() {
  install_missing /usr/lib/wine/wine64:wine64 wineboot:wine x86_64-w64-mingw32-gcc:gcc-mingw-w64-x86-64-win32 \
    identify:imagemagick unzip:unzip curl:curl

  # Left to itself the server stops after each command, and the next one waits for it to start.
  mkdir -p "$WINEPREFIX"
  /usr/lib/wine/wineserver --persistent=120
  without='mscoree=;' windows wineboot --init > "$log" 2>&1
  windows winecfg -v win10
  compile random.c "$drive/windows/system32/bcryptprimitives.dll" -shared -lbcrypt
  compile hold.c "$drive/windows/hold.exe" -municode

  lay_out_runtime win-x64 "$windows_dotnet_root"
  compile host.c "$windows_dotnet_root/dotnet.exe" -municode -lpathcch -DHOSTFXR="\"host/fxr/$runtime_version/hostfxr.dll\""

  local sdk
  sdk=sdk/$(cd "$repository" && dotnet --version)
  mkdir -p "$windows_dotnet_root"/{sdk,packs/Microsoft.NETCore.App.Host.win-x64}
  cp -r "$dotnet_root/$sdk" "$windows_dotnet_root/sdk"
  rm -rf "$windows_dotnet_root/$sdk"/{FSharp,DotnetTools,Containers,Extensions,TestHostNetFramework}
  cp "$scripts/wine/DropMachineCode.cs" "$scratch"
  must dotnet run --file "$scratch/DropMachineCode.cs" -p:UseSharedCompilation=false -- "$windows_dotnet_root/$sdk" "$dotnet_root/$sdk"
  cp -r "$dotnet_root"/{packs,sdk-manifests} "$windows_dotnet_root"
  cp -r "$host_pack" "$windows_dotnet_root/packs/Microsoft.NETCore.App.Host.win-x64"
  sed -i -E 's/(<NETCoreSdk[A-Za-z]*RuntimeIdentifier>)[^<]*/\1win-x64/' \
    "$windows_dotnet_root/$sdk/Microsoft.NETCoreSdk.BundledVersions.props"
}

# hold FILE keeps a file open in a Windows process, until let_go.
hold() {
  coproc holder { windows hold "Z:$(realpath "$1")"; }
  holder_id=$holder_PID
  read -r -t 30 -u "${holder[0]}"
}

let_go() {
  local input=${holder[1]}
  exec {input}>&-
  wait "$holder_id"
}
