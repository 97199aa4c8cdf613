"""Save a small site as a new release's fixture: python -m tests.nisel.backups.make VERSION"""

import sys
import tempfile
from pathlib import Path

from tests.support.annotator import SimulatedAnnotator
from tests.support.site import Site

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Site(folder) as site:
        study = site.python("from tests.support.small_site import fill; print(fill())")
        SimulatedAnnotator(site.serve() + study).join().judge()
        site.stop()
        site.python(
            "from lexicon.jobs.models import *; Worker.objects.all().delete();"
            "Job.objects.update(worker='')"  # Both name the machine.
        )
        site.run("backup", Path(__file__).with_name(f"{sys.argv[1]}.zip"))
