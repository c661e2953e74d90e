#!/usr/bin/env bash
# The macOS disk image, from dist/Shearwright.app. Freeze the app first.
set -euo pipefail
cd "$(dirname "$0")/../dist"

version=$(/usr/libexec/PlistBuddy -c 'Print :CFBundleShortVersionString' Shearwright.app/Contents/Info.plist)
contents=$(mktemp -d)
trap 'rm -rf "$contents"' EXIT
chmod 755 "$contents"
# ditto keeps the links and attributes that the signature covers.
ditto Shearwright.app "$contents/Shearwright.app"
ln -s /Applications "$contents/Applications"
# hdiutil fails with "Resource busy" while the system is still scanning the new volume.
for pause in 2 5 10 20 40 0; do
    hdiutil create -ov -volname Shearwright -fs HFS+ -format UDZO -srcfolder "$contents" \
        "Shearwright-$version-$(uname -m).dmg" && exit
    sleep $pause
done
exit 1
