#!/bin/sh
# Publishes over the last release, and keeps that one's pictures for a month. Stop the site first, and start it with --OldImages.
set -eu
site=${1:?the folder to publish into} old=${2:?the folder for old images}

mkdir -p "$old" "$site/wwwroot/_images"
cp -R "$site/wwwroot/_images/." "$old"
find "$old" -type f -mtime +30 -delete
dotnet publish -o "$site"
