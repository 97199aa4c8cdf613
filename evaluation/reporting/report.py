"""The figures of one study, as its page and its downloads show them."""

from evaluation.reporting.charts import report_charts
from evaluation.reporting.tables import report_tables
from evaluation.results import Results
from evaluation.statistics.agreement import agreement_by_group
from evaluation.statistics.comparison import compare_runs
from evaluation.statistics.judgements import GROUPS, TEST


class Report:
    """``sections`` pairs each table with its chart, if it has one."""

    def __init__(self, results: Results) -> None:
        threshold = results.study.outlier_threshold
        found = agreement_by_group(results.judgements, threshold)
        if counterpart := results.study.counterpart:
            beside = Results(counterpart).judgements
            found |= agreement_by_group(beside.where(beside.group != GROUPS.index(TEST)), threshold)
        groups = {name: found[name] for name in GROUPS if name in found}
        self.comparison = compare_runs(results.judgements)
        charts = report_charts(groups, self.comparison)
        tables = report_tables(groups, self.comparison) if groups else []
        self.sections = [(table, charts.get(table.name)) for table in tables]
