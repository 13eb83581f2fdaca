"""Which files make up a portfolio, now and on earlier days."""

from datetime import date

import pytest

from pipeline.warehouse.timeline import Delivery, Timeline


def timeline(nights, as_of=31, is_log=False):
    """`a b@5, a@-` delivers an undated file and one of day 5, then empties the first. Night 0 is day 20."""
    deliveries, first_nights = [], {}
    for night, files in enumerate(nights.split(",")):
        for file in files.split():
            name, *days = file.rstrip("!").split("@")
            stated = [] if days == ["-"] else [date(2026, 1, int(day)) for day in days] or [None]
            follows = any(each.file_number == ord(name) and each.days for each in deliveries)
            first_night = first_nights.setdefault(name, str(night))
            deliveries.append(
                Delivery(
                    *(night, ord(name), str(night), first_night, date(2026, 1, 20 + night)),
                    *({"loans": stated} if stated else {}, follows, is_log, ["loans"] * file.endswith("!")),
                )
            )
    return Timeline("loans", deliveries, date(2026, 1, as_of))


def named(parts):
    """Each file with the night of its version."""
    return " ".join(sorted(f"{chr(part.delivery.file_number)}{part.delivery.night}" for part in parts))


def history(found):
    return {day.day: named(parts) for day, parts in found.balances.items() if parts}


@pytest.mark.parametrize(
    ("nights", "current", "days"),
    [
        ("a b, a", "a1 b0", {20: "a0 b0", 21: "a1 b0"}),
        ("a b, c", "c1", {20: "a0 b0", 21: "c1"}),
        ("a b, a c", "a1 c1", {20: "a0 b0", 21: "a1 c1"}),
        ("a, b, a", "b1", {20: "a0", 21: "b1"}),
        ("a, b, b@-", "", {20: "a0", 21: "b1"}),
        ("a b, a@-, a", "a2 b0", {20: "a0 b0", 21: "b0", 22: "a2 b0"}),
        ("a@5@9", "a0", {5: "a0", 9: "a0"}),
        ("a@5 b@9 c@9", "b0 c0", {5: "a0", 9: "b0 c0"}),
        ("a@9, b@5", "a0", {5: "b1", 9: "a0"}),
        ("a@9, b@5, c@5", "a0", {5: "c2", 9: "a0"}),
        ("a@9, b@9", "b1", {9: "b1"}),
        ("a@5, a@9", "a1", {5: "a0", 9: "a1"}),
        ("a@9, a@5", "a1", {5: "a1"}),
        ("a@5 b@5, a@9", "a1 b0", {5: "a0 b0", 9: "a1 b0"}),
        ("a@5 b@5, a@9, b@9", "a1 b2", {5: "a0 b0", 9: "a1 b2"}),
        ("a@9 b@5, b@9", "a0 b1", {5: "b0", 9: "a0 b1"}),
        ("a@9 b@5, b@12", "b1", {5: "b0", 9: "a0", 12: "b1"}),
        ("a@9, a@-, b@5", "", {5: "b2", 9: "a0"}),
        ("a, b@9", "b1", {9: "b1", 20: "a0"}),
        ("a@9, b", "a0", {9: "a0"}),
        ("a@9, a", "a1", {9: "a0", 21: "a1"}),
        ("a, b!", "a0", {20: "a0"}),
        ("a b, a!", "a0 b0", {20: "a0 b0"}),
        ("a! b", "a0 b0", {20: "a0 b0"}),
    ],
)
def test_the_book_and_its_history(nights, current, days):
    found = timeline(nights)
    assert (named(found.current), history(found)) == (current, days)


def test_an_earlier_day_sees_its_own_book_and_a_day_to_come_waits():
    assert named(timeline("a, a, a@-", as_of=20).current) == "a0"
    assert named(timeline("a@5, a@9@25", as_of=24).current) == "a1"
    waiting = timeline("a@5, a@25", as_of=24)
    assert (named(waiting.current), list(waiting.refused.values())) == ("a0", ["future"])


def test_a_log_adds_to_its_versions_of_the_same_day():
    assert named(timeline("a, a, a@-", is_log=True).current) == "a0 a1"
    assert named(timeline("a@5, a@9, a@9, a@5", is_log=True).current) == "a1 a2"
