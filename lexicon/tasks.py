from lexicon.amendments.bulk_deciding import abandon_decision, run_decision
from lexicon.amendments.list_files import propose_rows
from lexicon.jobs.handlers import job_handler

job_handler("lexicon.decide", clean_up=abandon_decision)(run_decision)
job_handler("lexicon.propose_list")(propose_rows)
