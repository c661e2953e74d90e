"""The frozen app: `pyinstaller --noconfirm packaging/pyinstaller.spec` writes dist/Shearwright, or a .app on macOS."""

import sys
from pathlib import Path

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.config import CONF

HERE, WORK = Path(CONF["specpath"]), Path(CONF["workpath"])
ROOT = HERE.parent
sys.path[:0] = [str(HERE), str(ROOT)]

import identity
import notices
import trimming

from app import __version__

analysis = Analysis(
    [str(HERE / "launch.py")],
    pathex=[str(ROOT)],
    # The places where app/paths.py looks, as in the wheel.
    datas=[(str(ROOT / "resources"), "app/_resources"), (str(ROOT / "docs"), "app/_docs")],
    excludes=trimming.MODULES,
    # An office's confirmations are held to the engine's source, which app/files/stored/provisions.py reads.
    module_collection_mode={"app.engine": "pyz+py"},
)
analysis.binaries = [entry for entry in analysis.binaries if trimming.is_needed(entry[0])]
analysis.datas = [entry for entry in analysis.datas if trimming.is_needed(entry[0])]
if sys.platform == "linux":
    analysis.exclude_system_libraries()

# Help > About shows the notices among the resources, and reads each library's version from its metadata.
shipped = notices.distributions(source for _, source, _ in analysis.scripts + analysis.pure + analysis.binaries)
(WORK / notices.NAME).write_text(notices.compose(shipped), encoding="utf-8")
analysis.datas += [(f"app/_resources/{notices.NAME}", str(WORK / notices.NAME), "DATA")]
analysis.datas += [(name, str(source), "DATA") for name, source in notices.metadata_files(shipped).items()]

windows_icon, mac_icon = identity.write_icons(ROOT / "resources" / "icons" / "shearwright.png", WORK)
modules = PYZ(analysis.pure)


def program(name, console):
    on_windows = sys.platform == "win32"
    return EXE(
        modules,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        upx=False,
        icon=str(windows_icon) if on_windows else None,
        version=str(identity.write_version_resource(name, __version__, WORK)) if on_windows else None,
    )


# The twin cannot be `shearwright`: on Windows and macOS that is the same file as `Shearwright`.
programs = program(identity.NAME, console=False), program("shearwright-cli", console=True)
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name=identity.NAME, upx=False)

if sys.platform == "darwin":
    from PyInstaller.building.osx import BUNDLE

    BUNDLE(
        folder,
        name=f"{identity.NAME}.app",
        icon=str(mac_icon),
        bundle_identifier=identity.IDENTIFIER,
        version=__version__,
        info_plist=identity.info_plist(__version__, mac_icon),
    )
