"""Solves models of every outcome through PuLP, with the stand-in whose path is the argument."""

import pathlib
import sys
import tempfile

import pulp


def solve(problem, msg=False, **options):
    return pulp.LpStatus[problem.solve(pulp.HiGHS_CMD(path=sys.argv[1], msg=msg, **options))]


def production(category="Continuous"):
    problem = pulp.LpProblem("production", pulp.LpMaximize)
    x = pulp.LpVariable("x", 0, cat=category)
    y = pulp.LpVariable("y", 0)
    problem += 3 * x + 2 * y + 10
    problem += 2 * x + y <= 4
    problem += x + 3 * y <= 6
    return problem, x, y


problem, x, y = production()
assert solve(problem, threads=2, gapRel=0.1, timeLimit=60, options=["no_such_setting=1"]) == "Optimal"
assert abs(x.value() - 1.2) < 1e-12 and abs(y.value() - 1.6) < 1e-12
assert abs(pulp.value(problem.objective) - 16.8) < 1e-12

assert solve(problem, timeLimit=1e-6) == "Not Solved"

problem += x + y >= 5
assert solve(problem) == "Infeasible"

problem = pulp.LpProblem("endless", pulp.LpMaximize)
problem += x + y
problem += x - y <= 1
assert solve(problem) == "Unbounded"

problem, x, y = production("Integer")
assert solve(problem, msg=True) == "Not Solved"
assert solve(problem, mip=False) == "Optimal" and abs(x.value() - 1.2) < 1e-12
assert solve(problem, options=["solver=simplex"]) == "Not Solved"
assert solve(problem, threads=1, options=["--solver=simplex"]) == "Not Solved"
with tempfile.TemporaryDirectory() as folder:
    log = pathlib.Path(folder, "log")
    assert solve(problem, mip=False, timeLimit=60, threads=1, logPath=str(log)) == "Optimal"
    assert "the integer variables are relaxed" in log.read_text()

for lower, status in (0, "Infeasible"), (None, "Optimal"):
    problem, x, y = production()
    z = pulp.LpVariable("z", lower, -1)
    problem += x + z <= 5
    assert solve(problem) == status
