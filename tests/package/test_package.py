"""Gets lcdkit in each way that users do, outside the checkout, and runs a program on it."""
import json
import os
import re
import shlex
import shutil
import tempfile
import unittest
from pathlib import Path

from project import BUILD, LCDKIT, ROOT, run

VERSION = re.search(r'LCDK_VERSION "(.*)"', (ROOT / "src/lcdkit/version.h").read_text())[1]
GLASS = "Größe 21°C      \n"
# Libraries from a sanitized build need the sanitizers' runtime.
SANITIZED = "LCDKIT_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
LINK_FLAGS = "-fsanitize=address,undefined" if SANITIZED else ""
LINK = f"-DCMAKE_EXE_LINKER_FLAGS={LINK_FLAGS}"
NO_PNG = "-DCMAKE_DISABLE_FIND_PACKAGE_PNG=ON"
CORTEX_M0 = ["-DCMAKE_SYSTEM_NAME=Generic", "-DCMAKE_SYSTEM_PROCESSOR=arm",
             "-DCMAKE_C_COMPILER=arm-none-eabi-gcc", "-DCMAKE_C_FLAGS=-mcpu=cortex-m0 -mthumb",
             "-DCMAKE_EXE_LINKER_FLAGS=--specs=nosys.specs"]
ELF_MACHINE_ARM = 40
needs_arm = unittest.skipUnless(shutil.which("arm-none-eabi-gcc"), "no Cortex-M compiler")


def check(*command, **options):
    result = run(*command, **options)
    if result.returncode != 0:
        raise AssertionError(f"{command} failed:\n{result.stdout}{result.stderr}")
    return result.stdout


class Outside(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(tempfile.mkdtemp(prefix="lcdkit-"))
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        cls.consumer = shutil.copytree(Path(__file__).parent / "consumer", cls.folder / "consumer")

    def configure(self, *options):
        build = Path(tempfile.mkdtemp(dir=self.folder))
        return build, run("cmake", "-GNinja", "-S", self.consumer, "-B", build, *options)

    def build(self, *options):
        build, result = self.configure(*options)
        self.assertEqual(result.returncode, 0, result.stderr)
        check("cmake", "--build", build, "-j", 2)
        return build

    def assert_is_for_arm(self, program):
        self.assertEqual(program.read_bytes()[18], ELF_MACHINE_ARM)


class Installed(Outside):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        check("cmake", "--install", BUILD, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved")
        cls.find = f"-DCMAKE_PREFIX_PATH={cls.prefix}"
        shutil.copy(ROOT / "examples/linux/linux_hello.c", cls.consumer)

    def pkg_config(self, *arguments):
        folder = next(self.prefix.glob("lib*/**/pkgconfig"))
        return check("pkg-config", *arguments, env={**os.environ, "PKG_CONFIG_PATH": str(folder)})

    def test_the_command_runs(self):
        output = check(self.prefix / "bin/lcdkit", "show", "--json", "Hello")
        self.assertEqual(json.loads(output)["rows"][0], "Hello           ")
        self.assertEqual((self.prefix / "bin/lcdkit-board").exists(),
                         (BUILD / "lcdkit-board").exists())

    def test_find_package_gives_the_simulator(self):
        build = self.build(self.find, LINK, "-DCOMPONENTS=port-sim")
        self.assertEqual(check(build / "screen"), GLASS)

    def test_the_library_and_the_linux_port_need_no_libpng(self):
        build = self.build(self.find, LINK, NO_PNG)
        check(build / "firmware")
        self.assertIn("no such device", run(build / "linux_hello", self.folder / "i2c-1").stderr)
        self.assertFalse((build / "screen").exists())

    def test_a_missing_component_is_explained(self):
        _, result = self.configure(self.find, NO_PNG, "-DCOMPONENTS=sim")
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("libpng", result.stderr)

    @needs_arm
    def test_find_package_serves_a_cross_compiler(self):
        self.assert_is_for_arm(self.build(self.find, *CORTEX_M0) / "firmware")

    def test_pkg_config(self):
        flags = shlex.split(self.pkg_config("--cflags", "--libs", "lcdkit-port-sim"))
        check("cc", self.consumer / "screen.c", "-o", self.folder / "screen", *flags,
              *LINK_FLAGS.split())
        self.assertEqual(check(self.folder / "screen"), GLASS)
        self.assertNotIn("png", self.pkg_config("--libs", "lcdkit", "lcdkit-port-linux"))
        self.assertEqual(self.pkg_config("--modversion", "lcdkit").strip(), VERSION)

    def test_the_headers_need_nothing_that_is_not_installed(self):
        include = self.prefix / "include"
        source = "".join(f"#include <{path.relative_to(include)}>\n"
                         for path in include.rglob("*.h"))
        check("c++", "-fsyntax-only", "-Wall", "-Werror", "-I", include, "-xc++", "-", stdin=source)

    def test_no_installed_file_names_the_checkout(self):
        for path in [*self.prefix.rglob("*.cmake"), *self.prefix.rglob("*.pc")]:
            self.assertNotIn(str(ROOT), path.read_text(), path)


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "no tools for Debian packages")
class Debian(Outside):
    def test_the_unpacked_package_works(self):
        check("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        package = next(self.folder.glob(f"lcdkit_{VERSION}_*.deb"))
        self.assertEqual(check("dpkg-deb", "--field", package, "Version").strip(), VERSION)
        self.assertIn("libpng", check("dpkg-deb", "--field", package, "Depends"))
        check("dpkg-deb", "--extract", package, self.folder / "root")
        prefix = self.folder / "root/usr"
        self.assertIn("Hello", check(prefix / "bin/lcdkit", "show", "Hello"))
        build = self.build(f"-DCMAKE_PREFIX_PATH={prefix}", LINK, "-DCOMPONENTS=port-sim")
        self.assertEqual(check(build / "screen"), GLASS)


class FromSource(Outside):
    def test_fetch_content_from_a_git_url(self):
        # A repository of the files as they are now, committed or not.
        repository = self.folder / "lcdkit.git"
        git = ["git", "--git-dir", repository, "--work-tree", ROOT,
               "-c", "user.name=test", "-c", "user.email=test@example.invalid",
               "-c", "commit.gpgSign=false", "-c", "core.hooksPath=/dev/null"]
        check("git", "init", "--bare", "--initial-branch=main", repository)
        check(*git, "add", "CMakeLists.txt", "cmake", "src", "sim", "ports", cwd=ROOT)
        check(*git, "commit", "--message", "Snapshot")
        build = self.build(f"-DGIT_URL={repository.as_uri()}", "-DLCDKIT_SIM=ON")
        self.assertEqual(check(build / "screen"), GLASS)

    @needs_arm
    def test_add_subdirectory_cross_compiles_and_adds_nothing_else(self):
        build = self.build(f"-DSOURCE_FOLDER={ROOT}", NO_PNG, *CORTEX_M0)
        self.assert_is_for_arm(build / "firmware")
        self.assertEqual([path.name for path in build.rglob("*.a")], ["liblcdkit.a"])
        check("cmake", "--install", build, "--prefix", self.folder / "prefix")
        self.assertFalse((self.folder / "prefix").exists())


class OneVersion(unittest.TestCase):
    def test_the_command(self):
        self.assertEqual(check(LCDKIT, "--version"), f"lcdkit {VERSION}\n")

    def test_the_cmake_package(self):
        text = (BUILD / "package/lcdkit-config-version.cmake").read_text()
        self.assertIn(f'set(PACKAGE_VERSION "{VERSION}")', text)

    def test_arduino(self):
        self.assertIn(f"version={VERSION}", (ROOT / "library.properties").read_text().splitlines())

    def test_platformio(self):
        self.assertEqual(json.loads((ROOT / "library.json").read_text())["version"], VERSION)


if __name__ == "__main__":
    unittest.main()
