"""What the audit finds in a structure, without the cost of an analysis."""

from collections import defaultdict

from calc_core.audit.check import audit
from calc_core.results import Findings


def audited(structure):
    findings = Findings()
    audit(structure, findings)
    return findings


def doubted(structure):
    """By kind of question, the names of the members that the audit puts it on."""
    found = defaultdict(set)
    for index, own in audited(structure).members.items():
        for note in own.gaps:
            found[note.kind].add(structure.members[index].identity.name)
    return dict(found)
