"""How lit finds and runs the tests. docs/testing.md describes them."""
import os
import sys

import lit.formats

config = globals()["config"]
source, build = config.gramfold_source, config.gramfold_build

config.name = "gramfold"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".test"]
config.excludes = ["Inputs", "tools"]
params = globals()["lit_config"].params
if "browser" not in params:
    config.excludes.append("Browser")
# This builds all of gramfold a second time.
if "fetch-content" not in params:
    config.excludes.append("fetch-content.test")
if config.sanitized:
    # These build other programs, or cap memory, which sanitizers cannot bear.
    config.excludes.append("System")
    # These would take minutes. trees.test puts every pass under sanitizers.
    config.excludes += ["languages.test", "libraries.test", "owned.test",
                        "ports.test", "planted-faults.test", "Built"]
# The corpus and its worked examples are not part of the project.
shared = os.path.join(source, "..", "shared")
if not os.path.isdir(shared):
    config.excludes.append("Shared")
config.test_source_root = os.path.join(source, "test")
config.test_exec_root = os.path.join(build, "test")

config.environment["PATH"] = os.pathsep.join([
    os.path.join(build, "bin"),
    os.path.join(source, "test", "tools"),
    os.environ["PATH"],
    config.llvm_tools,
])
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
config.environment["NODE_PATH"] = os.path.join(source, "build", "node_modules")
config.environment["LC_ALL"] = "C.UTF-8"
# A sanitizer's report must not pass for the exit code 1 of a finding.
for sanitizer in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
    config.environment[sanitizer] = "exitcode=99"

config.substitutions += [
    # Unpacks the test's files into an empty folder, and goes there.
    ("%unpack", "rm -rf %t && split-file %s %t && cd %t"),
    ("%scratch", "rm -rf %t && mkdir %t && cd %t"),
    ("%check", "FileCheck %s --match-full-lines --check-prefix"),
    ("%shared", shared),
    ("%python", sys.executable),
    ("%source", source),
    ("%build", build),
]
config.recursiveExpansionLimit = 2
