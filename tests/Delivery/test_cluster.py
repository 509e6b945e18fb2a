"""The example for clusters, under a real one-node Slurm."""

import shutil
import statistics
import unittest

from support import PROGRAM, ROOT, digest, needs_namespaces, rows, run, scratch

# The task is named by its id in the test's own Slurm, so no other job on this computer can be hit.
# Slurm calls it running before its script has started, and drops a signal until then, so the signal is repeated.
KILL_ONE_TASK = """
"$0" run cluster.yaml --set constraints=$1 --set soundings=20000 2>first.log &
until task=$(squeue --noheader --array --states=RUNNING --format=%i | grep '_3$'); do kill -0 $! || exit 9; sleep 0.05; done
while squeue --noheader --array --states=RUNNING --format=%i | grep -qx "$task"; do scancel --batch --signal=KILL "$task"; sleep 0.05; done
wait $! && exit 8
"$0" run cluster.yaml --set constraints=$1 --set soundings=20000
"""


@needs_namespaces
class Cluster(unittest.TestCase):
    def invert_both_ways(self, constraints):
        folder = scratch(self)
        shutil.copy(ROOT / "examples" / "cluster.yaml", folder)
        (folder / "job.sh").write_text(KILL_ONE_TASK.replace('"$0"', f'"{PROGRAM}"'))
        log = run([ROOT / "scripts" / "slurm-node", "bash", "job.sh", constraints], folder)
        self.assertRegex((folder / "first.log").read_text(), r"Part (\d, )*3(, 4)? of 4 did not finish")
        self.assertRegex(log, r"simulate-survey is up to date(.|\n)*Submitted [123] parts? of 4")
        self.assertEqual([], list(folder.glob("output/*.parts")))
        run([PROGRAM, "fdem-invert", "--input", "output/cluster-survey.gpkg", "--constraints", constraints, "--output", "a.gpkg"], folder)
        return folder / "a.gpkg", folder / "output" / "cluster-models.gpkg"

    def test_single_soundings_are_equal(self):
        self.assertEqual(*map(digest, self.invert_both_ways("none")))

    def test_tied_soundings_agree(self):
        query = " UNION ALL ".join(f"SELECT rho_{layer:02}, top_{layer:02} < doi FROM samples" for layer in range(1, 21))
        whole, merged = (rows(path, query) for path in self.invert_both_ways("spatial"))
        differences = [abs(other / one - 1) for (one, seen), (other, _) in zip(whole, merged) if seen]
        self.assertLess(statistics.quantiles(differences, n=100)[-1], 0.01)
