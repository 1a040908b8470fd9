"""Other plausible answers: what holds on one is suspect, and what holds on all is not asked."""

from dataclasses import replace

from calc_core.questions import THESE, Answer, Question, is_caution
from calc_core.results import Check, Findings, Record, Status, Verification, status_of
from calc_core.verdicts.asking import open_questions
from calc_core.verdicts.judging import judge_checks, judge_members, judge_structure, reached_by
from calc_core.verdicts.readings import weigh_readings
from calc_core.verdicts.rivals import MOST_READINGS
from tests.builders.frames import Builder


def asking(kind, **flags):
    answers = tuple(
        Answer(way, {"members": [{"select": THESE, "ends": way}]}, way == "pinned", way == "rigid")
        for way in ("pinned", "rigid")
    )
    return Question(kind, f"{kind}?", answers, **flags).note(f"{kind} is a guess")


def rated(name, used):
    return Check(name, "a clause", "U", used, 1.0, used, status_of(used))


def posts(*members, **whole):
    """Separate posts, each given by its utilisation and its notes, and checks of the whole."""
    frame, findings = Builder(), Findings()
    for index, (used, *notes) in enumerate(members):
        frame.member((4 * index, 0, 0), (4 * index, 0, 3), guesses=tuple(notes))
        findings.members[index].checks.append(rated("compression", used))
    structure = frame.build()
    results = judge_members(structure, findings, ())
    checks = judge_checks([rated(*each) for each in whole.items()], results, ())
    status, questions = judge_structure(results, checks), open_questions(results, (), checks)
    return Verification(structure, status, results, checks, {}, (), (), (), None, None, questions)


def verdicts(verification):
    return ["suspect" if r.suspect else r.status.value for r in verification.members]


def test_what_holds_on_another_answer_is_suspect_and_what_fails_either_way_fails():
    ends = asking("ends")
    found = weigh_readings(posts((1.4, ends), (1.6, ends)), lambda _: posts((0.7,), (1.1,)))
    assert verdicts(found) == ["suspect", "fail"]
    assert (found.members[0].status, found.members[0].utilisation) == (Status.PARTIAL, 1.4)
    assert 'not with the answer "rigid"' in found.members[0].reason


def test_a_question_stays_about_the_member_that_raised_it_once_that_one_is_cleared():
    slab = asking("slab", exhaustive=True)
    taken = posts((0.5, slab), (0.95, reached_by(slab.question)))
    found = weigh_readings(taken, lambda _: posts((0.5,), (1.1,)))
    (asked,) = found.questions
    assert verdicts(found) == ["pass", "partial"]
    assert asked.subjects == (found.members[0].member.identity,)


def test_the_steel_needed_is_enough_for_every_answer_that_is_not_asked():
    def needing(bottom, top, *notes):
        found = posts((0.5, *notes))
        records = {"reinforcement": Record({"bottom_needed": bottom, "top_needed": top})}
        return replace(found, members=(replace(found.members[0], records=records),))

    taken = needing(4, 3, asking("span", exhaustive=True))
    (member,) = weigh_readings(taken, lambda _: needing(5, 2)).members
    assert member.status is Status.PASS
    assert member.records["reinforcement"].values == {"bottom_needed": 5, "top_needed": 3}


def test_an_answer_that_makes_the_structure_unstable_spares_nothing():
    taken = posts((1.4, asking("ends")), stability=0.1)
    assert verdicts(weigh_readings(taken, lambda _: posts((0.2,), stability=3.0))) == ["fail"]


def test_an_answer_that_the_model_refuses_spares_nothing():
    assert verdicts(weigh_readings(posts((1.4, asking("ends"))), lambda _: None)) == ["fail"]


def test_answers_that_help_are_tried_together():
    def reverify(replies):
        return posts((0.9,), (1.5 - 0.3 * len(replies),))

    first, second = asking("ends"), asking("ties")
    found = weigh_readings(posts((1.2, first), (1.5, first, second)), reverify)
    assert verdicts(found) == ["suspect", "suspect"]
    assert found.status is Status.PARTIAL


def test_a_failing_check_of_the_whole_is_suspect_too():
    taken = posts((0.5, asking("walls", safe_side=True)), drift=2.0)
    found = weigh_readings(taken, lambda _: posts((0.4,), drift=0.3))
    assert (found.status, found.checks[0].suspect, verdicts(found)) == ("partial", True, ["pass"])
    assert [asked.question.kind for asked in found.questions] == ["walls"]


def test_a_question_whose_answers_all_give_the_same_verdicts_is_not_asked():
    span = asking("span", exhaustive=True, spreads=True)
    taken = posts((0.5, span), drift=0.4)
    assert (taken.status, taken.checks[0].status) == (Status.PARTIAL, Status.PARTIAL)
    found = weigh_readings(taken, lambda _: posts((0.9,), drift=0.5))
    assert (found.status, found.questions) == (Status.PASS, ())
    assert "changes no verdict" in found.assumptions[0].text


def test_it_is_still_asked_of_the_member_that_one_answer_fails():
    span = asking("span", exhaustive=True)
    found = weigh_readings(posts((0.5, span), (0.5, span)), lambda _: posts((0.9,), (1.2,)))
    assert verdicts(found) == ["pass", "partial"]
    assert found.questions[0].members == (found.members[1].member.identity.step_id,)


def test_two_questions_that_each_add_load_are_not_closed_apart():
    both = (asking("span", exhaustive=True), asking("balcony", exhaustive=True))
    assert verdicts(weigh_readings(posts((0.5, *both)), lambda _: posts((0.8,)))) == ["partial"]
    assert verdicts(weigh_readings(posts((0.5, *both)), lambda _: posts((0.7,)))) == ["pass"]


def test_a_pass_that_another_answer_would_fail_is_withdrawn():
    found = weigh_readings(posts((1.2, asking("ends")), (0.9,)), lambda _: posts((0.8,), (1.1,)))
    assert verdicts(found) == ["suspect", "partial"]


def test_a_guess_on_the_safe_side_is_asked_only_where_something_fails():
    walls = asking("walls", safe_side=True)
    assert is_caution(walls)
    sound = weigh_readings(posts((0.5, walls)), lambda _: 1 / 0)
    assert (sound.status, sound.questions) == (Status.PASS, ())
    found = weigh_readings(posts((0.5, walls), (1.3, walls)), lambda _: posts((0.1,), (0.2,)))
    assert verdicts(found) == ["pass", "suspect"]
    assert len(found.questions[0].subjects) == 2


def test_the_further_analyses_are_few_and_the_result_says_what_was_not_tried():
    runs = []
    taken = posts((1.5, *(asking(f"kind {n}") for n in range(9))))
    found = weigh_readings(taken, lambda replies: runs.append(replies) or posts((1.4,)))
    assert [len(replies) for replies in runs] == [1] * MOST_READINGS + [9 - MOST_READINGS]
    assert "other readings were analysed" in found.warnings[0].text


def test_guesses_on_the_safe_side_are_eased_first_and_together():
    def reverify(replies):
        eased = {"walls", "sheeting"} <= {reply.asked.question.kind for reply in replies}
        return posts((0.5 if eased else 1.4,), (1.4,))

    cautions = [asking(kind, safe_side=True) for kind in ("walls", "sheeting")]
    others = [asking(f"kind {n}") for n in range(9)]
    taken = posts((1.5, *cautions, *others), (1.5, *others))
    assert verdicts(weigh_readings(taken, reverify)) == ["suspect", "fail"]


def test_the_answers_that_are_left_are_tried_all_at_once():
    def reverify(replies):
        return posts((0.5 if "kind 8" in {r.asked.question.kind for r in replies} else 1.5,))

    found = weigh_readings(posts((1.5, *(asking(f"kind {n}") for n in range(9)))), reverify)
    assert (verdicts(found), found.warnings) == (["suspect"], ())


def test_no_more_is_tried_once_every_failure_is_spared():
    runs = []
    taken = posts((1.5, asking("ends"), asking("ties"), asking("grade")))
    found = weigh_readings(taken, lambda replies: runs.append(replies) or posts((0.5,)))
    assert (verdicts(found), len(runs)) == (["suspect"], 1)


def test_a_buckling_mode_that_more_support_removes_is_spared_though_another_remains():
    def buckling(victim, times, *notes):
        found = posts((0.2, *notes), (0.2, *notes), stability=times)
        members = list(found.members)
        checks = (rated("stability", times),)
        members[victim] = replace(members[victim], status=Status.FAIL, checks=checks)
        return replace(found, members=tuple(members))

    taken = buckling(0, 900.0, asking("loose_ends", safe_side=True))
    found = weigh_readings(taken, lambda _: buckling(1, 3.0))
    assert verdicts(found)[0] == "suspect" and found.status is Status.FAIL
    assert verdicts(weigh_readings(taken, lambda _: buckling(1, 800.0)))[0] == "fail"
    assert verdicts(weigh_readings(taken, lambda _: buckling(0, 3.0)))[0] == "fail"


def test_a_failing_members_own_question_is_tried_first_and_nothing_once_it_is_spared():
    span, tried = asking("span", exhaustive=True, spreads=True), []
    taken = posts(
        (1.4, replace(span, reached=True), asking("structural")), (0.5, span, asking("x"))
    )

    def reverify(replies):
        tried.append({reply.asked.question.kind for reply in replies})
        return posts((0.5,), (0.5,))

    assert verdicts(weigh_readings(taken, reverify)) == ["suspect", "partial"]
    assert tried == [{"structural"}]


def test_a_question_that_may_change_the_members_is_put_before_any_other():
    taken = posts((0.5, asking("ends")), (0.5, asking("which_model", first=True)))
    (asked,) = weigh_readings(taken, lambda _: None).questions
    assert asked.question.kind == "which_model"
