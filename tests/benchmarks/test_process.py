from tests.benchmarks.process import run_python


def test_output_and_exit_code_are_the_childs():
    run = run_python(["-c", "import sys; print('out'); print('err', file=sys.stderr); sys.exit(3)"], 60)
    assert (run["output"], run["errors"], run["status"], run["killed"]) == ("out\n", "err\n", 3, False)


def test_a_child_that_never_ends_is_killed():
    assert run_python(["-c", "import signal; signal.pause()"], 0.05)["killed"]


def test_peak_memory_is_the_childs_alone():
    ballast = b"x" * 10**8
    assert run_python(["-c", "pass"], 60)["megabytes"] < len(ballast) / 10**6
    assert run_python(["-c", "b'x' * 10**8"], 60)["megabytes"] > 100
