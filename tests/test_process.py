"""What the package does to the user's process, seen from a new one."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent

SIMULATION = """
from sage_skewrs import RankErrorChannel, examples, simulate
from sage_skewrs._common import progress
from concurrent.futures import ProcessPoolExecutor
C = examples.block_code()
noise = [RankErrorChannel(C, 1)]
"""

pytestmark = pytest.mark.slow


def run(tmp_path, script):
    (tmp_path / "script.py").write_text(script)
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    command = [sys.executable, tmp_path / "script.py"]
    return subprocess.run(command, capture_output=True, text=True, env=environment, timeout=300)


def test_importing_and_a_serial_run_change_nothing(tmp_path):
    script = f"""
import gc, multiprocessing, signal, sys, threading, warnings
import sage.all
def state():
    return (
        gc.callbacks[:], gc.get_threshold(), gc.get_freeze_count(), warnings.filters[:],
        threading.active_count(), signal.getsignal(signal.SIGINT), sys.getrecursionlimit(),
        multiprocessing.get_start_method(allow_none=True),
    )
before = state()
import sage_skewrs
assert state() == before
{SIMULATION}
progress.PATIENCE = 0
simulate(C, noise, 10)
assert gc.callbacks == before[0]
multiprocessing.set_start_method("spawn")
"""
    result = run(tmp_path, script)
    assert result.returncode == 0, result.stderr


def test_a_thread_that_makes_cycles_stays_small_behind_the_guard(tmp_path):
    script = f"""
import resource, threading, time
{SIMULATION}
with ProcessPoolExecutor(1) as pool:
    simulate(C, noise, 10, executor=pool)
def cycles():
    for _ in range(1500000):
        cycle = {{}}
        cycle[0] = [cycle]
before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
for wait in (threading.Thread.join, lambda thread: time.sleep(0.001), id):
    (thread := threading.Thread(target=cycles)).start()
    while thread.is_alive():
        wait(thread)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before)
"""
    assert int(run(tmp_path, script).stdout) < 60_000 * (1024 if sys.platform == "darwin" else 1)


def test_a_script_with_no_main_guard_gets_pythons_error(tmp_path):
    script = f"""
import multiprocessing
{SIMULATION}
with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
    print(__name__, simulate(C, noise, 10, executor=pool).failures)
"""
    result = run(tmp_path, script)
    assert "__mp_main__" not in result.stdout and "if __name__ ==" in result.stderr
