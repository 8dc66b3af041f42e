name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

env:
  DOTNET_NOLOGO: 1

# Set the feed's address in the repository variable PACKAGE_FEED, and its key in the secret PACKAGE_FEED_KEY.
jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      FEED: ${{ vars.PACKAGE_FEED }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Check the tag and the feed
        run: |
          version=$(dotnet msbuild src/Sdk -getProperty:Version)
          [ "$GITHUB_REF_NAME" = "v$version" ] || { echo "::error::Directory.Build.props says $version, so tag v$version."; exit 1; }
          [ -n "$FEED" ] || { echo "::error::Set the repository variable PACKAGE_FEED."; exit 1; }
      - run: sudo apt-get update && sudo apt-get install -y nginx libimage-exiftool-perl imagemagick libjpeg-turbo-progs webp
      - run: dotnet pack -c Release -o "$RUNNER_TEMP/packages" -p:ContinuousIntegrationBuild=true
      - name: Test, with the packages that will be pushed
        run: dotnet test -maxcpucount:1
        env:
          ASSETPIPELINE_TEST_FEED: ${{ runner.temp }}/packages
      - name: Push
        run: dotnet nuget push "$RUNNER_TEMP/packages/*.nupkg" --source "$FEED" --api-key "$KEY" --skip-duplicate
        env:
          KEY: ${{ secrets.PACKAGE_FEED_KEY }}
