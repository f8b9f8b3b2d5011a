"""The C library, from C, C++ and Fortran."""

import os
import platform
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import ARTIFACTS, OutsideCheckout

HOST = Path(__file__).with_name("host.c")
PREFIX = ARTIFACTS / "c"
WARNINGS = "-Wall -Wextra -Werror"


class Host(unittest.TestCase):
    """Has one test for each TEST of host.c."""

    program: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.program = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="hnafast-")), "host")
        subprocess.run(["cc", "-O1", "-frounding-math", *WARNINGS.split(), HOST, f"-I{PREFIX}/include",
                        f"-L{PREFIX}/lib", f"-Wl,-rpath,{PREFIX}/lib", "-lhnafast", "-lm", "-ldl", "-pthread",
                        "-o", cls.program], check=True)

    def passes_silently(self, name: str, *launcher: str, **variables: str) -> None:
        result = subprocess.run([*launcher, self.program, name], cwd=self.program.parent, text=True, timeout=600,
                                capture_output=True, env={**os.environ, **variables})
        self.assertEqual((result.returncode, result.stdout + result.stderr), (0, ""))

    def emulate(self, processor: str, bits: int) -> None:
        if platform.machine() != "x86_64":
            self.skipTest("the emulated processors are x86-64")
        self.passes_silently("every_result_is_right_at_the_expected_vector_width", "qemu-x86_64", "-cpu", processor,
                             EXPECTED_BITS=str(bits))

    def test_a_processor_without_avx512_gets_the_right_answers(self) -> None:
        # The emulator warns of each of these features of the model, which it lacks.
        self.emulate("Haswell-noTSX,-pcid,-x2apic,-tsc-deadline,-invpcid", 256)

    def test_a_processor_without_avx2_gets_the_right_answers(self) -> None:
        self.emulate("Nehalem", 128)

    def test_a_processor_without_sse4_gets_the_right_answers(self) -> None:
        self.emulate("qemu64", 128)


for test in re.findall(r"^TEST\((\w+)\)", HOST.read_text("utf-8"), re.MULTILINE):
    setattr(Host, f"test_{test}", lambda self, name=test: self.passes_silently(name))


class Packaging(OutsideCheckout):
    def test_the_c_example_builds_with_cmake(self) -> None:
        self.assertIn("cross-section 0.4176002713", self.follow("With CMake"))

    def test_the_c_example_builds_with_pkg_config(self) -> None:
        self.assertIn("cross-section 0.4176002713", self.follow("With pkg-config"))

    def test_the_fortran_example_builds_with_cmake(self) -> None:
        self.assertIn("transmission 0.99592552", self.follow("Fortran"))

    def test_the_fortran_example_builds_by_hand(self) -> None:
        self.assertIn("transmission 0.99592552", self.follow("Without CMake"))

    def test_the_fortran_module_is_standard_and_gives_messages(self) -> None:
        (self.folder / "main.f90").write_text("""
            use hnafast
            type(c_ptr) :: screen
            if (hnafast_message() /= '') error stop
            if (hnafast_screen_cantor(HNAFAST_SOFT_SCREEN, -1, 0.3d0, screen) /= HNAFAST_ERROR_ARGUMENT) error stop
            print '(a)', hnafast_message(), hnafast_version()
            end""")
        output = self.shell(f'gfortran -std=f2018 {WARNINGS} -ffpe-trap=invalid,zero,overflow "$C/include/hnafast.f90" '
                            'main.f90 -L"$C/lib" -lhnafast; LD_LIBRARY_PATH="$C/lib" ./a.out', C=str(PREFIX))
        self.assertRegex(output, r"\Acantor: must be from 0 to \d+, but is -1\.\n\d+\.\d+\.\d+\n\Z")

    def test_cpp_calls_with_its_own_complex_type(self) -> None:
        (self.folder / "main.cpp").write_text("""
            #include <hnafast.h>
            #include <iostream>
            int main() {
                hnafast_screen *screen; hnafast_solution *solution; std::complex<double> far; const double angle = 0;
                hnafast_screen_cantor(HNAFAST_SOFT_SCREEN, 0, 0.3, &screen);
                hnafast_solve(screen, 128, -std::atan(1), nullptr, &solution);
                hnafast_far_field(solution, 1, &angle, &far);
                std::cout << far;
            }""")
        output = self.shell(f'c++ -std=c++11 -pedantic {WARNINGS} main.cpp -I"$C/include" -L"$C/lib" -lhnafast; '
                            'LD_LIBRARY_PATH="$C/lib" ./a.out', C=str(PREFIX))
        self.assertEqual(output, "(-4.79385,-0.773297)")

    def call_moved_library(self) -> str:
        """Loads it by a relative path, with no .NET in sight, and leaves the folder before the first call."""
        return self.shell("""python3 -c 'if True:
            import ctypes as c, os
            library = c.CDLL("moved library/libhnafast.so")
            library.hnafast_message.restype = c.c_char_p
            os.chdir("/")
            print(library.hnafast_vector_bits(c.byref(c.c_int())), library.hnafast_message().decode())
            print("coreclr" in open("/proc/self/maps").read())'""")

    def test_the_library_can_be_moved_and_needs_no_dotnet(self) -> None:
        shutil.copytree(PREFIX / "lib", self.folder / "moved library", symlinks=True)
        self.assertEqual(self.call_moved_library(), "0 \nFalse\n")

    def test_the_library_can_be_closed_and_opened_again(self) -> None:
        output = self.shell("""python3 -c 'if True:
            import ctypes as c, _ctypes, os
            screen, count = c.c_void_p(), c.c_int64()
            first = c.CDLL(os.environ["LIBRARY"])
            first.hnafast_screen_cantor(0, 3, c.c_double(0.3), c.byref(screen))
            _ctypes.dlclose(first._handle)
            print(c.CDLL(os.environ["LIBRARY"]).hnafast_screen_count(screen, c.byref(count)), count.value)'
            """, LIBRARY=str(PREFIX / "lib" / "libhnafast.so"))
        self.assertEqual(output, "0 8\n")

    def test_missing_engines_give_a_status(self) -> None:
        shutil.copytree(PREFIX / "lib", self.folder / "moved library", ignore=shutil.ignore_patterns("libhnafast-*"))
        self.assertRegex(self.call_moved_library(), "^6 engine: no libhnafast.*moved library")
