"""The macOS bundle's settings, and its disk image."""

import platform
import shutil
from pathlib import Path

from project import WORK, output_of

BUNDLE_IDENTIFIER = "org.ladsim.ladsim"
_RECORDING = f"{BUNDLE_IDENTIFIER}.recording"


def info_plist() -> dict[str, object]:
    return {
        "CFBundleDisplayName": "ladsim",
        "LSApplicationCategoryType": "public.app-category.education",
        # pip chooses wheels for the system that builds, and they may need all of it.
        "LSMinimumSystemVersion": f"{platform.mac_ver()[0].partition('.')[0]}.0",
        "NSHighResolutionCapable": True,
        "UTExportedTypeDeclarations": [
            {
                "UTTypeIdentifier": _RECORDING,
                "UTTypeDescription": "ladsim recording",
                "UTTypeConformsTo": ["public.data"],
                "UTTypeTagSpecification": {"public.filename-extension": ["ladrec"]},
            }
        ],
        "CFBundleDocumentTypes": [
            {
                "CFBundleTypeName": "ladsim recording",
                "CFBundleTypeRole": "Viewer",
                "LSHandlerRank": "Owner",
                "LSItemContentTypes": [_RECORDING],
            },
            {
                "CFBundleTypeName": "ladsim scenario or lesson",
                "CFBundleTypeRole": "Viewer",
                "LSHandlerRank": "Alternate",
                "CFBundleTypeExtensions": ["toml"],
            },
        ],
    }


def make_disk_image(application: Path, image: Path) -> None:
    stage = WORK / "dmg"
    shutil.rmtree(stage, ignore_errors=True)
    output_of("ditto", application, stage / application.name)
    (stage / "Applications").symlink_to("/Applications")
    output_of("hdiutil", "create", "-volname", "ladsim", "-srcfolder", stage, "-format", "ULMO", "-ov", image)
